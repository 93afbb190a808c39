import { cholesky, columnSquares, solveFactor, updateByGram, updateByProduct } from '../../../linalg/kernels';
import type { Block, Matrix } from '../../../linalg/matrix';
import type { NodeSites } from '../../../search/nodeSites';
import type { Objective } from './objective';

/**
 * R + nugget·I on a node's free sites, given those fixed in. It is rebuilt from the original matrix at each node, so
 * rounding does not pile up with depth, and only the rows that are asked for are worked out.
 */
export class Conditional {
  readonly diagonal: Float64Array;
  /** Of the matrix on the sites fixed in. */
  readonly factor: Matrix;
  private readonly coupling: Matrix;
  private readonly pickedCoupling: Matrix;
  private readonly explained: Block;
  private readonly pickedSites: Int32Array;

  constructor(
    private readonly node: NodeSites & { objective: Objective },
    private readonly nugget: number,
  ) {
    const { arena, siteCount, size } = node.objective;
    this.factor = arena.matrix(size);
    [this.coupling, this.pickedCoupling] = [arena.matrix(size, siteCount), arena.matrix(size, siteCount)];
    this.explained = arena.vector(siteCount);
    this.diagonal = new Float64Array(siteCount);
    this.pickedSites = new Int32Array(siteCount);
  }

  /** Follows the node. False if the sites fixed in are singular. */
  update(): boolean {
    const { factor, coupling, nugget } = this;
    const { objective, sites, count, fixedIn, fixedInCount } = this.node;
    factor.gather(objective.correlation, fixedIn, fixedInCount, fixedIn, fixedInCount);
    for (let i = 0; i < fixedInCount; i++) factor.addToDiagonal(i, nugget);
    if (!cholesky(factor)) return false;
    solveFactor(coupling.gather(objective.correlation, fixedIn, fixedInCount, sites, count), factor);
    columnSquares(this.explained, coupling);
    for (let row = 0; row < count; row++)
      this.diagonal[row] = Number(objective.variance[sites[row]] > 0) + nugget - this.explained.data[row];
    return true;
  }

  whole(out: Matrix): Matrix {
    const { objective, sites, count } = this.node;
    updateByGram(out.gather(objective.correlation, sites, count, sites, count), -1, this.coupling);
    for (let row = 0; row < count; row++) out.addToDiagonal(row, this.nugget);
    return out;
  }

  /** On the first `length` of these rows. */
  block(out: Matrix, picked: Int32Array, length: number): Matrix {
    const { pickedSites, pickedCoupling, coupling } = this;
    const { objective, sites } = this.node;
    for (let i = 0; i < length; i++) pickedSites[i] = sites[picked[i]];
    out.gather(objective.correlation, pickedSites, length, pickedSites, length);
    updateByGram(out, -1, pickedCoupling.gatherColumns(coupling, picked, length));
    for (let i = 0; i < length; i++) out.addToDiagonal(i, this.nugget);
    return out;
  }

  /** The first `length` of these rows. */
  rows(out: Matrix, picked: Int32Array, length: number): Matrix {
    const { pickedSites, pickedCoupling, coupling } = this;
    const { objective, sites, count } = this.node;
    for (let i = 0; i < length; i++) pickedSites[i] = sites[picked[i]];
    out.gather(objective.correlation, pickedSites, length, sites, count);
    updateByProduct(out, -1, pickedCoupling.gatherColumns(coupling, picked, length), coupling);
    for (let i = 0; i < length; i++) out.data[i * out.stride + picked[i]] += this.nugget;
    return out;
  }
}
