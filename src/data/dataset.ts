import { InputError } from '../inputError';
import { Arena } from '../linalg/arena';
import { choleskyPrefix } from '../linalg/kernels';
import type { Matrix } from '../linalg/matrix';
import { rankTolerance, significantPivots } from '../linalg/rank';
import { standardise } from '../linalg/standardise';
import { quoted, quotedList } from '../wording';

/** A square matrix as a format's reader found it. */
export interface RawMatrix {
  /** Row-major. */
  entries: Float64Array;
  order: number;
  labels: string[] | null;
  notes: string[];
  /** Where the user finds an entry in the file. */
  placeOf: (row: number, column: number) => string;
}

/** A covariance matrix that is finite, exactly symmetric, and positive semidefinite up to rounding. */
export interface Dataset {
  kind: 'matrix' | 'observations';
  labels: string[];
  /** False if the labels are just "1" to "n". */
  hasLabels: boolean;
  covariance: Float64Array;
  rank: number;
  /** A share of a site's variance this small is lost in the rounding of the input. */
  noise: number;
  /** Null if the matrix is singular. */
  logDet: number | null;
  notes: string[];
}

/** In correlations: the last of six printed digits, which also covers single precision. */
const PRINT_ROUNDING = 1e-5;
/** Times √n: how far below zero such rounding can push an eigenvalue of the correlation matrix. */
const EIGENVALUE_ROUNDING = 2e-6;
/** An eigenvalue down to minus this may come from three or four printed digits. */
const COARSE_ROUNDING = 0.01;
/** Beyond these, products of variances leave the range of doubles. */
const VARIANCE_RANGE = [1e-100, 1e100];

export function checkedDataset(raw: RawMatrix, kind: Dataset['kind']): Dataset {
  const labels = raw.labels ?? Array.from({ length: raw.order }, (_, i) => String(i + 1));
  const notes = [...raw.notes];
  checkEntries(raw, labels);
  if (symmetrise(raw))
    notes.push('The matrix was symmetric only up to rounding, so each pair of mirrored entries was averaged.');
  checkPairs(raw, labels);
  const diagnosis = diagnose(raw, labels, notes);
  return { kind, labels, hasLabels: raw.labels !== null, covariance: raw.entries, ...diagnosis, notes };
}

export function correlationOf(
  { covariance, labels }: Pick<Dataset, 'covariance' | 'labels'>,
  i: number,
  j: number,
): number {
  const n = labels.length;
  const scale = Math.sqrt(covariance[i * n + i] * covariance[j * n + j]);
  return scale > 0 ? covariance[i * n + j] / scale : 0;
}

function checkEntries({ entries, order: n, placeOf }: RawMatrix, labels: string[]): void {
  const broken = entries.findIndex((entry) => !Number.isFinite(entry));
  if (broken >= 0) {
    throw new InputError(
      `The cell in ${placeOf(Math.floor(broken / n), broken % n)} holds ${entries[broken]}, which is not a finite number.`,
    );
  }
  for (let i = 0; i < n; i++) {
    const variance = entries[i * n + i];
    if (variance === 0 || (variance >= VARIANCE_RANGE[0] && variance <= VARIANCE_RANGE[1])) continue;
    const fact = `the variance of site ${quoted(labels[i])}, in ${placeOf(i, i)}, is ${variance}`;
    if (variance < 0) throw new InputError(`The matrix is indefinite, so not a covariance: ${fact}.`);
    throw new InputError(`Variances must lie between ${VARIANCE_RANGE.join(' and ')}, but ${fact}.`);
  }
}

/** Returns whether more than the last bits changed. */
function symmetrise({ entries, order: n, placeOf }: RawMatrix): boolean {
  let isChanged = false;
  for (let i = 0; i < n; i++) {
    for (let j = i + 1; j < n; j++) {
      const [upper, lower] = [entries[i * n + j], entries[j * n + i]];
      if (upper === lower) continue;
      const difference = Math.abs(upper - lower) / Math.sqrt(entries[i * n + i] * entries[j * n + j]);
      if (difference > PRINT_ROUNDING) {
        throw new InputError(
          `The matrix is not symmetric: ${placeOf(i, j)} holds ${upper}, but ${placeOf(j, i)} holds ${lower}.`,
        );
      }
      isChanged ||= difference > 1e-14;
      entries[i * n + j] = entries[j * n + i] = (upper + lower) / 2;
    }
  }
  return isChanged;
}

/** The commonest way to be indefinite, and the one that a single cell explains. */
function checkPairs({ entries, order: n, placeOf }: RawMatrix, labels: string[]): void {
  for (let i = 0; i < n; i++) {
    for (let j = i + 1; j < n; j++) {
      const entry = entries[i * n + j];
      if (Math.abs(entry) <= (1 + PRINT_ROUNDING) * Math.sqrt(entries[i * n + i] * entries[j * n + j])) continue;
      const pair = `sites ${quoted(labels[i])} and ${quoted(labels[j])}`;
      throw new InputError(
        `The matrix is indefinite, so not a covariance: the ${entry} in ${placeOf(i, j)} would give ${pair} a correlation beyond ±1.`,
      );
    }
  }
}

function diagnose(raw: RawMatrix, labels: string[], notes: string[]): Pick<Dataset, 'rank' | 'noise' | 'logDet'> {
  const n = raw.order;
  const arena = new Arena();
  const [correlation, scratch] = [arena.matrix(n), arena.matrix(n)];
  const variances = standardise(correlation, raw.entries, n);

  // The least shift that makes the matrix definite measures its noise; pivots of that size mean nothing.
  const tightest = rankTolerance(n);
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
    throw new InputError(
      `The matrix is indefinite, so not a covariance: the entries of site ${quoted(labels[failsAt])}, up to ${raw.placeOf(failsAt, failsAt)}, contradict those of the sites before it${advice}.`,
    );
  }
  const noise = shift > tightest ? 10 * shift : tightest;
  const pivots = significantPivots(arena, correlation, noise);

  const constant = labels.filter((_, site) => variances[site] === 0);
  if (constant.length === n) throw new InputError('Every site has variance 0, so there is nothing to measure.');
  if (constant.length > 0) notes.push(`Sites without variance are never chosen: ${quotedList(constant)}.`);
  if (shift > tightest) notes.push('The matrix has an eigenvalue just below zero, which is taken for rounding.');
  if (pivots.length < n)
    notes.push(`The matrix is singular, with rank ${pivots.length}, so no more sites than that can be chosen.`);
  const logDet = [...pivots, ...variances].reduce((sum, factor) => sum + Math.log(factor), 0);
  return { rank: pivots.length, noise, logDet: pivots.length < n ? null : logDet };
}

function definiteOrder(matrix: Matrix, shift: number): number {
  for (let i = 0; i < matrix.rows; i++) matrix.addToDiagonal(i, shift);
  return choleskyPrefix(matrix);
}
