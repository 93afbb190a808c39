// A diagonal D with D ≽ K, which is what makes some relaxations concave.
import type { Arena } from '../linalg/arena';
import {
  cholesky,
  gram,
  invertFactor,
  scaleColumns,
  scaleRows,
  solveFactored,
  symmetricEigenvalues,
} from '../linalg/kernels';
import type { Block, Matrix } from '../linalg/matrix';

/** Above the error of the computed eigenvalue. */
const MARGIN = 1e-11;
/** The barrier's weight, as a share of the trace for each site. A warm start is first moved inside by about as much. */
const SCHEDULES = { cold: { first: 0.5, factor: 0.5, steps: 14 }, warm: { first: 0.02, factor: 0.4, steps: 3 } };

export class Cover {
  private readonly slack: Matrix;
  private readonly inverseFactor: Matrix;
  private readonly inverse: Matrix;
  private readonly values: Block;
  private readonly scratch: Block;

  constructor(arena: Arena, capacity: number) {
    [this.slack, this.inverseFactor, this.inverse] = Array.from({ length: 3 }, () => arena.matrix(capacity));
    [this.values, this.scratch] = [arena.vector(capacity), arena.vector(capacity)];
  }

  /** Scales `d` to its least multiple that covers K. So however `d` was found, the result is a cover. */
  fit(d: Float64Array, k: Matrix): boolean {
    const n = k.rows;
    let largest = 0;
    for (let i = 0; i < n; i++) largest = Math.max(largest, k.get(i, i) / d[i]);
    this.loadScaled(k, d, 1 / largest);
    if (!symmetricEigenvalues(this.values, this.slack, this.scratch)) return false;
    const factor =
      largest * (1 + MARGIN) * this.values.data.subarray(0, n).reduce((most, value) => Math.max(most, value));
    for (let i = 0; i < n; i++) d[i] *= factor;
    return factor > 0 && factor < Infinity;
  }

  /** Moves a cover towards the one of least Σ weight·d, by Newton's method on the barrier ldet(D − K). */
  lower(d: Float64Array, k: Matrix, weights: Float64Array, effort: keyof typeof SCHEDULES): void {
    const { slack, inverse, values: move } = this;
    const { first, factor, steps } = SCHEDULES[effort];
    const n = k.rows;
    let trace = 0;
    for (let i = 0; i < n; i++) trace += weights[i] * (d[i] *= 1 + first);
    let barrier = (first * trace) / n;
    for (let step = 0, isInside = this.factorSlack(k, d); step < steps && isInside; step++, barrier *= factor) {
      invertFactor(this.inverseFactor, slack);
      gram(inverse, this.inverseFactor, 'lower');
      for (let i = 0; i < n; i++) move.data[i] = inverse.get(i, i) - (weights[i] * d[i]) / barrier;
      for (let at = 0; at < n * inverse.stride; at++) inverse.data[at] *= inverse.data[at];
      if (!cholesky(inverse)) return;
      solveFactored(move, inverse);
      isInside = this.advance(d, k);
    }
  }

  /** Four fifths of a step that stays inside, so as not to land on the boundary. The move is in shares of each d. */
  private advance(d: Float64Array, k: Matrix): boolean {
    const move = this.values.data;
    const origin = d.slice(0, k.rows);
    const isInsideAt = (length: number): boolean => {
      for (let i = 0; i < origin.length; i++) d[i] = origin[i] * (1 + length * move[i]);
      return this.factorSlack(k, d);
    };
    for (let length = 1.25; length > 1e-3; length /= 1.6) if (isInsideAt(length)) return isInsideAt(0.8 * length);
    d.set(origin);
    return false;
  }

  private factorSlack(k: Matrix, d: Float64Array): boolean {
    this.loadScaled(k, d, -1);
    for (let i = 0; i < k.rows; i++) this.slack.addToDiagonal(i, 1);
    return cholesky(this.slack);
  }

  /** slack ← factor·D^(−½) K D^(−½). */
  private loadScaled(k: Matrix, d: Float64Array, factor: number): void {
    const { slack, scratch: roots } = this;
    for (let i = 0; i < k.rows; i++) roots.data[i] = 1 / Math.sqrt(d[i]);
    scaleRows(slack, k, roots);
    for (let i = 0; i < k.rows; i++) roots.data[i] *= factor;
    scaleColumns(slack, slack, roots);
  }
}
