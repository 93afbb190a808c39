import {
  cholesky,
  columnMagnitudes,
  multiply,
  multiplyUpper,
  pivotedRows,
  scaleColumns,
  solveFactor,
  transpose,
  turnRows,
  weightedColumnSquares,
} from '../../../../../linalg/kernels';
import { type Block, type Matrix, paddedSize } from '../../../../../linalg/matrix';
import type { Subproblem } from '../../../determinant/subproblem';

/** Some rows of a positive semidefinite matrix A, whose entries are at most about 1, and a weight y for each. */
export interface WeightedRows {
  readonly rows: Matrix;
  /** Their columns at the picked sites. */
  readonly block: Matrix;
  readonly picked: Int32Array;
  readonly weights: Block;
}

export interface Accuracy {
  /** Steps of the iteration among the picked sites alone, before the one that reaches all sites. */
  steps: number;
  /** Jacobi sweeps at most, and the cosine that they leave. */
  turns: number;
  cosine: number;
}

/** Of the first pivot to the last. */
const MAX_FLAT_RATIO = 100;
/** Keeps the vectors' own small matrix regular. */
const JITTER = 1e-12;

/**
 * With A = FFᵀ, the leading eigenpairs of FᵀYF, by subspace iteration that never forms F. However far the iteration
 * has got, the vectors u are orthogonal and at most of length 1, and that is all that a plane needs of them.
 */
export class LeadingSubspace {
  /** F·u for each vector, as a row over the node's free sites. The eigenvalues fall, or nearly so. */
  readonly loadings: Matrix;
  readonly eigenvalues: Block;
  /** The column of each site in `loadings`, which may be from before some sites were fixed out. */
  private readonly columnOf: Int32Array;
  /** The loadings of the picked sites. */
  private readonly own: Matrix;
  private readonly weighted: Matrix;
  private readonly basis: Matrix;
  private readonly image: Matrix;
  private readonly overlaps: Matrix;
  private readonly rotation: Matrix;
  private readonly lengths: Block;
  private readonly residual: Block;
  private readonly order: Int32Array;

  constructor(
    private readonly node: Subproblem,
    maxVectors: number,
    maxRows: number,
  ) {
    const { arena, siteCount: n } = node.objective;
    const most = paddedSize(maxVectors);
    this.loadings = arena.matrix(most, n);
    [this.own, this.weighted, this.basis, this.image] = [0, 1, 2, 3].map(() => arena.matrix(maxRows + 4, most + 4));
    [this.overlaps, this.rotation] = [arena.matrix(most), arena.matrix(most)];
    [this.eigenvalues, this.lengths, this.residual] = [arena.vector(most), arena.vector(most), arena.vector(maxRows)];
    [this.columnOf, this.order] = [new Int32Array(n), new Int32Array(n + most)];
  }

  /** Starts afresh, from the columns of a pivoted Cholesky factor. False if the arithmetic fails. */
  restart(support: WeightedRows, vectors: number, accuracy: Accuracy): boolean {
    const { own, eigenvalues: pivots } = this;
    const { block, weights } = support;
    pivotedRows(own, pivots, block, vectors, weights, this.residual);
    // Each step multiplies the vectors' errors by the ratio of the eigenvalues, so it takes a small one to skip this.
    const isFlat = pivots.data[0] < MAX_FLAT_RATIO * pivots.data[own.rows - 1];
    multiply(own, this.basisFor(weights), block);
    return (isFlat || this.orthonormalise(own, own)) && this.iterate(support, 1, accuracy);
  }

  /** Goes on from the last vectors, under new weights. False if the arithmetic fails. */
  advance(support: WeightedRows, accuracy: Accuracy): boolean {
    const { order: columns, columnOf } = this;
    const { picked, block } = support;
    const { sites } = this.node;
    for (let i = 0; i < block.rows; i++) columns[i] = columnOf[sites[picked[i]]];
    this.own.gatherColumns(this.loadings, columns, block.rows);
    return this.iterate(support, accuracy.steps, accuracy);
  }

  private iterate(support: WeightedRows, steps: number, { turns, cosine }: Accuracy): boolean {
    const { own, loadings, image, columnOf } = this;
    const { rows, block, picked, weights } = support;
    for (let step = 0; step < steps; step++) {
      multiply(own, this.basisFor(weights), block);
      if (!this.orthonormalise(own, own)) return false;
    }
    this.turnToEigenvectors(weights, turns, cosine);

    multiply(loadings, this.basisFor(weights), rows);
    if (!this.orthonormalise(loadings, own.gatherColumns(loadings, picked, block.rows))) return false;
    transpose(image, own.gatherColumns(loadings, picked, block.rows));
    weightedColumnSquares(this.eigenvalues, image, weights);
    const { sites, count } = this.node;
    for (let j = 0; j < count; j++) columnOf[sites[j]] = j;
    return true;
  }

  /** The next vectors are Fᵀ times its columns. */
  private basisFor(weights: Block): Matrix {
    scaleColumns(this.weighted, this.own, weights);
    transpose(this.basis, this.weighted);
    return this.basis;
  }

  /** Of the vectors of `basis`, given their loadings, and those at the picked sites. */
  private orthonormalise(loadings: Matrix, atPicked: Matrix): boolean {
    const { basis, image, overlaps, lengths } = this;
    transpose(image, atPicked);
    multiplyUpper(overlaps, basis, image);
    // Rounding in these products must leave the vectors too short, and never too long.
    columnMagnitudes(lengths, basis);
    const margin = (basis.rows + basis.columns) * Number.EPSILON;
    for (let l = 0; l < basis.columns; l++) overlaps.addToDiagonal(l, margin * lengths.data[l] ** 2 || 1);
    if (!cholesky(overlaps)) return false;
    solveFactor(loadings, overlaps);
    return true;
  }

  /** Rayleigh and Ritz. Jacobi turns the rows of a matrix's Cholesky factor into multiples of its eigenvectors. */
  private turnToEigenvectors(weights: Block, turns: number, cosine: number): void {
    const { own, image, overlaps, rotation, eigenvalues, order } = this;
    transpose(image, own);
    multiplyUpper(overlaps, this.basisFor(weights), image);
    const count = own.rows;
    for (let l = 0; l < count; l++) overlaps.addToDiagonal(l, JITTER * overlaps.get(l, l) || Number.EPSILON ** 2);
    if (!cholesky(overlaps)) return;
    overlaps.clearLower();
    for (let turn = 0; turn < turns && turnRows(eigenvalues, overlaps, cosine); turn++);
    // By insertion, since they are nearly in order.
    const lambda = eigenvalues.data;
    for (let l = 0; l < count; l++) {
      let at = l;
      for (; at > 0 && lambda[order[at - 1]] < lambda[l]; at--) order[at] = order[at - 1];
      order[at] = l;
    }
    transpose(rotation, overlaps);
    multiply(image, overlaps.gatherColumns(rotation, order, count), own);
    own.copy(image);
  }
}
