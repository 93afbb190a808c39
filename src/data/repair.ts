import { EigenvalueDecomposition, Matrix as PlainMatrix } from 'ml-matrix';
import { formatGap } from '../common/wording';
import { Arena } from '../linalg/arena';
import { DenseCovariance } from '../linalg/covariance';
import { cholesky, updateByGram } from '../linalg/kernels';
import type { Matrix } from '../linalg/matrix';
import { standardise } from '../linalg/standardise';
import { largestOf } from '../linalg/vectors';

export interface Repair {
  entries: Float64Array;
  /** These two complete a sentence. */
  method: string;
  change: string;
}

/** Of the repaired correlations. At 0 the matrix would be singular, and rounding would decide its rank. */
const LEAST_EIGENVALUE = 1e-4;
/** Eigenvectors take a few seconds at this order, and an hour at the largest. */
const MAX_CLIPPED_ORDER = 500;
/** The shift is found to within this ratio. */
const SHIFT_RATIO = 1.2;

/** A positive definite matrix with the same variances, and correlations near those of a symmetric one. */
export function repaired(covariance: Float64Array, n: number): Repair {
  const arena = new Arena();
  const [original, mended] = [arena.matrix(n), arena.matrix(n)];
  const variances = standardise(original, new DenseCovariance(covariance, n));
  const clips = n <= MAX_CLIPPED_ORDER;
  (clips ? clipEigenvalues : shiftDiagonal)(mended, original, arena);

  const entries = new Float64Array(n * n);
  let [largest, squares] = [0, 0];
  for (let i = 0; i < n; i++) {
    entries[i * (n + 1)] = variances[i];
    for (let j = 0; j < i; j++) {
      const correlation = mended.get(i, j) / Math.sqrt(mended.get(i, i) * mended.get(j, j));
      const change = Math.abs(correlation - original.get(i, j));
      [largest, squares] = [Math.max(largest, change), squares + change ** 2];
      entries[i * n + j] = entries[j * n + i] = correlation * Math.sqrt(variances[i] * variances[j]);
    }
  }
  const typical = Math.sqrt((2 * squares) / (n * (n - 1)));
  return {
    entries,
    method: clips ? 'raising its negative eigenvalues' : 'shrinking all correlations alike',
    change: `correlations by at most ${formatGap(largest)}, and typically by ${formatGap(typical)}`,
  };
}

function clipEigenvalues(out: Matrix, correlation: Matrix, arena: Arena): void {
  const n = correlation.rows;
  const plain = new PlainMatrix(n, n).apply(function (this: PlainMatrix, i, j) {
    this.set(i, j, correlation.get(i, j));
  });
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(plain, { assumeSymmetric: true });
  const lift = arena.matrix(n);
  realEigenvalues.forEach((value, k) => {
    const weight = Math.sqrt(Math.max(0, LEAST_EIGENVALUE - value));
    for (let j = 0; j < n; j++) lift.set(k, j, weight * eigenvectorMatrix.get(j, k));
  });
  updateByGram(out.copy(correlation), 1, lift);
}

function shiftDiagonal(out: Matrix, correlation: Matrix): void {
  const shifted = (shift: number): Matrix => {
    out.copy(correlation);
    for (let i = 0; i < out.rows; i++) out.addToDiagonal(i, shift);
    return out;
  };
  // Gershgorin: no eigenvalue is below minus the order times the largest entry.
  const largest = Math.max(1, largestOf(correlation.data));
  let [tooSmall, enough] = [LEAST_EIGENVALUE, correlation.rows * largest];
  while (enough > SHIFT_RATIO * tooSmall && enough < Infinity) {
    const shift = Math.sqrt(tooSmall) * Math.sqrt(enough);
    if (cholesky(shifted(shift))) enough = shift;
    else tooSmall = shift;
  }
  shifted(enough + LEAST_EIGENVALUE);
}
