import { cholesky, columnSquares, invertFactor, symmetricEigenvalues } from '../../../linalg/kernels';
import type { Block, Matrix } from '../../../linalg/matrix';
import type { Bound, Plane, Round } from '../../../search/contracts';
import { ERROR_PER_SITE } from './spectrum';
import type { Subproblem } from './subproblem';

/** How much of each site's variance, and of its variance given all others, a round's scaling u follows. */
const SCALINGS = [
  { own: 0, givenOthers: 0 },
  { own: 0.5, givenOthers: 0.5 },
  { own: 0, givenOthers: 1 },
  { own: 1, givenOthers: 0 },
];

/**
 * For any u, the eigenvalues of e^(−u/2) C e^(−u/2) interlace those of a design's matrix. So the s least bound its
 * entropy from below; at any size, those above 1 bound it from above, and those below 1 from below. Each round tries
 * another u, and the first is that of Ko, Lee and Queyranne.
 */
export class InterlacingBound implements Bound {
  private readonly scaled: Matrix;
  private readonly inverseFactor: Matrix;
  private readonly eigenvalues: Block;
  private readonly scratch: Block;
  private readonly u: Float64Array;

  constructor(private readonly node: Subproblem) {
    const { arena, siteCount: n } = node.objective;
    [this.scaled, this.inverseFactor] = [arena.matrix(n), arena.matrix(n)];
    [this.eigenvalues, this.scratch] = [arena.vector(n), arena.vector(n)];
    this.u = new Float64Array(n);
  }

  coldStart(): Float32Array {
    return new Float32Array(0);
  }

  evaluate(_warm: Float32Array, { index }: Round, plane: Plane): boolean {
    const { node, u } = this;
    const { sign, wanted } = node.objective;
    // Where the sites' units differ widely, rounding hides the eigenvalues under the first scalings.
    const logProduct = SCALINGS.slice(index).reduce(
      (found, scaling) => (Number.isFinite(found) ? found : this.scale(scaling) ? this.logProduct() : NaN),
      NaN,
    );
    plane.constant = sign * (node.offset + logProduct);
    for (let i = 0; i < node.count; i++) {
      plane.slope[node.sites[i]] = sign * u[i];
      plane.x[node.sites[i]] = wanted === 'any' ? 0.5 : node.size / node.count;
    }
    return Number.isFinite(logProduct);
  }

  improve(_warm: Float32Array, { index }: Round): boolean {
    return index + 1 < SCALINGS.length;
  }

  private scale({ own, givenOthers }: (typeof SCALINGS)[number]): boolean {
    const { node, u, scaled, inverseFactor, scratch } = this;
    for (let i = 0; i < node.count; i++) u[i] = own * node.logConditionalVariance(i);
    if (givenOthers === 0) return true;
    if (!cholesky(scaled.copy(node.matrix))) return false;
    invertFactor(inverseFactor, scaled);
    columnSquares(scratch, inverseFactor);
    for (let i = 0; i < node.count; i++) u[i] += givenOthers * (node.logVariance[i] - Math.log(scratch.data[i]));
    return true;
  }

  /** Of the eigenvalues that count, each moved outwards by its error. */
  private logProduct(): number {
    const { scaled, scratch, u } = this;
    const { matrix, count, size, logVariance, objective } = this.node;
    let top = -Infinity;
    for (let i = 0; i < count; i++) top = Math.max(top, logVariance[i] - u[i]);
    for (let i = 0; i < count; i++) scratch.data[i] = Math.exp((logVariance[i] - u[i] - top) / 2);
    scaled.shape(count, count);
    for (let i = 0; i < count; i++)
      for (let j = 0; j < count; j++) scaled.set(i, j, matrix.get(i, j) * (scratch.data[i] * scratch.data[j]));
    if (!symmetricEigenvalues(this.eigenvalues, scaled, scratch)) return NaN;

    const ascending = this.eigenvalues.data.subarray(0, count).sort();
    const error = ERROR_PER_SITE * count * Math.max(1, ascending[count - 1]);
    let sum = 0;
    for (let i = 0; i < (objective.wanted === 'any' ? count : size); i++) {
      const log = top + Math.log(Math.max(0, ascending[i] + objective.sign * error));
      if (objective.wanted !== 'any' || objective.sign * log > 0) sum += log;
    }
    return sum;
  }
}
