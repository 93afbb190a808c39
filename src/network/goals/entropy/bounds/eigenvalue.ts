import { symmetricEigenvalues } from '../../../../linalg/kernels';
import type { Block, Matrix } from '../../../../linalg/matrix';
import { minimise } from '../../../../optimize/quasiNewton';
import type { SideRow } from '../../../../optimize/sideRows';
import type { Bound, Plane, Round } from '../../../../search/contracts';
import { ERROR_PER_SITE, EVALUATIONS, partialLogDet, RowPrices } from '../../determinant/spectrum';
import type { Subproblem } from '../../determinant/subproblem';

/** The s-th eigenvalue must be this many times its rounding error, or the sites are rescaled. */
const LEAST_CLEARANCE = 1e4;

/**
 * For any u, the s largest eigenvalues of e^(−u/2) C e^(−u/2) give a plane with slope u. With u = 0 this is the bound
 * of Ko, Lee and Queyranne (1995). Where the sites' units differ so much that rounding hides those eigenvalues, u is
 * the logarithm of the variances. Side constraints add Aᵀπ to u, and the warm start holds π.
 */
export class EigenvalueBound implements Bound {
  private readonly scaled: Matrix;
  private readonly eigenvalues: Block;
  private readonly scratch: Block;
  private readonly u: Float64Array;
  private readonly prices: RowPrices;

  constructor(
    private readonly node: Subproblem,
    private readonly rows: SideRow[],
  ) {
    const { arena, siteCount } = node.objective;
    this.scaled = arena.matrix(siteCount);
    this.eigenvalues = arena.vector(siteCount);
    this.scratch = arena.vector(siteCount);
    this.u = new Float64Array(siteCount);
    this.prices = new RowPrices(node, rows);
  }

  coldStart(): Float32Array {
    return new Float32Array(this.rows.length);
  }

  evaluate(warm: Float32Array, round: Round, plane: Plane): boolean {
    const { node, u } = this;
    // A constant u gives the same bound as u = 0, and this one keeps the matrix near 1.
    let largest = -Infinity;
    for (let i = 0; i < node.count; i++) largest = Math.max(largest, node.logConditionalVariance(i));
    u.fill(largest);
    let logProduct = this.logProduct(LEAST_CLEARANCE);
    if (Number.isNaN(logProduct)) {
      for (let i = 0; i < node.count; i++) u[i] = node.logConditionalVariance(i);
      logProduct = this.logProduct(0);
    }
    plane.constant = node.offset + logProduct;
    for (let i = 0; i < node.count; i++) {
      plane.slope[node.sites[i]] = u[i];
      plane.x[node.sites[i]] = node.size / node.count;
    }
    if (this.rows.length > 0) this.priceRows(warm, round, plane);
    return !Number.isNaN(logProduct);
  }

  improve(): boolean {
    return false;
  }

  /** Lowers the plane's constant by the best π. Its slopes stay. */
  private priceRows(warm: Float32Array, { effort, cutoff }: Round, plane: Plane): void {
    const { matrix, sites, count, size, offset, logVariance } = this.node;
    const shares = new Float64Array(count);
    const constantAt = (multipliers: Float64Array, gradient: Float64Array): number => {
      const scaling = this.prices.pushOf(multipliers).map((push, i) => logVariance[i] - this.u[i] - push);
      return (
        offset +
        partialLogDet((i, j) => matrix.get(i, j), scaling, size, 'largest', shares) +
        this.prices.total(shares, gradient)
      );
    };
    const multipliers = Float64Array.from(warm);
    const slopes = this.u
      .slice(0, count)
      .sort()
      .subarray(count - size)
      .reduce((sum, slope) => sum + slope);
    minimise(constantAt, multipliers, EVALUATIONS[effort], cutoff - slopes);
    warm.set(multipliers);
    const constant = constantAt(multipliers, multipliers.slice());
    if (!(constant < plane.constant)) return;
    plane.constant = constant;
    for (let i = 0; i < count; i++) plane.x[sites[i]] = Math.min(1, shares[i]);
  }

  /** Of the s largest eigenvalues under the scaling u. NaN if the least of them is below `clearance` errors. */
  private logProduct(clearance: number): number {
    const { scaled, scratch, u } = this;
    const { matrix, count, size, logVariance } = this.node;
    const scales = scratch.data;
    for (let i = 0; i < count; i++) scales[i] = Math.exp((logVariance[i] - u[i]) / 2);
    scaled.shape(count, count);
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < count; j++) scaled.set(i, j, matrix.get(i, j) * (scales[i] * scales[j]));
    }
    if (!symmetricEigenvalues(this.eigenvalues, scaled, scratch)) return NaN;

    const ascending = this.eigenvalues.data.subarray(0, count).sort();
    const error = ERROR_PER_SITE * count * ascending[count - 1];
    if (Math.max(0, ascending[count - size]) < clearance * error) return NaN;
    let sum = 0;
    for (let i = count - size; i < count; i++) sum += Math.log(Math.max(0, ascending[i]) + error);
    return sum;
  }
}
