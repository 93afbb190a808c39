import { pointOf, squaredDistances } from '../../common/points';
import type { Interpolator } from '../interpolator';
import type { Space } from '../space';

/**
 * Adds the candidate of the highest power until there are `size`. Once the power is lost in rounding, it takes the
 * candidate farthest from the set.
 */
export function growGreedily(
  { coordinates }: Space,
  interpolator: Interpolator,
  start: number[],
  size: number,
): number[] {
  interpolator.load(start);
  const points = [...start, ...interpolator.addGreedily(size - start.length)];
  const gaps = new Float64Array(coordinates[0].length).fill(Infinity);
  let seen = 0;
  while (points.length < size) {
    for (; seen < points.length; seen++) {
      const distances = squaredDistances(coordinates, pointOf(coordinates, points[seen]));
      distances.forEach((distance, j) => (gaps[j] = Math.min(gaps[j], distance)));
    }
    points.push(gaps.reduce((best, gap, j) => (gap > gaps[best] ? j : best), 0));
  }
  return points;
}
