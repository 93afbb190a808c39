// The matrix that a factorization bound works on: the node's own, or its inverse.
import { cholesky, gram, invertFactor, logDetOfFactor, scaleColumns, scaleRows } from '../../../../../linalg/kernels';
import type { Block, Matrix } from '../../../../../linalg/matrix';
import { Conditional } from '../../../determinant/conditional';
import type { Subproblem } from '../../../determinant/subproblem';

/**
 * For any `size` of the node's rows, the design that they stand for is worth at most `offset` + ldet of this matrix on
 * them + Σ logVariance over them. Unlike linx, the bound is false for a matrix that rounding has left indefinite, so
 * the objective's nugget is added to the diagonal. That can only raise a determinant.
 */
export interface Side {
  /** 1 where the rows taken are the sites chosen, and −1 where they are the sites left out. */
  readonly sign: 1 | -1;
  readonly size: number;
  readonly offset: number;
  readonly diagonal: Float64Array;
  readonly logVariance: Float64Array;
  /** Follows the node. False if the arithmetic fails. */
  update(): boolean;
  rows(out: Matrix, picked: Int32Array, length: number): Matrix;
  /** The same rows, with only their own columns. */
  block(out: Matrix, picked: Int32Array, length: number): Matrix;
}

export class ChosenSide extends Conditional implements Side {
  readonly sign = 1;
  readonly logVariance: Float64Array;
  size = 0;
  offset = NaN;

  constructor(private readonly subproblem: Subproblem) {
    super(subproblem, subproblem.objective.nugget);
    this.logVariance = subproblem.logVariance;
  }

  override update(): boolean {
    const { objective, fixedIn, size } = this.subproblem;
    if (!super.update()) return false;
    this.size = size;
    this.offset = objective.logDet(this.factor, fixedIn);
    return true;
  }
}

/** ldet C[S] = ldet C + ldet C⁻¹[N∖S]. */
export class LeftOutSide implements Side {
  readonly sign = -1;
  readonly diagonal: Float64Array;
  readonly logVariance: Float64Array;
  size = 0;
  offset = NaN;
  private readonly chosen: ChosenSide;
  private readonly inverse: Matrix;
  private readonly inverseFactor: Matrix;
  private readonly scales: Block;
  private readonly everyRow: Int32Array;

  constructor(private readonly node: Subproblem) {
    const { arena, siteCount: n, nugget } = node.objective;
    this.chosen = new ChosenSide(node);
    [this.inverse, this.inverseFactor] = [arena.matrix(n), arena.matrix(n)];
    [this.logVariance, this.scales] = [new Float64Array(n), arena.vector(n)];
    this.everyRow = Int32Array.from(this.logVariance.keys());
    this.diagonal = new Float64Array(n).fill(1 + nugget);
  }

  update(): boolean {
    const { chosen, inverse, inverseFactor, node, scales } = this;
    if (!chosen.update() || !cholesky(chosen.whole(inverse))) return false;
    this.size = node.count - node.size;
    this.offset = chosen.offset + logDetOfFactor(inverse);
    invertFactor(inverseFactor, inverse);
    gram(inverse, inverseFactor, 'lower');
    for (let row = 0; row < node.count; row++) {
      this.offset += node.logVariance[row];
      this.logVariance[row] = Math.log(inverse.get(row, row)) - node.logVariance[row];
      scales.data[row] = 1 / Math.sqrt(inverse.get(row, row));
    }
    scaleRows(inverse, inverse, scales);
    scaleColumns(inverse, inverse, scales);
    for (let row = 0; row < node.count; row++) inverse.set(row, row, this.diagonal[row]);
    return true;
  }

  rows(out: Matrix, picked: Int32Array, length: number): Matrix {
    return out.gather(this.inverse, picked, length, this.everyRow, this.node.count);
  }

  block(out: Matrix, picked: Int32Array, length: number): Matrix {
    return out.gather(this.inverse, picked, length, picked, length);
  }
}
