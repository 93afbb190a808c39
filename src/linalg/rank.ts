import type { Arena } from './arena';
import type { Matrix } from './matrix';
import { PivotedCholesky } from './pivotedCholesky';

/** A pivot of a correlation matrix of this order counts towards the rank if it is larger. */
export function rankTolerance(order: number): number {
  return 1e-12 * Math.max(1, order / 100);
}

/** Cholesky with the largest pivot first, down to `tolerance`. The number of pivots is the rank. */
export function rankRevealingFactor(
  arena: Arena,
  matrix: Matrix,
  tolerance: number,
): { pivots: number[]; factor: Matrix } {
  const factorisation = new PivotedCholesky(arena, matrix.rows, matrix.rows);
  const { residual, factor } = factorisation;
  const pivots: number[] = [];
  factorisation.start(matrix);
  for (;;) {
    const largest = residual.reduce((best, value, i) => (value > residual[best] ? i : best), 0);
    if (!(residual[largest] > tolerance)) return { pivots, factor };
    pivots.push(residual[largest]);
    factorisation.eliminate(matrix, largest);
  }
}
