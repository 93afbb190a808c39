// Features of the places, B with BᵀB ≈ GGᵀ, whose rank does not grow with the grid.
import { InputError } from '../common/inputError';
import type { Arena } from '../linalg/arena';
import { columnSquares, updateByProduct } from '../linalg/kernels';
import { type ImplicitMatrix, LowRankFactor, POOL_FACTOR } from '../linalg/lowRankFactor';
import { PANEL_WIDTH, Panels } from '../linalg/panels';
import { MAX_FEATURE_ENTRIES, MAX_RANK, MAX_SIGNAL } from './limits';
import { forEachRun, type Operator, sensorGram } from './operator';

export interface Features {
  /** A column for each place that was asked for. Earlier rows tell more. */
  matrix: Panels;
  /** The squared length of what each place's row of G has beyond its features. */
  missing: Float64Array;
}

/** Each block of pivots costs a pass over G. */
const BLOCK = 128;

function sumOfLargest(values: Float64Array, count: number): number {
  return values.toSorted().reduce((sum, value, i) => (i < values.length - count ? sum : sum + value), 0);
}

/** GGᵀ on these places. */
export function signalCovariance(arena: Arena, operator: Operator, places: number[]): ImplicitMatrix {
  const [left, right] = [arena.matrix(PANEL_WIDTH, POOL_FACTOR * BLOCK), arena.matrix(PANEL_WIDTH)];
  const squares = arena.vector(PANEL_WIDTH);
  const diagonal = new Float64Array(places.length);
  forEachRun(places.length, (start, width) =>
    forEachRun(operator.modes, (first, count) => {
      columnSquares(squares, operator.tile(right, places.slice(start, start + width), first, count));
      for (let j = 0; j < width; j++) diagonal[start + j] += squares.data[j];
    }),
  );
  return {
    diagonal,
    block(out, indices) {
      const chosen = indices.map((i) => places[i]);
      sensorGram(out, operator, chosen, left);
    },
    rows(out, indices) {
      const chosen = indices.map((i) => places[i]);
      out.zeros(chosen.length);
      forEachRun(operator.modes, (first, count) => {
        operator.tile(left, chosen, first, count);
        out.forEach((panel, start) =>
          updateByProduct(panel, 1, left, operator.tile(right, places.slice(start, start + PANEL_WIDTH), first, count)),
        );
      });
    },
  };
}

/** The most that so many sensors can see, over their noise. */
export function checkedSignal({ diagonal }: ImplicitMatrix, size: number, sigma: number): number {
  const signal = sumOfLargest(diagonal, size);
  if (signal <= MAX_SIGNAL) return signal;
  const least = 10 ** Math.ceil(Math.log10((sigma * signal) / MAX_SIGNAL));
  throw new InputError(
    `The readings are too exact for double precision, so raise σ${least < Infinity ? ` to ${least.toExponential(0)} or more` : ', or scale the matrix down'}.`,
  );
}

/** G itself. */
export function uncompressed(arena: Arena, operator: Operator, places: number[]): Features {
  const matrix = new Panels(arena, operator.modes, places.length);
  matrix.forEach((panel, first) => operator.tile(panel, places.slice(first, first + PANEL_WIDTH), 0, operator.modes));
  return { matrix, missing: new Float64Array(places.length) };
}

/** Adds rows until any `size` places together miss at most `tolerance`, or memory is full. Yields after each block. */
export function* compress(
  arena: Arena,
  covariance: ImplicitMatrix,
  modes: number,
  size: number,
  tolerance: number,
): Generator<Features> {
  const count = covariance.diagonal.length;
  const maxRank = Math.min(count, modes, MAX_RANK, Math.floor(MAX_FEATURE_ENTRIES / count));
  const lowRank = new LowRankFactor(arena, count, maxRank, BLOCK);
  const { factor: matrix, residual: missing } = lowRank;
  lowRank.start(covariance);
  do {
    // With a row for each mode, what is left is rounding.
    yield { matrix, missing: matrix.rows === modes ? missing.fill(0) : missing };
  } while (sumOfLargest(missing, size) > tolerance && lowRank.extend(covariance, tolerance / size));
}

/** The fewest rows after which `size` typical places miss at most `tolerance`, and what each place then misses. */
export function leadingRows({ matrix, missing }: Features, size: number, tolerance: number): [number, Float64Array] {
  let [rank, left] = [matrix.rows, missing];
  for (; rank > 1; rank--) {
    const more = left.slice();
    matrix.forEach((panel, first) => {
      for (let j = 0; j < panel.columns; j++) more[first + j] += panel.get(rank - 1, j) ** 2;
    });
    if (size * more.reduce((sum, part) => sum + part) > tolerance * more.length) break;
    left = more;
  }
  return [rank, left];
}
