import { cholesky, columnSquares, gram, invertFactor, multiply, solveFactor, transpose } from '../../../linalg/kernels';
import type { Block, Matrix } from '../../../linalg/matrix';
import type { ConcaveFunction } from '../../../optimize/cappedSimplex';
import type { ErrorNode } from './node';
import { MAX_VECTOR_SITES, type Spectrum } from './spectrum';

/**
 * For any shift λ ≥ 0, E = CU √(e − λ)₊ has EEᵀ ≽ G − λC. Split C = K + D with D diagonal and K ≽ 0. With y the shares x
 * times the availability, Δ = D/y and P = (K + Δ)⁻¹, what a design explains is at most the concave
 *
 *     f(x) = λ Σy + tr(EᵀPE)
 *
 * With Y = PE and T = ΔY, its gradient by y is λ + ‖Tᵢ‖²/dᵢ, and its Hessian −2 (Δ − ΔPΔ)∘(TTᵀ)/(ddᵀ). All of it is
 * divided by `unit`, the s-th eigenvalue, so that slopes are near 1.
 */
export class ShiftedRelaxation implements ConcaveFunction {
  readonly gradient: Float64Array;
  /** Inputs, for each free site. */
  readonly d: Float64Array;
  readonly availability: Float64Array;
  unit = NaN;
  private shift = NaN;
  private readonly delta: Float64Array;
  private readonly e: Matrix;
  private readonly factor: Matrix;
  private readonly inverseFactor: Matrix;
  private readonly y: Matrix;
  private readonly work: Matrix;
  private readonly hessian: Matrix;
  private readonly squares: Block;

  constructor(
    private readonly node: ErrorNode,
    private readonly spectrum: Spectrum,
  ) {
    const [{ arena }, n] = [node, Math.min(node.sites.length, MAX_VECTOR_SITES)];
    [this.gradient, this.d, this.availability, this.delta] = [0, 1, 2, 3].map(() => new Float64Array(n));
    [this.e, this.factor, this.inverseFactor, this.y, this.work, this.hessian] = Array.from({ length: 6 }, () =>
      arena.matrix(n),
    );
    this.squares = arena.vector(n);
  }

  /** The shift that makes f least at x: the eigenvalue at which the directions' shares uᵀCPCu add up to Σy. NaN on failure. */
  bestShift(x: Float64Array): number {
    const { node, spectrum, work, squares } = this;
    if (!this.factorise(x)) return NaN;
    spectrum.directions(work, node.count);
    solveFactor(work, this.factor);
    columnSquares(squares, work);
    let left = 0;
    for (let i = 0; i < node.count; i++) left += x[i] * this.availability[i];
    for (let k = 0; k < node.count; k++) if ((left -= squares.data[k]) <= 0) return spectrum.values[k];
    return 0;
  }

  setShift(shift: number): void {
    const { e, node, spectrum } = this;
    const { values } = spectrum;
    const roots = values
      .filter((value, k) => k === 0 || value > shift)
      .map((value) => Math.sqrt(Math.max(0, value - shift) / this.unit));
    this.shift = shift / this.unit;
    spectrum.directions(e, roots.length);
    for (let i = 0; i < node.count; i++) for (let k = 0; k < roots.length; k++) e.data[i * e.stride + k] *= roots[k];
  }

  evaluate(x: Float64Array): number {
    const { e, y, work, factor, inverseFactor, squares, delta, d, availability, shift } = this;
    if (!this.factorise(x)) return NaN;
    invertFactor(inverseFactor, factor);
    solveFactor(work.copy(e), factor);
    multiply(y, inverseFactor, work);
    columnSquares(squares, work);
    let value = 0;
    for (let k = 0; k < e.columns; k++) value += squares.data[k];
    transpose(work, y);
    columnSquares(squares, work);
    for (let i = 0; i < e.rows; i++) {
      value += shift * availability[i] * x[i];
      this.gradient[i] = availability[i] * (shift + (delta[i] * delta[i] * squares.data[i]) / d[i]);
    }
    return value;
  }

  curvature(): Matrix {
    const { hessian, factor: precision, delta, d, availability } = this;
    const n = this.node.count;
    gram(precision, this.inverseFactor, 'lower');
    gram(hessian, this.work);
    const [{ data, stride }, p] = [hessian, precision.data];
    const scales = delta.subarray(0, n).map((each, i) => (availability[i] * each * each) / d[i]);
    for (let i = 0; i < n; i++) {
      p[i * stride + i] -= 1 / delta[i];
      for (let j = i, factor = -2 * scales[i]; j < n; j++)
        data[i * stride + j] *= factor * scales[j] * p[i * stride + j];
    }
    return hessian;
  }

  /** After `evaluate`: how much f falls for each unit of ln d of a site. */
  sensitivity(row: number): number {
    return (this.delta[row] - this.d[row]) * this.squares.data[row];
  }

  /**
   * After `evaluate`: writes the slopes, and returns the constant, of tr(YᵀKY) + Σ (λ + ‖(E − KY)ᵢ‖²/dᵢ). That bounds a
   * design for any Y, however inexact. The node's slack covers the rounding of KY.
   */
  plane(slopes: Float64Array): number {
    const { e, y, hessian: product, d } = this;
    const { c, slack } = this.node;
    multiply(product, c, y);
    let constant = 0;
    for (let i = 0; i < e.rows; i++) {
      let square = 0;
      for (let at = i * e.stride, end = at + e.columns; at < end; at++) {
        const ky = product.data[at] - d[i] * y.data[at];
        constant += y.data[at] * (ky + 2 * slack * y.data[at]);
        square += (e.data[at] - ky) ** 2;
      }
      slopes[i] = d[i] > 2 * slack ? this.availability[i] * (this.shift + square / (d[i] - 2 * slack)) : NaN;
    }
    return constant;
  }

  private factorise(x: Float64Array): boolean {
    const { factor, delta, d, node } = this;
    factor.copy(node.c);
    for (let i = 0; i < node.count; i++) {
      delta[i] = d[i] / (x[i] * this.availability[i]);
      factor.addToDiagonal(i, delta[i] - d[i]);
    }
    return cholesky(factor);
  }
}
