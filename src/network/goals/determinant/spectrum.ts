// What the two bounds from eigenvalues share once they are minimised: gradients, and multipliers as free variables.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { activityOf, addRow, clamp, type FreeSites, type SideRow, spread } from '../../../optimize/sideRows';

/** Times the order and the largest eigenvalue: more than any computed eigenvalue is off. */
export const ERROR_PER_SITE = 4 * Number.EPSILON;
/** Evaluations of the eigenvectors at a node. */
export const EVALUATIONS = { warm: 8, cold: 80, converged: 600 };

/**
 * Σ ln of the largest or the smallest eigenvalues of e^(u/2) M e^(u/2), moved outwards by their error. `shares` gets its
 * gradient by u, which sums to `size`. NaN if rounding hides one of the smallest.
 */
export function partialLogDet(
  entry: (i: number, j: number) => number,
  u: number[],
  size: number,
  end: 'largest' | 'smallest',
  shares: Float64Array,
): number {
  const n = u.length;
  const top = Math.max(...u.map((value, i) => value + Math.log(entry(i, i))));
  const scales = u.map((value) => Math.exp((value - top) / 2));
  if (!scales.every((scale) => scale >= 0 && scale < Infinity)) return NaN;
  const scaled = new Matrix(scales.map((left, i) => scales.map((right, j) => entry(i, j) * (left * right))));
  const { realEigenvalues: ascending, eigenvectorMatrix } = new EigenvalueDecomposition(scaled, {
    assumeSymmetric: true,
  });
  const error = ERROR_PER_SITE * n * ascending[n - 1];
  const first = end === 'largest' ? n - size : 0;
  let sum = size * top;
  shares.fill(0);
  for (let k = first; k < first + size; k++) {
    sum += Math.log(end === 'largest' ? Math.max(0, ascending[k]) + error : ascending[k] - error);
    for (let i = 0; i < n; i++) shares[i] += eigenvectorMatrix.get(i, k) ** 2;
  }
  return Number.isFinite(sum) ? sum : NaN;
}

/** The side constraints' part of a bound: with u = Aᵀπ, value(S) ≤ value(S) − Σ u over S, plus `total`. */
export class RowPrices {
  private multipliers: number[] = [];
  private readonly push: Float64Array;
  private readonly shares: Float64Array;

  constructor(
    private readonly node: FreeSites,
    private readonly rows: SideRow[],
  ) {
    [this.push, this.shares] = [0, 1].map(() => new Float64Array(node.sites.length));
  }

  /** u on the free sites. Where a row allows only one sign of π, the other counts as 0. */
  pushOf(free: Float64Array): number[] {
    const { rows, push, node } = this;
    this.multipliers = rows.map(({ low, high }, k) => (Number.isFinite(free[k] > 0 ? high : low) ? free[k] : 0));
    push.fill(0);
    rows.forEach((row, k) => addRow(push, row, this.multipliers[k]));
    return Array.from(node.sites.subarray(0, node.count), (site) => push[site]);
  }

  /** After `pushOf`. Writes the gradient of the whole bound by π, where it takes these shares of the free sites. */
  total(x: Float64Array, gradient: Float64Array): number {
    const { node, multipliers } = this;
    spread(this.shares, x, node);
    const fixed = node.fixedIn.subarray(0, node.fixedInCount).reduce((sum, site) => sum + this.push[site], 0);
    return this.rows.reduce((sum, row, k) => {
      const activity = activityOf(row, this.shares);
      const limit = multipliers[k] === 0 ? clamp(activity, row.low, row.high) : multipliers[k] > 0 ? row.high : row.low;
      gradient[k] = limit - activity;
      return sum + multipliers[k] * limit;
    }, -fixed);
  }
}
