import { gram, squarePlusProduct, updateByGram } from '../../../../../linalg/kernels';
import type { Matrix } from '../../../../../linalg/matrix';
import type { Subproblem } from '../../../determinant/subproblem';
import type { LeadingSubspace } from './subspace';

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
  noiseShare = 0;
  /** The subspace's k leading vectors. */
  private readonly leading: Int32Array;
  private leadingCount = 0;
  private places = 0;
  private level = 0;
  private t = 0;
  /** What the leading vectors leave of each diagonal entry. */
  private readonly residual: Float64Array;
  private readonly roots: Float64Array;
  private readonly factor: Matrix;
  private readonly products: Matrix[];

  constructor(
    private readonly node: Subproblem,
    private readonly subspace: LeadingSubspace,
    maxRows: number,
  ) {
    const { arena, siteCount: n } = node.objective;
    [this.diagonal, this.scale, this.gradient, this.residual, this.roots] = [0, 1, 2, 3, 4].map(
      () => new Float64Array(n),
    );
    this.leading = new Int32Array(subspace.eigenvalues.capacity);
    this.factor = arena.matrix(this.leading.length, maxRows);
    this.products = [0, 1, 2].map(() => arena.matrix(maxRows));
  }

  /** After the subspace has followed x. */
  evaluate(x: Float64Array, size: number, t: number): void {
    const { diagonal, scale, gradient, residual, leading } = this;
    const { loadings, eigenvalues } = this.subspace;
    const { count } = this.node;
    const lambda = eigenvalues.data;
    let tail = 0;
    for (let j = 0; j < count; j++) {
      residual[j] = diagonal[j];
      gradient[j] = 0;
      tail += x[j] * scale[j] * diagonal[j];
    }
    this.sortVectors();

    let k = 0;
    this.value = this.intercept = 0;
    for (; k < Math.min(size - 1, loadings.rows) && lambda[leading[k]] * (size - k) > tail; k++) {
      const theta = 1 / (lambda[leading[k]] + t);
      const row = leading[k] * loadings.stride;
      tail = 0;
      for (let j = 0; j < count; j++) {
        const square = loadings.data[row + j] ** 2;
        gradient[j] += theta * square;
        residual[j] -= square;
        tail += x[j] * scale[j] * residual[j];
      }
      this.value -= Math.log(theta);
      this.intercept += t * theta - 1;
    }
    // The plane needs θ ≤ 1/δ ≤ 1/t, whatever rounding has done to the tail.
    this.level = Math.min(Math.max(0, tail) / (size - k), k > 0 ? lambda[leading[k - 1]] : Infinity);
    const delta = this.level + t;
    [this.leadingCount, this.places, this.t, this.noiseShare] = [k, size - k, t, t / delta];
    this.value += (size - k) * Math.log(delta);
    this.intercept += this.value + (size - k) * (this.noiseShare - 1);
    for (let j = 0; j < count; j++) gradient[j] = scale[j] * (gradient[j] + Math.max(0, residual[j]) / delta);
  }

  /**
   * A slope for the plane that is at most the gradient. Rescaling one site leaves the intercept as it is, and the best
   * scale bends its slope into a logarithm. Only the noise, which must stay at most t, resists that.
   */
  slope(row: number): number {
    const [g, noise] = [this.gradient[row], this.noiseShare];
    return g > 1 ? 1 + Math.log(g) : g + noise < 1 ? 1 - noise + Math.log(g + noise) : g;
  }

  /** For each unit of a site's share: the derivative of Γ + Σ x ln D by its ln D, where W = D⁻¹ and t = 1. */
  noiseSlopes(x: Float64Array, out: Float64Array): void {
    const { leading, gradient, scale, noiseShare, level } = this;
    const { loadings, eigenvalues } = this.subspace;
    const { count } = this.node;
    for (let j = 0; j < count; j++) out[j] = 1 - gradient[j] - noiseShare;
    for (let l = 0; l < this.leadingCount; l++) {
      const lambda = eigenvalues.data[leading[l]];
      const weight = (noiseShare * (lambda - level)) / (lambda * (lambda + 1));
      const row = leading[l] * loadings.stride;
      for (let j = 0; j < count; j++) out[j] += weight * x[j] * scale[j] * loadings.data[row + j] ** 2;
    }
  }

  /** Nearly minus the Hessian, among the picked sites. `rows` are theirs in A. */
  curvature(rows: Matrix, picked: Int32Array): Matrix {
    const { scale, residual, factor, level, t } = this;
    const [within, across, rest] = this.products;
    const delta = level + t;
    gram(
      within,
      this.scaledLoadings(picked, rows.rows, (lambda) => 1 / (lambda + t), 1),
    );
    const pull = (lambda: number): number =>
      (2 * (lambda - level)) / ((lambda + t) * delta * (lambda - TYPICAL_TAIL * level));
    gram(across, this.scaledLoadings(picked, rows.rows, pull, 2));
    updateByGram(
      rest.gatherColumns(rows, picked, rows.rows),
      -1,
      this.scaledLoadings(picked, rows.rows, () => 1, 0),
    );
    squarePlusProduct(within, across, rest);

    factor.zeros(1, rows.rows);
    const spread = 1 / (delta * Math.sqrt(this.places));
    for (let i = 0; i < rows.rows; i++) factor.data[i] = scale[picked[i]] * residual[picked[i]] * spread;
    updateByGram(within, 1, factor);
    return within;
  }

  /** The leading loadings of the picked sites, times the roots of a weight for each vector and of a power of W. */
  private scaledLoadings(
    picked: Int32Array,
    length: number,
    weightOf: (lambda: number) => number,
    power: 0 | 1 | 2,
  ): Matrix {
    const { leading, leadingCount, scale } = this;
    const { loadings, eigenvalues } = this.subspace;
    const { data, stride } = this.factor.zeros(leadingCount, length);
    const roots = this.roots;
    for (let i = 0; i < length; i++)
      roots[i] = power === 0 ? 1 : power === 1 ? Math.sqrt(scale[picked[i]]) : scale[picked[i]];
    for (let l = 0; l < leadingCount; l++) {
      const root = Math.sqrt(weightOf(eigenvalues.data[leading[l]]));
      const row = leading[l] * loadings.stride;
      for (let i = 0; i < length; i++) data[l * stride + i] = root * roots[i] * loadings.data[row + picked[i]];
    }
    return this.factor;
  }

  /** By insertion, since Jacobi leaves them nearly in order. */
  private sortVectors(): void {
    const { leading } = this;
    const { loadings, eigenvalues } = this.subspace;
    for (let l = 0; l < loadings.rows; l++) {
      let at = l;
      for (; at > 0 && eigenvalues.data[leading[at - 1]] < eigenvalues.data[l]; at--) leading[at] = leading[at - 1];
      leading[at] = l;
    }
  }
}
