import type { Arena } from './arena';
import type { Matrix } from './matrix';
import { PivotedCholesky } from './pivotedCholesky';

/** A pivot of a correlation matrix of this order counts towards the rank if it is larger. */
export function rankTolerance(order: number): number {
  return 1e-12 * Math.max(1, order / 100);
}

/** The pivots above `tolerance` of a Cholesky factorisation that takes the largest first. Their count is the rank. */
export function significantPivots(arena: Arena, matrix: Matrix, tolerance: number): number[] {
  const factorisation = new PivotedCholesky(arena, matrix.rows, matrix.rows);
  const { residual } = factorisation;
  const pivots: number[] = [];
  factorisation.start(matrix);
  for (;;) {
    const largest = residual.reduce((best, value, i) => (value > residual[best] ? i : best), 0);
    if (!(residual[largest] > tolerance)) return pivots;
    pivots.push(residual[largest]);
    factorisation.eliminate(matrix, largest);
  }
}
