// The A and D criteria of optimal design, as concave functions of the weights of thousands of candidates.
import type { Arena } from '../linalg/arena';
import { cholesky, gram, invertFactor, logDetOfFactor, solveFactor } from '../linalg/kernels';
import { type ImplicitMatrix, POOL_FACTOR } from '../linalg/lowRankFactor';
import type { Matrix } from '../linalg/matrix';
import { Panels } from '../linalg/panels';
import { dot } from '../linalg/vectors';
import type { ConcaveFunction } from './cappedSimplex';
import { HESSIAN_BLOCK, LowRankSystem, type NewtonSystem } from './newtonSystem';

export const CRITERIA = ['A', 'D'] as const;
export type Criterion = (typeof CRITERIA)[number];

export interface Candidates {
  /** B, with a column for each candidate. */
  features: Panels;
  /** The weights after the first so many are held. */
  freeCount: number;
  /** R, for the trace of RᵀM⁻¹R. Null is the identity. */
  spread: Matrix | null;
  /** 1 with a prior, and 0 without. */
  ridge: 0 | 1;
}

const POOL = POOL_FACTOR * HESSIAN_BLOCK;
/** Of the Hessian's factor. With less than it needs, the steps crawl. */
const MAX_FACTOR_ENTRIES = 15e6;

/**
 * With M = ridge·I + B Diag(w) Bᵀ, D is ldet M and A is −tr RᵀM⁻¹R. With P = BᵀM⁻¹B and Q = BᵀM⁻¹RRᵀM⁻¹B, their gradients
 * are diag P and diag Q, and minus their Hessians P∘P and 2 P∘Q.
 *
 * B may lack some rows. A candidate whose missing part has the squared length e is then credited φ(w·e), as if no other
 * candidate saw that part. Both criteria sum a concave φ over eigenvalues, so the credit is never too small.
 */
export class DesignCriterion implements ConcaveFunction<NewtonSystem> {
  readonly gradient: Float64Array;
  /** Z = U⁻ᵀB for M = UᵀU, so that P = ZᵀZ. */
  readonly whitened: Panels;
  readonly diagonalOfP: Float64Array;
  /** For A: T = U⁻ᵀR and Y = TᵀZ, so that Q = YᵀY. */
  readonly trace: { transform: Matrix; weighted: Panels; rows: Panels; block: Matrix } | null;
  readonly diagonalOfQ: Float64Array;
  /** The part of the last value that is credit. */
  credit = 0;
  private missing: Float64Array;
  private rank: number;
  private readonly creditCurvature: Float64Array;
  private readonly factor: Matrix;
  private readonly gathered: Matrix;
  private readonly system: LowRankSystem;

  constructor(
    arena: Arena,
    criterion: Criterion,
    readonly candidates: Candidates,
  ) {
    const { rows, columns: n } = candidates.features;
    const outputs = candidates.spread?.columns ?? rows;
    const vector = (): Float64Array => new Float64Array(n);
    [this.gradient, this.diagonalOfP, this.diagonalOfQ] = [vector(), vector(), vector()];
    [this.rank, this.missing, this.creditCurvature] = [rows, vector(), vector()];
    this.whitened = new Panels(arena, rows, n);
    this.factor = arena.matrix(rows);
    this.gathered = arena.matrix(Math.max(rows, outputs), POOL);
    this.system = new LowRankSystem(arena, n, Math.min(n, Math.floor(MAX_FACTOR_ENTRIES / n)), (scale) =>
      this.hessian(scale),
    );
    this.trace =
      criterion === 'A'
        ? {
            transform: arena.matrix(rows, outputs),
            weighted: new Panels(arena, outputs, n),
            rows: new Panels(arena, HESSIAN_BLOCK, n),
            block: arena.matrix(POOL),
          }
        : null;
  }

  /** From now on B is its first `rank` rows, and `missing` holds each candidate's e. Needs R = I and a ridge if any e is not 0. */
  truncate(rank: number, missing: Float64Array): void {
    [this.rank, this.missing] = [rank, missing];
  }

  /** φ(weight·e). */
  creditOf(candidate: number, weight: number): number {
    const signal = weight * this.missing[candidate];
    return this.trace ? signal / (1 + signal) : Math.log1p(signal);
  }

  evaluate(weights: Float64Array): number {
    const { whitened, factor, gradient, trace, missing } = this;
    whitened.zeros(0).append(this.candidates.features, this.rank);
    if (!cholesky(whitened.weightedGram(factor, weights, this.candidates.ridge))) return NaN;
    whitened.solveFactor(factor);
    whitened.columnSquares(this.diagonalOfP);
    const value = trace ? -this.evaluateTrace(trace) : logDetOfFactor(factor);

    this.credit = 0;
    for (let i = 0; i < gradient.length; i++) {
      const damping = 1 / (1 + weights[i] * missing[i]);
      const slope = missing[i] * damping * (trace ? damping : 1);
      this.credit += this.creditOf(i, weights[i]);
      gradient[i] = (trace ? this.diagonalOfQ : this.diagonalOfP)[i] + slope;
      this.creditCurvature[i] = (trace ? 2 : 1) * slope * missing[i] * damping;
    }
    return value + this.credit;
  }

  curvature(): NewtonSystem {
    const system = this.system.reset(this.candidates.freeCount);
    this.creditCurvature.forEach((entry, i) => system.addToDiagonal(i, entry));
    return system;
  }

  /** out ← those rows of P, at most `HESSIAN_BLOCK` of them. Returns the same of Q, or for D of P. */
  rowsOf(out: Panels, indices: number[]): Panels {
    const { whitened, trace, gathered } = this;
    out.multiply(whitened.gather(gathered, indices), whitened);
    trace?.rows.multiply(trace.weighted.gather(gathered, indices), trace.weighted);
    return trace?.rows ?? out;
  }

  /** Minus the Hessian without the credit's, with its rows and columns scaled. */
  hessian(scale: Float64Array): ImplicitMatrix {
    const { whitened, trace, gathered, diagonalOfP } = this;
    const times = trace ? 2 : 1;
    const second = trace ? this.diagonalOfQ : diagonalOfP;
    const combine = (out: Matrix, other: Matrix, rows: number[], columnScale: Float64Array): void => {
      const { data, stride, columns } = out;
      const from = other.data;
      rows.forEach((row, i) => {
        const rowScale = times * scale[row];
        for (let j = 0, at = i * stride; j < columns; j++, at++) data[at] *= from[at] * rowScale * columnScale[j];
      });
    };
    return {
      diagonal: scale.map((factor, i) => times * factor * factor * diagonalOfP[i] * second[i]),
      block: (out, indices) => {
        gram(out, whitened.gather(gathered, indices));
        if (trace) gram(trace.block, trace.weighted.gather(gathered, indices));
        const columnScale = Float64Array.from(indices, (i) => scale[i]);
        combine(out, trace?.block ?? out, indices, columnScale);
      },
      rows: (out, indices) => {
        const other = this.rowsOf(out, indices);
        out.forEach((panel, first, index) => combine(panel, other.panels[index], indices, scale.subarray(first)));
      },
    };
  }

  private evaluateTrace({ transform, weighted }: NonNullable<DesignCriterion['trace']>): number {
    const { spread } = this.candidates;
    if (spread) solveFactor(transform.copy(spread), this.factor);
    else invertFactor(transform, this.factor);
    weighted.multiply(transform, this.whitened);
    weighted.columnSquares(this.diagonalOfQ);
    let sum = 0;
    for (let k = 0; k < transform.rows; k++) sum += dot(transform.row(k), transform.row(k));
    return sum;
  }
}
