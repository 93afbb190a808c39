// A covariance FFᵀ + D, where F has far fewer columns than rows. Nothing here is of order n × n.
import { Arena } from './arena';
import { cholesky, logDetOfFactor, multiply, symmetricEigenpairs, transpose, updateByGram } from './kernels';
import type { Matrix } from './matrix';

/** Plain data. */
export interface Factor {
  /** F, row-major, and the number of its columns. */
  rows: Float64Array;
  width: number;
  /** The diagonals of D and of the whole. D is 0 only at a site without variance. */
  own: Float64Array;
  variances: Float64Array;
  /** The columns are principal axes under these weights, which sum to 1: FᵀWF = Diag(powers), largest first. */
  weights: Float64Array;
  powers: Float64Array;
}

type Rows = Pick<Factor, 'rows' | 'width'>;

/** So many sites stay in the cache while a kernel works on them. */
export const BLOCK_SITES = 128;

/** Brings the rows of F to the kernels, a block of sites at a time. */
export class FactorBlocks {
  private readonly block: Matrix;
  private readonly turned: Matrix;

  /** Only the first `depth` columns of F count. */
  constructor(
    arena: Arena,
    private readonly factor: Rows,
    readonly depth: number = factor.width,
  ) {
    [this.block, this.turned] = [arena.matrix(BLOCK_SITES, depth), arena.matrix(depth, BLOCK_SITES)];
  }

  /** Each block has a row for each site. `first` counts along `sites`, or along all if there is no list. */
  forRows(sites: ArrayLike<number> | null, visit: (block: Matrix, first: number) => void): void {
    const [{ rows, width }, { block, depth }] = [this.factor, this];
    for (let first = 0, count = sites?.length ?? rows.length / width; first < count; first += BLOCK_SITES) {
      const length = Math.min(BLOCK_SITES, count - first);
      const { data, stride } = length === block.rows ? block : block.zeros(length, depth);
      for (let i = 0; i < length; i++) {
        const start = (sites ? sites[first + i] : first + i) * width;
        data.set(rows.subarray(start, start + depth), i * stride);
      }
      visit(block, first);
    }
  }

  /** The same with a column for each site. */
  forColumns(sites: ArrayLike<number> | null, visit: (block: Matrix, first: number) => void): void {
    this.forRows(sites, (block, first) => {
      transpose(this.turned, block);
      visit(this.turned, first);
    });
  }

  /** out ← a column for each of a few sites. */
  gather(out: Matrix, sites: ArrayLike<number>): Matrix {
    const [{ rows, width }, { data, stride }] = [this.factor, out.zeros(this.depth, sites.length)];
    for (let j = 0; j < sites.length; j++)
      for (let k = 0, start = sites[j] * width; k < this.depth; k++) data[k * stride + j] = rows[start + k];
    return out;
  }
}

/** FᵀWF, in an arena that has been given no other work. */
export function weightedGram(arena: Arena, factor: Rows, weights: Float64Array): Matrix {
  const [sum, blocks] = [arena.matrix(factor.width), new FactorBlocks(arena, factor)];
  blocks.forRows(null, (block, first) => {
    const { data, stride, rows, columns } = block;
    for (let i = 0; i < rows; i++)
      for (let at = i * stride, end = at + columns, root = Math.sqrt(weights[first + i]); at < end; at++)
        data[at] *= root;
    updateByGram(sum, 1, block);
  });
  return sum;
}

/** Writes F along its first `count` principal axes to `out`, which may be its own rows if that is all of them. Gives the powers. */
export function turnToAxes(
  out: Float64Array,
  factor: Rows,
  weights: Float64Array,
  count: number = factor.width,
): Float64Array {
  const [arena, { width }] = [new Arena(), factor];
  const products = weightedGram(arena, factor, weights);
  const [vectors, axes, turned] = [arena.matrix(width), arena.matrix(width, count), arena.matrix(BLOCK_SITES, count)];
  const [values, scratch, blocks] = [arena.vector(width), arena.vector(width), new FactorBlocks(arena, factor)];
  let trace = Number.MIN_VALUE;
  for (let k = 0; k < width; k++) trace += products.get(k, k);
  for (let at = 0; at < products.capacity; at++) products.data[at] /= trace;
  if (!symmetricEigenpairs(values, vectors, products, scratch)) throw new Error('The principal axes did not converge.');
  const order = Array.from({ length: width }, (_, k) => k)
    .sort((a, b) => values.data[b] - values.data[a])
    .slice(0, count);
  order.forEach((k, column) => vectors.row(k).forEach((entry, i) => axes.set(i, column, entry)));
  blocks.forColumns(null, (block, first) => {
    multiply(turned, block, axes);
    for (let i = 0; i < turned.rows; i++) out.set(turned.row(i), (first + i) * count);
  });
  return Float64Array.from(order, (k) => trace * Math.max(0, values.data[k]));
}

/** The same covariance, along the axes for these weights. */
export function withWeights(factor: Factor, weights: Float64Array): Factor {
  if (weights.every((weight, site) => Math.abs(weight - factor.weights[site]) <= 1e-14 * weight)) return factor;
  const rows = new Float64Array(factor.rows.length);
  return { ...factor, rows, weights, powers: turnToAxes(rows, factor, weights) };
}

/** They sum to 1. By default all are equal. */
export function sharesOf(weights: ArrayLike<number> | null | undefined, count: number): Float64Array {
  const shares = weights ? Float64Array.from(weights) : new Float64Array(count).fill(1);
  const total = shares.reduce((sum, weight) => sum + weight);
  return shares.map((weight) => weight / total);
}

/** ldet D + ldet(I + FᵀD⁻¹F). Null if a site has no variance. */
export function logDetOf(factor: Factor): number | null {
  if (factor.own.includes(0)) return null;
  const inner = weightedGram(
    new Arena(),
    factor,
    factor.own.map((own) => 1 / own),
  );
  for (let k = 0; k < inner.rows; k++) inner.addToDiagonal(k, 1);
  return cholesky(inner) ? factor.own.reduce((sum, own) => sum + Math.log(own), logDetOfFactor(inner)) : null;
}
