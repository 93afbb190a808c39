// The kernel, less what some points explain. Its diagonal is the squared power function.
import { type Coordinates, pointOf } from '../common/points';
import type { Arena } from '../linalg/arena';
import { addTransposedProduct, columnSquares, multiply, updateByProduct } from '../linalg/kernels';
import type { Block, Matrix } from '../linalg/matrix';
import { dot, largestOf } from '../linalg/vectors';
import { type Kernel, kernelDiagonal, kernelRow } from './kernels';

export interface Remainder {
  /** P² at each candidate. */
  readonly squares: Float64Array;
  /** A P² below this is lost in rounding. */
  readonly floor: number;
  reset(): void;
  /** Moves what a point explains into `row`, the next row of the Newton basis. `basis` holds the earlier ones. */
  take(point: number, basis: Matrix, row: Float64Array): void;
  giveBack(row: Float64Array): void;
  /** out ← its rows at these candidates, at most `MAX_ROWS`. */
  rows(out: Matrix, indices: number[], basis: Matrix): void;
}

export const MAX_ROWS = 48;

const everyRow = (count: number): number[] => [...Array(count).keys()];

/** A difference from K keeps a few digits down to this share of it. */
const KERNEL_NOISE = 1e-13;

/** K − NᵀN, for the Newton basis N. */
export class KernelRemainder implements Remainder {
  readonly squares: Float64Array;
  readonly floor: number;
  private readonly diagonal: Float64Array;
  private readonly gathered: Matrix;
  private readonly coefficients: Block;
  private readonly vector: Block;

  constructor(
    arena: Arena,
    private readonly kernel: Kernel,
    private readonly coordinates: Coordinates,
    maxPoints: number,
  ) {
    this.diagonal = kernelDiagonal(kernel, coordinates);
    this.squares = this.diagonal.slice();
    this.floor = KERNEL_NOISE * largestOf(this.diagonal);
    this.gathered = arena.matrix(maxPoints, MAX_ROWS);
    [this.coefficients, this.vector] = [arena.vector(maxPoints), arena.vector(this.diagonal.length)];
  }

  reset(): void {
    this.squares.set(this.diagonal);
  }

  take(point: number, basis: Matrix, row: Float64Array): void {
    const { squares, coefficients, coordinates } = this;
    const values = kernelRow(
      this.kernel,
      coordinates,
      pointOf(coordinates, point),
      this.vector.data.subarray(0, row.length),
    );
    for (let k = 0; k < basis.rows; k++) coefficients.data[k] = -basis.get(k, point);
    addTransposedProduct(this.vector, basis, coefficients);
    const scale = 1 / Math.sqrt(squares[point]);
    for (let j = 0; j < row.length; j++) {
      row[j] = scale * values[j];
      squares[j] = Math.max(0, squares[j] - row[j] * row[j]);
    }
    squares[point] = 0;
  }

  giveBack(row: Float64Array): void {
    for (let j = 0; j < row.length; j++) this.squares[j] += row[j] * row[j];
  }

  rows(out: Matrix, indices: number[], basis: Matrix): void {
    const { coordinates, gathered } = this;
    out.zeros(indices.length, basis.columns);
    indices.forEach((index, i) => kernelRow(this.kernel, coordinates, pointOf(coordinates, index), out.row(i)));
    updateByProduct(out, -1, gathered.gather(basis, everyRow(basis.rows), basis.rows, indices, indices.length), basis);
  }
}

/** A row of a series keeps three digits down to this share of the largest that it has been. */
const ROW_NOISE = 1e-10;
/** Squares of smaller powers would leave the range of doubles. */
const LEAST_POWER = 1e-100;

/**
 * VᵀV, for the terms V of a series. Reflections take rows out of V and nothing is subtracted from K, so each row keeps
 * its own digits, however small it is. P is then good far below 1e-16.
 */
export class SeriesRemainder implements Remainder {
  readonly squares: Float64Array;
  private readonly left: Matrix;
  private readonly gathered: Matrix;
  private readonly reflector: Matrix;
  private readonly combined: Matrix;
  private readonly sums: Block;
  private readonly sizesOfTerms: number[];
  /** The largest that each row of `left` has been. */
  private sizes: number[] = [];

  /** `tail` is at least the length of the terms that were cut off. */
  constructor(
    arena: Arena,
    private readonly terms: Float64Array[],
    private readonly tail: number,
  ) {
    const [count, columns] = [terms.length, terms[0].length];
    this.squares = new Float64Array(columns);
    this.sizesOfTerms = terms.map(largestOf);
    [this.left, this.gathered] = [arena.matrix(count, columns), arena.matrix(count, MAX_ROWS)];
    [this.reflector, this.combined, this.sums] = [
      arena.matrix(1, count),
      arena.matrix(1, columns),
      arena.vector(columns),
    ];
  }

  get floor(): number {
    return Math.max(ROW_NOISE * Math.max(...this.sizes), 100 * this.tail, LEAST_POWER) ** 2;
  }

  reset(): void {
    const { left, terms } = this;
    left.zeros(terms.length, this.squares.length);
    terms.forEach((term, k) => left.row(k).set(term));
    this.sizes = [...this.sizesOfTerms];
    this.measure();
  }

  /** Householder's reflection, onto the row where the point's column is largest. */
  take(point: number, _: Matrix, row: Float64Array): void {
    const { left, reflector, combined, sizes } = this;
    const v = reflector.zeros(1, left.rows).row(0);
    for (let k = 0; k < v.length; k++) v[k] = left.get(k, point);
    const pivot = v.reduce((best, entry, k) => (Math.abs(entry) > Math.abs(v[best]) ? k : best), 0);
    v[pivot] += Math.sign(v[pivot]) * Math.sqrt(dot(v, v));
    const scale = Math.sqrt(2 / dot(v, v));
    for (let k = 0; k < v.length; k++) v[k] *= scale;
    addTransposedProduct(combined.zeros(1, left.columns), left, reflector);
    updateByProduct(left, -1, reflector, combined);
    const reach = largestOf(combined.row(0));
    for (let k = 0; k < v.length; k++) {
      sizes[k] = Math.max(sizes[k], Math.abs(v[k]) * reach);
      if (k !== pivot) left.set(k, point, 0);
    }

    const last = left.rows - 1;
    row.set(left.row(pivot));
    left.row(pivot).set(left.row(last));
    left.row(last).fill(0);
    left.shape(last, left.columns);
    sizes.copyWithin(pivot, last).pop();
    this.measure();
  }

  giveBack(row: Float64Array): void {
    const { left } = this;
    left
      .shape(left.rows + 1, left.columns)
      .row(left.rows - 1)
      .set(row);
    this.sizes.push(largestOf(row));
    for (let j = 0; j < row.length; j++) this.squares[j] += row[j] * row[j];
  }

  rows(out: Matrix, indices: number[]): void {
    const { left, gathered } = this;
    multiply(out, gathered.gather(left, everyRow(left.rows), left.rows, indices, indices.length), left);
  }

  private measure(): void {
    columnSquares(this.sums, this.left);
    this.squares.set(this.sums.data.subarray(0, this.squares.length));
  }
}
