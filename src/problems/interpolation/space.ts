// A problem made ready for the methods.
import { Arena } from '../../linalg/arena';
import { largestOf } from '../../linalg/vectors';
import { boxOf, type Coordinates } from '../points';
import { type Candidates, candidatesOf, withKept } from './domains';
import { Interpolator } from './interpolator';
import { type Kernel, kernelOf } from './kernels';
import { hasMercerSeries, type Problem } from './problem';
import { KernelRemainder, SeriesRemainder } from './remainders';
import { type Eigenbasis, mercerBasis, numericalBasis } from './series/eigenbasis';
import { mercerSeries } from './series/mercer';

export interface Space extends Candidates {
  kernel: Kernel;
  size: number;
  /** Indices of candidates. */
  kept: number[];
  /** Shared by the methods, each of which loads its own points. */
  interpolator: Interpolator;
}

/** Once P-greedy's P² is within this factor of the floor, too few digits are left to compare sets. */
const LEAST_HEADROOM = 1e3;
const MAX_SERIES_ENTRIES = 4e6;
/** Points explain a term of this degree almost wholly, so the series goes on until it has fallen to this share of it. */
const lastTermAfter = (degree: number): number => Math.max(1e-15, 1e-7 / 3 ** degree);
/** Times the domain's radius. For so large an α, the Gaussian's eigenfunctions are nearly powers, which stay distinct longest. */
const STEEP_ALPHA = 1e3;

export function spaceOf(problem: Problem): Space {
  const [kernel, { size }] = [kernelOf(problem), problem];
  const candidates = withKept(candidatesOf(problem), problem.kept);
  const interpolator = interpolatorFor(kernel, candidates.coordinates, size, LEAST_HEADROOM);
  return { ...candidates, kernel, size, interpolator };
}

/** On the kernel itself where that resolves so many points, and else on its series. It holds P-greedy's points. */
function interpolatorFor(kernel: Kernel, coordinates: Coordinates, size: number, headroom: number): Interpolator {
  const grown = (interpolator: Interpolator): Interpolator => {
    interpolator.load([]);
    while (interpolator.points.length < size && interpolator.add(interpolator.highest()));
    return interpolator;
  };
  const arena = new Arena();
  const plain = grown(new Interpolator(arena, new KernelRemainder(arena, kernel, coordinates, size), size));
  if (largestOf(plain.squares) > headroom * plain.remainder.floor || kernel.name === 'brownian') return plain;
  const series = cutSeries(kernel, coordinates, size);
  const stable = series && grown(new Interpolator(arena, new SeriesRemainder(arena, series.terms, series.tail), size));
  return stable && stable.remainder.floor < plain.remainder.floor ? stable : plain;
}

function cutSeries(
  kernel: Kernel,
  coordinates: Coordinates,
  size: number,
): { terms: Float64Array[]; tail: number } | null {
  const { centre, radius } = boxOf(coordinates);
  const centred =
    kernel.name === 'gaussian' ? coordinates.map((axis, k) => axis.map((at) => at - centre[k])) : coordinates;
  const terms: Float64Array[] = [];
  let [before, lastTerm, degrees] = [0, 0, 0];
  for (const ofDegree of mercerSeries({ ...kernel, alpha: STEEP_ALPHA / radius }, centred) ?? []) {
    const length = Math.hypot(...ofDegree.map(({ values }) => largestOf(values)));
    const isFull = (terms.length + ofDegree.length) * coordinates[0].length > MAX_SERIES_ENTRIES;
    const isEnough = terms.length > size && length <= lastTerm;
    // What follows falls at least as fast, so a geometric series bounds it.
    if (isFull || isEnough)
      return length < before || length === 0 ? { terms, tail: length && length / (1 - length / before) } : null;
    if (terms.length <= size) lastTerm = length * lastTermAfter(degrees++);
    terms.push(...ofDegree.map(({ values }) => values));
    before = length;
  }
  return null;
}

/** Numerical eigenfunctions come from this many times as many points, within the limit. */
const NYSTROM_FACTOR = 4;
const MAX_NYSTROM_POINTS = 360;

export function eigenbasisOf(problem: Problem, { kernel, coordinates, size }: Omit<Space, 'interpolator'>): Eigenbasis {
  if (hasMercerSeries(problem)) return mercerBasis(kernel, coordinates, size);
  const points = Math.min(coordinates[0].length, NYSTROM_FACTOR * size + 20, MAX_NYSTROM_POINTS);
  return numericalBasis(interpolatorFor(kernel, coordinates, points, 1), size);
}
