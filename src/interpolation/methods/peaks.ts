// From weights to points, as in the paper's Algorithms 1 and 2.
import { Arena } from '../../linalg/arena';
import { Interpolator } from '../interpolator';
import { SeriesRemainder } from '../remainders';
import type { Eigenbasis } from '../series/eigenbasis';
import type { Space } from '../space';
import { growGreedily } from './greedy';

/** A peak has this many times the mean weight, or this much of a point. Anything lower is a ripple on flat weights. */
const OVER_MEAN = 2.5;
const SURE_WEIGHT = 0.4;
/** Weights this close are level. Of a level top only one candidate counts, where the paper would take them all. */
const LEVEL = 1e-3;

/**
 * The kept points and the highest local maxima of the weights. Where the paper stops for lack of peaks, the rest are
 * added one by one, each where it raises the determinant of the eigenfunctions most.
 */
export function pointsAtPeaks(
  space: Space,
  basis: Eigenbasis,
  weights: Float64Array,
  kept: number[],
  size: number,
): { points: number[]; lacking: number } {
  const least = Math.min(SURE_WEIGHT, (OVER_MEAN * (size - kept.length)) / (weights.length - kept.length));
  const points = new Set(kept);
  const high = [...weights.keys()].filter((j) => weights[j] >= least).sort((i, j) => weights[j] - weights[i]);
  for (const j of high) {
    if (points.size === size) break;
    if (space.neighboursOf(j).every((other) => !points.has(other) && weights[other] <= weights[j] + LEVEL))
      points.add(j);
  }
  const lacking = size - points.size;
  if (lacking === 0) return { points: [...points], lacking };
  const arena = new Arena();
  const volume = new Interpolator(arena, new SeriesRemainder(arena, basis.rows.slice(0, size), 0), size);
  return { points: growGreedily(space, volume, [...points], size), lacking };
}
