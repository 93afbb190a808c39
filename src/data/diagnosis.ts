// Whether a symmetric matrix is a covariance, and of what rank.
import { InputError } from '../common/inputError';
import { quoted, quotedList } from '../common/wording';
import { Arena } from '../linalg/arena';
import { DenseCovariance } from '../linalg/covariance';
import { cholesky, choleskyPrefix, logDetOfFactor } from '../linalg/kernels';
import type { Matrix } from '../linalg/matrix';
import { rankRevealingFactor, rankTolerance } from '../linalg/rank';
import { standardise } from '../linalg/standardise';
import { duplicatesNote } from './duplicates';
import type { RawMatrix } from './rawMatrix';

export interface Diagnosis {
  rank: number;
  /** A share of a site's variance this small is lost in the rounding of the input. */
  noise: number;
  /** Whether no set of sites is so near to singular that rounding matters. */
  isWellConditioned: boolean;
  /** Whether the correlations are positive definite by more than `noise`. */
  isRegular: boolean;
  /** Null if the matrix is singular, or is kept as a factor. */
  logDet: number | null;
  notes: string[];
}

/** In correlations: the last of six printed digits, which also covers single precision. */
export const PRINT_ROUNDING = 1e-5;
/** Times √n: how far below zero such rounding can push an eigenvalue of the correlation matrix. */
const EIGENVALUE_ROUNDING = 2e-6;
/** An eigenvalue down to minus this may come from three or four printed digits. */
const COARSE_ROUNDING = 0.01;

/** With no smaller eigenvalue of the correlations, rounding moves a log-determinant by less than 5e-10 a site. */
const WELL_CONDITIONED = 1e-6;

/** Up to the rounding of printed digits. */
export function isSemidefinite({ entries, order: n }: RawMatrix): boolean {
  const correlation = new Arena().matrix(n);
  const variances = standardise(correlation, new DenseCovariance(entries, n));
  return variances.every((variance) => variance > 0) && definiteOrder(correlation, COARSE_ROUNDING) === n;
}

/** Whether the matrix is still a covariance, up to the rounding of its input, without this much of each variance. */
export function staysSemidefinite({ entries, order: n }: RawMatrix, parts: Float64Array, noise: number): boolean {
  const correlation = new Arena().matrix(n);
  const variances = standardise(correlation, new DenseCovariance(entries, n));
  parts.forEach((part, site) => correlation.addToDiagonal(site, -part / (variances[site] || 1)));
  return definiteOrder(correlation, noise) === n;
}

/** Or else why the matrix is indefinite. */
export function diagnose(raw: RawMatrix, labels: string[]): Diagnosis | string {
  const pair = impossiblePair(raw, labels);
  if (pair) return pair;
  const n = raw.order;
  const arena = new Arena();
  const [correlation, scratch] = [arena.matrix(n), arena.matrix(n)];
  const variances = standardise(correlation, new DenseCovariance(raw.entries, n));

  const tightest = rankTolerance(n);
  const logVariances = variances.reduce((sum, variance) => sum + Math.log(variance), 0);
  // No pivot is less than the least eigenvalue, so this spares most matrices the slow search for the rank.
  const isWellConditioned = definiteOrder(scratch.copy(correlation), -WELL_CONDITIONED) === n;
  const isRegular = isWellConditioned || definiteOrder(scratch.copy(correlation), -tightest) === n;
  if (isRegular && cholesky(scratch.copy(correlation)))
    return {
      rank: n,
      noise: tightest,
      isWellConditioned,
      isRegular,
      logDet: logDetOfFactor(scratch) + logVariances,
      notes: [],
    };

  // The least shift that makes the matrix definite measures its noise; pivots of that size mean nothing.
  const loosest = EIGENVALUE_ROUNDING * Math.sqrt(n);
  let shift = tightest;
  for (
    let failsAt;
    (failsAt = definiteOrder(scratch.copy(correlation), shift)) < n;
    shift = Math.min(10 * shift, loosest)
  ) {
    if (shift < loosest) continue;
    const isSlight = definiteOrder(scratch.copy(correlation), COARSE_ROUNDING) === n;
    const advice = isSlight ? ' (if the numbers were rounded, save them with more digits)' : '';
    return `the entries of site ${quoted(labels[failsAt])}, up to ${raw.placeOf(failsAt, failsAt)}, contradict those of the sites before it${advice}`;
  }
  const noise = shift > tightest ? 10 * shift : tightest;
  const { pivots } = rankRevealingFactor(arena, correlation, noise);

  const notes: string[] = [];
  const constant = labels.filter((_, site) => variances[site] === 0);
  if (constant.length === n) throw new InputError('Every site has variance 0, so there is nothing to measure.');
  if (constant.length > 0)
    notes.push(`Constant sites have no variance, and are never chosen: ${quotedList(constant)}.`);
  notes.push(...duplicatesNote(labels, (i, j) => Math.abs(correlation.get(i, j)) >= 1 - noise));
  if (shift > tightest) notes.push('The matrix has an eigenvalue just below zero, which is taken for rounding.');
  if (pivots.length < n)
    notes.push(`The matrix is singular, with rank ${pivots.length}, so no more sites than that can be chosen.`);
  const logDet = pivots.reduce((sum, pivot) => sum + Math.log(pivot), logVariances);
  return {
    rank: pivots.length,
    noise,
    isWellConditioned,
    isRegular: false,
    logDet: pivots.length < n ? null : logDet,
    notes,
  };
}

function definiteOrder(matrix: Matrix, shift: number): number {
  for (let i = 0; i < matrix.rows; i++) matrix.addToDiagonal(i, shift);
  return choleskyPrefix(matrix);
}

/** The commonest way to be indefinite, and the one that a single cell explains. */
function impossiblePair({ entries, order: n, placeOf }: RawMatrix, labels: string[]): string | null {
  for (let i = 0; i < n; i++) {
    for (let j = i + 1; j < n; j++) {
      const entry = entries[i * n + j];
      if (Math.abs(entry) <= (1 + PRINT_ROUNDING) * Math.sqrt(entries[i * n + i] * entries[j * n + j])) continue;
      const pair = `sites ${quoted(labels[i])} and ${quoted(labels[j])}`;
      return `the ${entry} in ${placeOf(i, j)} would give ${pair} a correlation beyond ±1`;
    }
  }
  return null;
}
