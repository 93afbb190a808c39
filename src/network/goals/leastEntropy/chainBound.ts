import { cholesky } from '../../../linalg/kernels';
import type { Matrix } from '../../../linalg/matrix';
import type { Bound, Plane, Round } from '../../../search/contracts';
import type { Subproblem } from '../determinant/subproblem';

const STEPS = { warm: 30, cold: 300, converged: 3000 };
/** A step that could lower the squared length of the slopes by less is not taken. */
const SETTLED = 1e-10;

/**
 * For the least entropy at any size. Put the sites in any order: a design's entropy is at least the sum of its sites'
 * entropies given all earlier ones. The mixture of such planes with the shortest slopes is exact (Fujishige), and
 * Frank-Wolfe steps approach it.
 */
export class ChainBound implements Bound {
  private readonly factor: Matrix;
  private readonly mixture: Float64Array;
  private readonly chain: Float64Array;

  constructor(private readonly node: Subproblem) {
    const { arena, siteCount: n } = node.objective;
    this.factor = arena.matrix(n);
    [this.mixture, this.chain] = [new Float64Array(n), new Float64Array(n)];
  }

  /** Only the order of these numbers is used. */
  coldStart(): Float32Array {
    return new Float32Array(this.node.objective.siteCount);
  }

  evaluate(warm: Float32Array, { effort }: Round, plane: Plane): boolean {
    const { mixture, chain } = this;
    const { sites, count, offset } = this.node;
    for (let i = 0; i < count; i++) mixture[i] = warm[sites[i]];
    if (!this.followMixture()) return false;
    mixture.set(chain);
    for (let step = 0; step < STEPS[effort] && this.followMixture(); step++) {
      let [gain, distance] = [0, 0];
      for (let i = 0; i < count; i++) {
        gain += mixture[i] * (mixture[i] - chain[i]);
        distance += (mixture[i] - chain[i]) ** 2;
      }
      if (!(gain > SETTLED)) break;
      for (let i = 0; i < count; i++) mixture[i] += Math.min(1, gain / distance) * (chain[i] - mixture[i]);
    }
    plane.constant = -offset;
    for (let i = 0; i < count; i++) {
      warm[sites[i]] = mixture[i];
      plane.slope[sites[i]] = -mixture[i];
      plane.x[sites[i]] = 1 / (1 + Math.exp(mixture[i]));
    }
    return true;
  }

  improve(): boolean {
    return false;
  }

  /** The plane of the order in which the mixture rises. */
  private followMixture(): boolean {
    const { mixture, chain, factor } = this;
    const { matrix, count, logVariance } = this.node;
    const order = Int32Array.from({ length: count }, (_, i) => i).sort((a, b) => mixture[a] - mixture[b]);
    if (!cholesky(factor.gather(matrix, order, count, order, count))) return false;
    order.forEach((row, k) => (chain[row] = 2 * Math.log(factor.get(k, k)) + logVariance[row]));
    return true;
  }
}
