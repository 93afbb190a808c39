// How good a set of points is.
import { Arena } from '../linalg/arena';
import { gram, invertFactor, largestEigenvalue } from '../linalg/kernels';
import { largestOf } from '../linalg/vectors';
import { isAtStart } from './kernels';
import type { Space } from './space';
import type { TestFunction, TestName } from './testFunctions';

export interface Design {
  /** Ascending indices of candidates. */
  selected: number[];
  /** The power function at each candidate, with 0 where it is lost in rounding. */
  power: Float64Array;
  /** Its largest value, or an upper limit on it if `isPowerResolved` is false. */
  maxPower: number;
  isPowerResolved: boolean;
  /** Of the kernel matrix. If that is singular as far as doubles can tell, this is a lower limit and `logDet` is null. */
  condition: number;
  logDet: number | null;
  /** What interpolation misses of each test function, at each candidate. */
  errors: Record<TestName, Float64Array>;
}

export function assess(
  { interpolator, kernel, coordinates }: Space,
  points: number[],
  tests: Record<TestName, TestFunction>,
): Design {
  interpolator.load(points);
  const { basis, squares, points: pivots } = interpolator;
  const { floor } = interpolator.remainder;
  const [rank, worst] = [pivots.length, largestOf(squares)];
  const isRegular = rank === points.length;

  const arena = new Arena();
  const [factor, inverse, square] = [0, 1, 2].map(() => arena.matrix(rank));
  const scratch = [arena.vector(rank), arena.vector(rank)] as const;
  factor.gather(basis, [...pivots.keys()], rank, pivots, rank);
  gram(square, factor);
  const largest = rank > 0 ? largestEigenvalue(square, ...scratch) : floor;
  invertFactor(inverse, factor);
  gram(square, inverse, 'lower');
  const errors = Object.entries(tests).map(([name, { values }]) => [name, interpolator.errorOf(values)]);
  return {
    selected: points.toSorted((a, b) => a - b),
    power: squares.map((value) => (value > floor ? Math.sqrt(value) : 0)),
    maxPower: points.length === squares.length ? 0 : Math.sqrt(Math.max(worst, floor)),
    isPowerResolved:
      points.length === squares.length ||
      (rank === points.filter((point) => !isAtStart(kernel, coordinates, point)).length && worst > floor),
    condition: largest * (isRegular ? largestEigenvalue(square, ...scratch) : 1 / floor),
    logDet: isRegular ? pivots.reduce((sum, point, k) => sum + 2 * Math.log(Math.abs(basis.get(k, point))), 0) : null,
    errors: Object.fromEntries(errors) as Design['errors'],
  };
}
