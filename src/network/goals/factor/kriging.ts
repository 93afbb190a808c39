import { Arena } from '../../../linalg/arena';
import { BLOCK_SITES, type Factor, FactorBlocks } from '../../../linalg/factor';
import { cholesky, gram, invertFactor, multiply } from '../../../linalg/kernels';
import type { Matrix } from '../../../linalg/matrix';

/** A design S, and what it says of other sites. With K = C[S]⁻¹, the weights of site j are K C[S,j]. */
export class Kriging {
  readonly arena = new Arena();
  readonly blocks: FactorBlocks;
  /** F[S,:]ᵀ, the Cholesky factor of C[S], and K. */
  readonly columns: Matrix;
  readonly root: Matrix;
  readonly precision: Matrix;
  /** For the current block of sites: C[S,j], the weights, and the variance that is left. */
  readonly couplings: Matrix;
  readonly weights: Matrix;
  readonly left = new Float64Array(BLOCK_SITES);
  /** The trace of the inverse of the correlations, which says how far rounding can move a value. */
  trace = 0;
  private readonly inverse: Matrix;

  constructor(
    readonly factor: Factor,
    size: number,
  ) {
    const { arena } = this;
    this.blocks = new FactorBlocks(arena, factor);
    this.columns = arena.matrix(factor.width, size);
    [this.root, this.precision, this.inverse] = [0, 1, 2].map(() => arena.matrix(size));
    [this.couplings, this.weights] = [0, 1].map(() => arena.matrix(size, BLOCK_SITES));
  }

  /** False if C[S] is singular. */
  lookAt(sites: number[]): boolean {
    const { root, precision, inverse, factor } = this;
    gram(root, this.blocks.gather(this.columns, sites));
    sites.forEach((site, i) => root.addToDiagonal(i, factor.own[site]));
    if (!cholesky(root)) return false;
    invertFactor(inverse, root);
    gram(precision, inverse, 'lower');
    this.trace = sites.reduce((sum, site, i) => sum + precision.get(i, i) * factor.variances[site], 0);
    return true;
  }

  /** After `lookAt`. What it gives for the design's own sites means nothing. */
  forBlocks(pool: ArrayLike<number> | null, visit: (block: Matrix, first: number) => void): void {
    const { couplings, weights, left } = this;
    const { variances, own } = this.factor;
    this.blocks.forColumns(pool, (block, first) => {
      multiply(couplings, this.columns, block);
      multiply(weights, this.precision, couplings);
      const [count, c, z] = [block.columns, couplings.data, weights.data];
      left.fill(0);
      for (let i = 0; i < weights.rows; i++)
        for (let j = 0, at = i * weights.stride; j < count; j++, at++) left[j] += c[at] * z[at];
      for (let j = 0; j < count; j++) {
        const site = pool ? pool[first + j] : first + j;
        left[j] = Math.max(own[site], variances[site] - left[j]);
      }
      visit(block, first);
    });
  }

  /** As in `AssessedDesign`. */
  varianceLeft(sites: number[]): Float64Array {
    if (!this.lookAt(sites)) throw new Error('The design is singular.');
    const { variances } = this.factor;
    const shares = new Float64Array(variances.length);
    this.forBlocks(null, ({ columns }, first) => {
      for (let j = 0; j < columns; j++) shares[first + j] = this.left[j] / (variances[first + j] || 1);
    });
    sites.forEach((site, i) => (shares[site] = Math.min(1, 1 / (this.precision.get(i, i) * variances[site]))));
    return shares;
  }
}
