import {
  cholesky,
  columnSquares,
  gram,
  invertFactor,
  logDetOfFactor,
  multiply,
  scaleRows,
  solveFactor,
  transpose,
  updateByGram,
} from '../../../../linalg/kernels';
import type { Block, Matrix } from '../../../../linalg/matrix';
import type { Subproblem } from '../../determinant/subproblem';

/** Keeps Cholesky from failing on rounding. The planes hold for any U, so this can only cost tightness. */
const JITTER_PER_SITE = Number.EPSILON;
const MAX_LEVERAGE_ERROR = 1e-3;

/** M = C Diag(a) C + Diag(b) = UᵀU on a node's matrix C, and what both linx bounds read from it. W is M⁻¹. */
export class LinxSystem {
  readonly a: Block;
  readonly b: Block;
  /** ‖U⁻ᵀC_i‖², the diagonal of CWC. */
  readonly p: Block;
  /** ‖U⁻ᵀe_i‖², the diagonal of W. */
  readonly q: Block;
  /** ldet UᵀU. */
  logDet = NaN;
  readonly cwc: Matrix;
  readonly cw: Matrix;
  readonly w: Matrix;
  /** U⁻ᵀC, until WC takes its place. */
  private readonly whitened: Matrix;
  private hasProducts = false;
  private readonly inverseFactor: Matrix;
  private readonly roots: Block;

  constructor(private readonly node: Subproblem) {
    const { arena, siteCount: n } = node.objective;
    [this.a, this.b, this.p, this.q, this.roots] = Array.from({ length: 5 }, () => arena.vector(n));
    [this.cwc, this.cw, this.w, this.whitened, this.inverseFactor] = Array.from({ length: 5 }, () => arena.matrix(n));
  }

  /** Computes `logDet`, `p` and `q` from `a` and `b`. */
  factorise(): boolean {
    const { whitened, inverseFactor, a, b } = this;
    const { matrix, count } = this.node;
    // U is not needed once it has been applied, so it borrows the place of W.
    const factor = this.w;
    this.hasProducts = false;
    gram(factor, this.weighted(whitened, matrix, a));
    for (let i = 0; i < count; i++) factor.addToDiagonal(i, b.data[i] + JITTER_PER_SITE * count * factor.get(i, i));
    if (!cholesky(factor)) return false;

    this.logDet = logDetOfFactor(factor);
    solveFactor(whitened.copy(matrix), factor);
    invertFactor(inverseFactor, factor);
    return Math.abs(this.measure() - count) <= MAX_LEVERAGE_ERROR || this.refine();
  }

  /** Computes `p` and `q`, and returns the sum of the leverages, which is the order of M if U is exact. */
  private measure(): number {
    const { a, b, p, q } = this;
    columnSquares(p, this.whitened);
    columnSquares(q, this.inverseFactor);
    let sum = 0;
    for (let i = 0; i < this.node.count; i++) sum += a.data[i] * p.data[i] + b.data[i] * q.data[i];
    return sum;
  }

  /**
   * M has the square of the condition number of C, so on smooth fields U loses all its digits. U⁻ᵀMU⁻¹ is far better
   * conditioned, and its factor corrects U (shifted CholeskyQR).
   */
  private refine(): boolean {
    const { whitened, inverseFactor, cw: columns, w: factor } = this;
    transpose(columns, whitened);
    gram(factor, this.weighted(columns, columns, this.a));
    transpose(columns, inverseFactor);
    updateByGram(factor, 1, this.weighted(columns, columns, this.b));
    if (!cholesky(factor)) return false;

    this.logDet += logDetOfFactor(factor);
    solveFactor(whitened, factor);
    solveFactor(inverseFactor, factor);
    return Number.isFinite(this.measure());
  }

  /** Diag(√weights)·rows. */
  private weighted(out: Matrix, rows: Matrix, weights: Block): Matrix {
    for (let i = 0; i < rows.rows; i++) this.roots.data[i] = Math.sqrt(weights.data[i]);
    scaleRows(out, rows, this.roots);
    return out;
  }

  /** After `factorise`: CWC, CW, WC and W in full, worked out once. The caller that changes them must be the last to ask. */
  formProducts(): Record<'cwc' | 'cw' | 'wc' | 'w', Matrix> {
    const { cwc, cw, w, whitened, inverseFactor } = this;
    if (!this.hasProducts) {
      gram(cwc, whitened);
      multiply(cw, whitened, inverseFactor, 'lower');
      gram(w, inverseFactor, 'lower');
      transpose(whitened, cw);
    }
    this.hasProducts = true;
    return { cwc, cw, wc: whitened, w };
  }
}

/** The logarithm of the s-th largest variance in the node, from which both bounds take their first scale. */
export function typicalLogVariance(node: Subproblem): number {
  const logVariances = Float64Array.from({ length: node.count }, (_, row) => node.logConditionalVariance(row));
  return logVariances.sort()[node.count - node.size];
}
