import type { Arena } from '../linalg/arena';
import type { Matrix } from '../linalg/matrix';
import { rotate } from '../linalg/vectors';
import { MAX_ROWS, type Remainder } from './remainders';

/** Values this close are a tie, which goes to the first candidate. Rounding must not choose among symmetric ones. */
const TIE = 1e-9;

/** A set of points that can grow and shrink, with its Newton basis and its power function on all candidates. */
export class Interpolator {
  /** In the order of the basis, which is triangular on them. */
  readonly points: number[] = [];
  /** N, with K = NᵀN + the remainder. */
  readonly basis: Matrix;
  private readonly crossRows: Matrix;

  constructor(
    arena: Arena,
    readonly remainder: Remainder,
    maxPoints: number,
  ) {
    const { length } = remainder.squares;
    [this.basis, this.crossRows] = [arena.matrix(maxPoints, length), arena.matrix(MAX_ROWS, length)];
  }

  /** P² at each candidate. */
  get squares(): Float64Array {
    return this.remainder.squares;
  }

  /** Starts afresh, with the largest pivot first. Points that the others determine, as far as doubles can tell, are left out. */
  load(points: number[]): void {
    this.points.length = 0;
    this.basis.shape(0, this.squares.length);
    this.remainder.reset();
    while (this.points.length < points.length && this.add(this.highest(points)));
  }

  /** Adds up to so many points, each where the power is highest, and returns them. It ends where that is lost in rounding. */
  addGreedily(count: number): number[] {
    const { length } = this.points;
    while (this.points.length < length + count && this.add(this.highest()));
    return this.points.slice(length);
  }

  /** Where the power is highest, among these candidates or all. */
  highest(among?: number[]): number {
    const { squares } = this;
    let best = among?.[0] ?? 0;
    for (let k = 1; k < (among ?? squares).length; k++) {
      const j = among ? among[k] : k;
      if (squares[j] > (1 + TIE) * squares[best]) best = j;
    }
    return best;
  }

  /** False if the power at the point is lost in rounding. */
  add(point: number): boolean {
    const { basis, points, remainder } = this;
    if (!(this.squares[point] > remainder.floor)) return false;
    const row = basis.row(points.length);
    remainder.take(point, basis, row);
    for (const earlier of points) row[earlier] = 0;
    basis.shape(points.push(point), basis.columns);
    return true;
  }

  /** Givens' rotations make the basis triangular again, and leave what only this point explained in its last row. */
  remove(point: number): void {
    const { basis, points } = this;
    const first = points.indexOf(point);
    points.splice(first, 1);
    for (let k = first; k < points.length; k++) {
      const [upper, lower] = [basis.row(k), basis.row(k + 1)];
      const length = Math.hypot(upper[points[k]], lower[points[k]]);
      rotate(upper, lower, upper[points[k]] / length, lower[points[k]] / length);
      lower[points[k]] = 0;
    }
    this.remainder.giveBack(basis.row(points.length));
    basis.shape(points.length, basis.columns);
  }

  /** The remainder's rows at these candidates. The next call overwrites them. */
  rowsAt(indices: number[]): Matrix {
    this.remainder.rows(this.crossRows, indices, this.basis);
    return this.crossRows;
  }

  /** What the interpolant misses of a function, at each candidate. */
  errorOf(values: Float64Array): Float64Array {
    const error = values.slice();
    this.points.forEach((point, k) => {
      const row = this.basis.row(k);
      const coefficient = error[point] / row[point];
      for (let j = 0; j < error.length; j++) error[j] -= coefficient * row[j];
    });
    return error;
  }
}
