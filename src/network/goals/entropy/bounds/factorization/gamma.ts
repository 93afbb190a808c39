import { gammaCurvature, weightedColumnSquares } from '../../../../../linalg/kernels';
import type { Block, Matrix } from '../../../../../linalg/matrix';
import type { Subproblem } from '../../../determinant/subproblem';
import type { LeadingSubspace, WeightedRows } from './subspace';

/** In the curvature, all eigenvalues below the leading ones are taken to be this share of their level. */
const TYPICAL_TAIL = 0.55;

/**
 * The factorization relaxation Γ(x), of the matrix W^½ A W^½ + tI. Of the eigenvalues λ under the weights x, the k
 * leading ones count singly, and the rest are spread evenly over the other s − k places:
 *
 *     Γ(x) = Σ_{i≤k} ln(λᵢ + t) + (s − k) ln δ,    δ = level + t,    level = Σ_{i>k} λᵢ / (s − k)
 *     ∂Γ/∂xⱼ = Wⱼ (Σ_{i≤k} θᵢ Lᵢⱼ² + (Aⱼⱼ − Σ_{i≤k} Lᵢⱼ²) / δ),    θᵢ = 1/(λᵢ + t)
 *
 * k is the least count at which the next eigenvalue is at most the level, and L holds the loadings of the sites on the
 * eigenvectors. Γ is concave, and where x marks a design it is the log-determinant of that design.
 */
export class Gamma {
  /** Inputs, for each free site: the diagonals of A and of W. */
  readonly diagonal: Float64Array;
  readonly scale: Float64Array;
  value = NaN;
  /** Γ(y) ≤ intercept + gradient·y for every y. */
  intercept = NaN;
  readonly gradient: Float64Array;
  /** t/δ. */
  noiseShare = NaN;
  /** k and δ. */
  leadingCount = 0;
  delta = NaN;
  private places = 0;
  private level = NaN;
  private t = NaN;
  /** What the leading vectors leave of each diagonal entry. */
  private readonly residual: Float64Array;
  /** For each vector, and for each site. */
  private readonly weights: Block;
  private readonly sums: Block;
  private readonly leading: Matrix;
  private readonly hessian: Matrix;
  private readonly hessianParts: Record<'theta' | 'phi' | 'w' | 'r' | 'terms', Block>;

  constructor(
    private readonly node: Subproblem,
    private readonly subspace: LeadingSubspace,
    maxRows: number,
  ) {
    const { arena, siteCount: n } = node.objective;
    const most = subspace.eigenvalues.capacity;
    [this.diagonal, this.scale, this.gradient, this.residual] = [0, 1, 2, 3].map(() => new Float64Array(n));
    [this.weights, this.sums] = [arena.vector(most), arena.vector(n)];
    [this.leading, this.hessian] = [arena.matrix(most, maxRows), arena.matrix(maxRows)];
    const [theta, phi, w, r, terms] = [most, most, maxRows, maxRows, 3 * most].map((length) => arena.vector(length));
    this.hessianParts = { theta, phi, w, r, terms };
  }

  /** After the subspace has followed x. */
  evaluate(x: Float64Array, size: number, t: number): void {
    const { diagonal, scale, gradient, residual } = this;
    const { loadings, eigenvalues } = this.subspace;
    const { count } = this.node;
    const lambda = eigenvalues.data;
    const weights = this.weights.data;
    const sums = this.sums.data;
    let tail = 0;
    for (let j = 0; j < count; j++) tail += x[j] * scale[j] * diagonal[j];
    let k = 0;
    let least = Infinity;
    for (; k < Math.min(size - 1, loadings.rows) && lambda[k] > 0 && lambda[k] * (size - k) > tail; k++) {
      tail -= lambda[k];
      least = Math.min(least, lambda[k]);
    }

    for (let l = 0; l < loadings.rows; l++) weights[l] = Number(l < k);
    weightedColumnSquares(this.sums, loadings, this.weights);
    tail = 0;
    for (let j = 0; j < count; j++) {
      residual[j] = Math.max(0, diagonal[j] - sums[j]);
      tail += x[j] * scale[j] * residual[j];
    }
    // The plane needs θ ≤ 1/δ ≤ 1/t, whatever rounding has done to the tail.
    this.level = Math.min(tail / (size - k), least);
    const delta = (this.delta = this.level + t);
    this.leadingCount = k;
    this.places = size - k;
    this.t = t;
    this.noiseShare = t / delta;
    this.value = (size - k) * Math.log(delta);
    this.intercept = (size - k) * (this.noiseShare - 1);
    for (let l = 0; l < k; l++) {
      weights[l] = 1 / (lambda[l] + t);
      this.value -= Math.log(weights[l]);
      this.intercept += t * weights[l] - 1;
    }
    this.intercept += this.value;
    weightedColumnSquares(this.sums, loadings, this.weights);
    for (let j = 0; j < count; j++) gradient[j] = scale[j] * (sums[j] + residual[j] / delta);
  }

  /**
   * A slope for the plane that is at most the gradient. Rescaling one site leaves the intercept as it is, and the best
   * scale bends its slope into a logarithm. Only the noise, which must stay at most t, resists that.
   */
  slope(row: number): number {
    const g = this.gradient[row];
    const noise = this.noiseShare;
    return g > 1 ? 1 + Math.log(g) : g + noise < 1 ? 1 - noise + Math.log(g + noise) : g;
  }

  /** For each unit of a site's share: the derivative of Γ + Σ x ln D by its ln D, where W = D⁻¹ and t = 1. */
  noiseSlopes(x: Float64Array, out: Float64Array): void {
    const { gradient, scale, noiseShare, level, weights, sums } = this;
    const { loadings, eigenvalues } = this.subspace;
    for (let l = 0; l < loadings.rows; l++) {
      const lambda = eigenvalues.data[l];
      weights.data[l] = l < this.leadingCount ? (noiseShare * (lambda - level)) / (lambda * (lambda + 1)) : 0;
    }
    weightedColumnSquares(sums, loadings, weights);
    for (let j = 0; j < this.node.count; j++) out[j] = 1 - gradient[j] - noiseShare + x[j] * scale[j] * sums.data[j];
  }

  /** Nearly minus the Hessian, among the picked sites. */
  curvature({ block, picked }: WeightedRows): Matrix {
    const { scale, residual, level, t, delta, leadingCount, hessianParts } = this;
    const { theta, phi, w, r } = hessianParts;
    const lambda = this.subspace.eigenvalues.data;
    for (let l = 0; l < leadingCount; l++) {
      theta.data[l] = 1 / (lambda[l] + t);
      phi.data[l] = (2 * theta.data[l] * (lambda[l] - level)) / (delta * (lambda[l] - TYPICAL_TAIL * level));
    }
    const spread = 1 / (delta * Math.sqrt(this.places));
    for (let i = 0; i < block.rows; i++) {
      w.data[i] = scale[picked[i]];
      r.data[i] = scale[picked[i]] * residual[picked[i]] * spread;
    }
    const leading = this.leading.gather(this.subspace.loadings, null, leadingCount, picked, block.rows);
    gammaCurvature(this.hessian, block, leading, hessianParts);
    return this.hessian;
  }
}
