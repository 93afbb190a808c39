// The linear system of an interior-point step: minus the Hessian, plus a positive diagonal.
import type { Arena } from '../linalg/arena';
import { cholesky, solveFactored } from '../linalg/kernels';
import { type ImplicitMatrix, LowRankFactor } from '../linalg/lowRankFactor';
import type { Block, Matrix } from '../linalg/matrix';

export interface NewtonSystem {
  addToDiagonal(index: number, value: number): void;
  factor(): boolean;
  solve(x: Block): void;
}

export function denseSystem(matrix: Matrix): NewtonSystem {
  return {
    addToDiagonal: (index, value) => matrix.addToDiagonal(index, value),
    factor: () => cholesky(matrix),
    solve: (x) => solveFactored(x, matrix),
  };
}

export const HESSIAN_BLOCK = 64;
/** Curvature below this share of the diagonal is not factored. */
const NEGLIGIBLE = 0.1;
/** What is not factored is shared among neighbours, so its diagonal understates it. */
const REMAINDER_WEIGHT = 2;

/**
 * For thousands of variables. The Hessian is factored only where it outweighs the diagonal, which takes a few hundred
 * pivots, and Woodbury's identity does the rest. The step is inexact, but always uphill.
 */
export class LowRankSystem implements NewtonSystem {
  private readonly diagonal: Float64Array;
  /** Of the rows and columns, so that the diagonal becomes 1. A variable that got no diagonal is held. */
  private readonly scale: Float64Array;
  private readonly inverseRemainder: Float64Array;
  private readonly lowRank: LowRankFactor;
  private readonly capacitance: Matrix;
  private readonly coefficients: Block;
  private freeCount = 0;

  /** `hessianOf` gives S·H·S, for the diagonal S of its argument. */
  constructor(
    arena: Arena,
    order: number,
    maxRank: number,
    private readonly hessianOf: (scale: Float64Array) => ImplicitMatrix,
  ) {
    [this.diagonal, this.scale, this.inverseRemainder] = [0, 1, 2].map(() => new Float64Array(order));
    this.lowRank = new LowRankFactor(arena, order, maxRank, HESSIAN_BLOCK);
    this.capacitance = arena.matrix(maxRank);
    this.coefficients = arena.vector(maxRank);
  }

  /** Starts a system on the first so many variables. */
  reset(freeCount: number): this {
    this.freeCount = freeCount;
    this.diagonal.fill(0);
    return this;
  }

  addToDiagonal(index: number, value: number): void {
    this.diagonal[index] += value;
  }

  factor(): boolean {
    const { scale, lowRank, inverseRemainder } = this;
    this.diagonal.forEach((entry, i) => (scale[i] = i < this.freeCount ? 1 / Math.sqrt(entry) : 0));
    const hessian = this.hessianOf(scale);
    lowRank.start(hessian);
    while (lowRank.extend(hessian, NEGLIGIBLE));
    lowRank.residual.forEach((left, i) => (inverseRemainder[i] = 1 / (1 + REMAINDER_WEIGHT * left)));
    return cholesky(lowRank.factor.weightedGram(this.capacitance, inverseRemainder, 1));
  }

  solve({ data: x }: Block): void {
    const { scale, inverseRemainder, coefficients, freeCount } = this;
    const plain = scale.map((factor, i) => (i < freeCount ? factor * x[i] * inverseRemainder[i] : 0));
    const correction = new Float64Array(scale.length);
    this.lowRank.factor.times(coefficients, plain);
    solveFactored(coefficients, this.capacitance);
    this.lowRank.factor.transposedTimes(correction, coefficients);
    for (let i = 0; i < freeCount; i++) x[i] = scale[i] * (plain[i] - inverseRemainder[i] * correction[i]);
  }
}
