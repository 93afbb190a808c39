import { addTransposedProduct, cholesky, multiply, solveFactor, turnRows } from '../../../../../linalg/kernels';
import { type Block, type Matrix, paddedSize } from '../../../../../linalg/matrix';
import type { Subproblem } from '../../../determinant/subproblem';

/** Some rows of a positive semidefinite matrix A, whose entries are at most about 1, and a weight y for each. */
export interface WeightedRows {
  readonly rows: Matrix;
  readonly picked: Int32Array;
  readonly weights: Float64Array;
}

/**
 * With A = FFᵀ, the leading eigenpairs of FᵀYF, by subspace iteration that never forms F. However far the iteration
 * has got, the vectors u are orthogonal and at most of length 1, and that is all that a plane needs of them.
 */
export class LeadingSubspace {
  /** F·u for each vector, as a row over the node's free sites. In no order. */
  readonly loadings: Matrix;
  readonly eigenvalues: Block;
  /** The column of each site in `loadings`, which may be from before some sites were fixed. */
  private readonly columnOf: Int32Array;
  private readonly basis: Matrix;
  private readonly image: Matrix;
  private readonly overlaps: Matrix;
  private readonly column: Block;
  private readonly coefficients: Block;
  private readonly scratch: Float64Array;

  constructor(
    private readonly node: Subproblem,
    maxVectors: number,
    maxRows: number,
  ) {
    const { arena, siteCount: n } = node.objective;
    const most = paddedSize(maxVectors);
    this.loadings = arena.matrix(most, n);
    [this.basis, this.image] = [0, 1].map(() => arena.matrix(maxRows + 4, most + 4));
    this.overlaps = arena.matrix(most);
    [this.eigenvalues, this.coefficients, this.column] = [arena.vector(most), arena.vector(most), arena.vector(n)];
    this.columnOf = new Int32Array(n);
    this.scratch = new Float64Array(n + most);
  }

  /** Starts afresh, from the columns of a pivoted Cholesky factor. */
  restart({ rows, picked, weights }: WeightedRows, vectors: number): void {
    const { loadings, column, coefficients, scratch: residual } = this;
    const { count } = this.node;
    for (let i = 0; i < rows.rows; i++) residual[i] = rows.get(i, picked[i]);
    loadings.zeros(vectors, count).shape(0, count);
    for (let done = 0; done < vectors; done++) {
      let pivot = 0;
      for (let i = 1; i < rows.rows; i++) if (weights[i] * residual[i] > weights[pivot] * residual[pivot]) pivot = i;
      if (!(weights[pivot] * residual[pivot] > 0)) break;
      for (let l = 0; l < done; l++) coefficients.data[l] = -loadings.get(l, picked[pivot]);
      for (let j = 0; j < count; j++) column.data[j] = rows.get(pivot, j);
      addTransposedProduct(column, loadings, coefficients);
      const scale = 1 / Math.sqrt(residual[pivot]);
      loadings.shape(done + 1, count);
      for (let j = 0; j < count; j++) loadings.set(done, j, scale * column.data[j]);
      for (let i = 0; i < rows.rows; i++) residual[i] -= loadings.get(done, picked[i]) ** 2;
      residual[pivot] = 0;
    }
    this.noteColumns();
  }

  /** One step of the iteration, and up to so many Jacobi sweeps. False if the arithmetic fails. */
  advance({ rows, picked, weights }: WeightedRows, sweeps: number, tolerance: number): boolean {
    const { loadings, basis, image, overlaps, columnOf, scratch: lengths } = this;
    const { sites } = this.node;
    const [vectors, length] = [loadings.rows, rows.rows];
    basis.zeros(length, vectors);
    for (let l = 0; l < vectors; l++) {
      let sum = 0;
      for (let i = 0; i < length; i++) {
        const column = columnOf[sites[picked[i]]];
        const entry = column < 0 ? 0 : weights[i] * loadings.data[l * loadings.stride + column];
        basis.data[i * basis.stride + l] = entry;
        sum += Math.abs(entry);
      }
      lengths[l] = sum;
    }
    multiply(loadings, basis, rows);
    this.noteColumns();

    image.zeros(length, vectors);
    for (let i = 0; i < length; i++)
      for (let l = 0; l < vectors; l++)
        image.data[i * image.stride + l] = loadings.data[l * loadings.stride + picked[i]];
    multiply(overlaps, basis, image);
    // Rounding in these products must leave the vectors too short, and never too long.
    const margin = (length + vectors) * Number.EPSILON;
    for (let l = 0; l < vectors; l++) overlaps.addToDiagonal(l, margin * lengths[l] ** 2 || 1);
    if (!cholesky(overlaps)) return false;
    solveFactor(loadings, overlaps);

    const weighted = image.zeros(vectors, length);
    for (let i = 0; i < length; i++) {
      const root = Math.sqrt(weights[i]);
      for (let l = 0; l < vectors; l++)
        weighted.data[l * weighted.stride + i] = root * loadings.data[l * loadings.stride + picked[i]];
    }
    for (let sweep = 0; sweep < sweeps && turnRows(this.eigenvalues, weighted, loadings, tolerance); sweep++);
    return true;
  }

  private noteColumns(): void {
    const { sites, count } = this.node;
    this.columnOf.fill(-1);
    for (let j = 0; j < count; j++) this.columnOf[sites[j]] = j;
  }
}
