import { MODEL_READERS, type ModelRole } from '../data/inverse/modelFiles';
import { dot } from '../linalg/vectors';
import { pointsOf } from '../common/points';
import { counted, quotedList, rounded } from '../common/wording';
import type { FileOptions } from './input';
import { field, print } from './output';

/** What `vantage inverse` would read from one of its files. */
export async function inspectPart(kind: ModelRole, bytes: Uint8Array, options: FileOptions): Promise<void> {
  const show = (
    sentence: string,
    { labels, notes }: { labels: string[] | null; notes: string[] },
    details: object,
  ): void =>
    print(options.json, { kind, labels, ...details, notes }, [
      sentence,
      field('labels', labels ? quotedList(labels) : 'none'),
    ]);
  const normOf = (entries: Float64Array): number => Math.sqrt(dot(entries, entries));

  if (kind === 'forward') {
    const { rows, columns, entries, rowLabels: labels, notes } = await MODEL_READERS.forward(bytes, options);
    const norm = normOf(entries);
    const sentence = `A forward matrix of ${counted(rows, 'place')} and ${counted(columns, 'unknown')}, with the norm ${rounded(norm, 6)}.`;
    show(sentence, { labels, notes }, { sites: rows, unknowns: columns, norm });
  } else if (kind === 'places') {
    const places = await MODEL_READERS.places(bytes, options);
    const { coordinates: axes, noise, statuses } = places;
    const coordinates = pointsOf(axes);
    const sentence = `${counted(coordinates.length, 'place')} in ${counted(axes.length, 'dimension')}${noise ? ', with their noise' : ''}.`;
    show(sentence, places, { sites: coordinates.length, coordinates, noise: noise && [...noise], statuses });
  } else if (kind === 'noise') {
    const noise = await MODEL_READERS.noise(bytes, options);
    show(`The noise at ${counted(noise.levels.length, 'place')}.`, noise, {
      sites: noise.levels.length,
      noise: [...noise.levels],
    });
  } else {
    const prior = await MODEL_READERS.prior(bytes, options);
    show(`A prior of ${counted(prior.order, 'unknown')}.`, prior, {
      unknowns: prior.order,
      norm: normOf(prior.covariance),
    });
  }
}
