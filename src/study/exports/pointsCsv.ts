import { pointOf } from '../../common/points';
import { axesOf, type Listing } from '../../interpolation/listing';
import type { PointSets } from '../../interpolation/pointSets';
import { byMethod, type Method } from '../../interpolation/problem';
import { csvOf } from './csv';

/** The label comes last, so that every other column has its place with or without labels. */
function tableOf(listing: Listing, indices: number[], more: Record<string, (index: number) => number> = {}): string {
  const { coordinates, labels } = listing;
  const rows = indices.map((j) => [
    j + 1,
    ...pointOf(coordinates, j),
    ...Object.values(more).map((valueAt) => valueAt(j)),
    ...(labels ? [labels[j]] : []),
  ]);
  return csvOf(['candidate', ...axesOf(listing), ...Object.keys(more), ...(labels ? ['label'] : [])], rows);
}

/** One method's points. The file can be opened again as points to keep. */
export function pointsCsv(sets: PointSets, listing: Listing, method: Method): string {
  return tableOf(listing, sets.designs[method].selected);
}

/** Each candidate, with its relaxed weight, and 1 under each method that took it. */
export function candidatesCsv({ relaxation: { weights }, designs }: PointSets, listing: Listing): string {
  return tableOf(listing, [...weights.keys()], {
    weight: (j) => weights[j],
    ...byMethod((method) => (j: number) => Number(designs[method].selected.includes(j))),
  });
}
