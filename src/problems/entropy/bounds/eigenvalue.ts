import { symmetricEigenvalues } from '../../../linalg/kernels';
import type { Block, Matrix } from '../../../linalg/matrix';
import type { Bound, Plane, Round } from '../../../search/contracts';
import type { Subproblem } from '../subproblem';

/** Times the order and the largest eigenvalue: more than any computed eigenvalue is off. Each is raised by it. */
const ERROR_PER_SITE = 4 * Number.EPSILON;
/** The s-th eigenvalue must stand this far above that error, or the sites are rescaled. */
const LEAST_CLEARANCE = 1e4;

/**
 * For any u, the s largest eigenvalues of e^(−u/2) C e^(−u/2) give a plane with slope u. With u = 0 this is the bound
 * of Ko, Lee and Queyranne (1995). Where the sites' units differ so much that rounding hides those eigenvalues, u is
 * the logarithm of the variances.
 */
export class EigenvalueBound implements Bound {
  private readonly scaled: Matrix;
  private readonly eigenvalues: Block;
  private readonly scratch: Block;
  private readonly u: Float64Array;

  constructor(private readonly node: Subproblem) {
    const { arena, siteCount } = node.field;
    this.scaled = arena.matrix(siteCount);
    this.eigenvalues = arena.vector(siteCount);
    this.scratch = arena.vector(siteCount);
    this.u = new Float64Array(siteCount);
  }

  coldStart(): Float32Array {
    return new Float32Array(0);
  }

  evaluate(_warm: Float32Array, _round: Round, plane: Plane): boolean {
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
    return !Number.isNaN(logProduct);
  }

  improve(): boolean {
    return false;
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
