import type { Arena } from '../linalg/arena';
import { cholesky, columnSquares, invertFactor, updateByGram } from '../linalg/kernels';
import type { Block, Matrix } from '../linalg/matrix';

/** As shares of the mean curvature: what holds the sum, what holds each weight, and what holds one at the distance `edge` from 0 or 1. */
const HOLD = { sum: 10, each: 0.02, atEdge: 0.02, edge: 0.02 };
const LEAST_STIFFNESS = 1e-3;

/** How far the maximum of a quadratic model falls when one weight is forced away from it, and the others make up for that. */
export class FallEstimate {
  private readonly system: Matrix;
  private readonly inverse: Matrix;
  private readonly diagonal: Block;
  private readonly places: Int32Array;

  constructor(arena: Arena, maxRows: number) {
    [this.system, this.inverse, this.diagonal] = [arena.matrix(maxRows), arena.matrix(maxRows), arena.vector(maxRows)];
    this.places = new Int32Array(maxRows);
  }

  /** Moving weight j by d costs about ½·out[j]·d². It is written for the picked weights above 0. False if the arithmetic fails. */
  stiffnesses(out: Float64Array, x: Float64Array, curvature: Matrix, picked: Int32Array): boolean {
    const { system, inverse, places, diagonal } = this;
    let count = 0;
    let typical = 0;
    let mass = 0;
    for (let i = 0; i < curvature.rows; i++) {
      if (x[picked[i]] > 0) places[count++] = i;
      typical += x[picked[i]] * curvature.get(i, i);
      mass += x[picked[i]];
    }
    typical /= mass;
    const barrierAt = (k: number): number => {
      const weight = x[picked[places[k]]];
      return (HOLD.atEdge * typical) / (Math.min(weight, 1 - weight) + HOLD.edge);
    };
    system.gather(curvature, places, count, places, count);
    inverse.zeros(1, count).data.fill(Math.sqrt(HOLD.sum * typical), 0, count);
    updateByGram(system, 1, inverse);
    for (let k = 0; k < count; k++) system.addToDiagonal(k, HOLD.each * typical + barrierAt(k));
    if (!cholesky(system)) return false;
    invertFactor(inverse, system);
    columnSquares(diagonal, inverse);
    // A weight's own barrier does not hold it, since it is moved by force.
    for (let k = 0; k < count; k++)
      out[picked[places[k]]] = Math.max(LEAST_STIFFNESS, 1 / diagonal.data[k] - barrierAt(k));
    return true;
  }
}
