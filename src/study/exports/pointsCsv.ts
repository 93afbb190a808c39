import { pointOf } from '../../common/points';
import type { PointSets } from '../../interpolation/pointSets';
import { type Method, METHODS } from '../../interpolation/problem';
import { csvOf } from './csv';

const axesOf = ({ coordinates }: PointSets): string[] => ['x', 'y', 'z'].slice(0, coordinates.length);

/** One method's points. The file can be opened again as points to keep. */
export function pointsCsv(sets: PointSets, method: Method): string {
  const rows = sets.designs[method].selected.map((j) => [j + 1, ...pointOf(sets.coordinates, j)]);
  return csvOf(['candidate', ...axesOf(sets)], rows);
}

/** Each candidate, with its relaxed weight, and 1 under each method that took it. */
export function candidatesCsv(sets: PointSets): string {
  const chosen = METHODS.map((method) => new Set(sets.designs[method].selected));
  const rows = Array.from(sets.relaxation.weights, (weight, j) => [
    j + 1,
    ...pointOf(sets.coordinates, j),
    weight,
    ...chosen.map((set) => Number(set.has(j))),
  ]);
  return csvOf(['candidate', ...axesOf(sets), 'weight', ...METHODS], rows);
}
