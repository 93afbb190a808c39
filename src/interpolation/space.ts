// A problem made ready for the methods.
import type { Coordinates } from '../common/points';
import { Arena } from '../linalg/arena';
import { largestOf } from '../linalg/vectors';
import { type Candidates, candidatesOf, withKept } from './domains';
import { Interpolator } from './interpolator';
import { type Kernel, kernelOf } from './kernels';
import { hasMercerSeries, type Problem } from './problem';
import { KernelRemainder, SeriesRemainder } from './remainders';
import { cutSeries } from './series/cutSeries';
import { type Eigenbasis, mercerBasis, numericalBasis } from './series/eigenbasis';

export interface Space extends Candidates {
  kernel: Kernel;
  size: number;
  /** Indices of candidates. */
  kept: number[];
  /** So many of the last candidates are kept points that were none. */
  added: number;
  /** Shared by the methods, each of which loads its own points. */
  interpolator: Interpolator;
}

/** Once P-greedy's P² is within this factor of the floor, too few digits are left to compare sets. */
const LEAST_HEADROOM = 1e3;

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
    interpolator.addGreedily(size);
    return interpolator;
  };
  const arena = new Arena();
  const plain = grown(new Interpolator(arena, new KernelRemainder(arena, kernel, coordinates, size), size));
  // With every candidate taken, no power is left to look at but that of the last.
  const last =
    plain.points.length === plain.squares.length ? plain.basis.get(size - 1, plain.points[size - 1]) ** 2 : 0;
  if (Math.max(last, largestOf(plain.squares)) > headroom * plain.remainder.floor || kernel.name === 'brownian')
    return plain;
  const series = cutSeries(kernel, coordinates, size);
  const stable = series && grown(new Interpolator(arena, new SeriesRemainder(arena, series.terms, series.tail), size));
  return stable && stable.remainder.floor < plain.remainder.floor ? stable : plain;
}

/** Numerical eigenfunctions come from this many times as many points, within the limit. */
const NYSTROM_FACTOR = 4;
const MAX_NYSTROM_POINTS = 360;

export function eigenbasisOf(problem: Problem, { kernel, coordinates, size }: Omit<Space, 'interpolator'>): Eigenbasis {
  if (hasMercerSeries(problem)) return mercerBasis(kernel, coordinates, size);
  const points = Math.min(coordinates[0].length, NYSTROM_FACTOR * size + 20, MAX_NYSTROM_POINTS);
  return numericalBasis(interpolatorFor(kernel, coordinates, points, 1), size);
}
