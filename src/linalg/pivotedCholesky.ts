import type { Arena } from './arena';
import { addTransposedProduct } from './kernels';
import type { Block, Matrix } from './matrix';

/** Cholesky one pivot at a time, in an order that the caller chooses: the engine of greedy selection and of rank. */
export class PivotedCholesky {
  /** The diagonal of the Schur complement: for a covariance, each variance given the pivots so far. */
  readonly residual: Float64Array;
  /** A row for each pivot so far. */
  readonly factor: Matrix;
  private readonly coefficients: Block;
  private readonly row: Block;

  constructor(arena: Arena, order: number, maxPivots: number) {
    this.residual = new Float64Array(order);
    this.factor = arena.matrix(maxPivots, order);
    this.coefficients = arena.vector(maxPivots);
    this.row = arena.vector(order);
  }

  start(matrix: Matrix): void {
    this.factor.shape(0, matrix.rows);
    for (let i = 0; i < matrix.rows; i++) this.residual[i] = matrix.get(i, i);
  }

  /** `matrix` is the one given to `start`, and the pivot's residual must be positive. */
  eliminate(matrix: Matrix, pivot: number): void {
    const { factor, residual } = this;
    const { rows: done, columns: n } = factor;
    const row = this.row.data;
    for (let k = 0; k < done; k++) this.coefficients.data[k] = -factor.get(k, pivot);
    for (let j = 0; j < n; j++) row[j] = matrix.get(pivot, j);
    addTransposedProduct(this.row, factor, this.coefficients);

    const scale = 1 / Math.sqrt(residual[pivot]);
    factor.shape(done + 1, n);
    for (let j = 0; j < n; j++) {
      const entry = row[j] * scale;
      factor.set(done, j, entry);
      residual[j] -= entry * entry;
    }
    residual[pivot] = 0;
  }
}
