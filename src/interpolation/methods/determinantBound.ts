// An upper bound on the log-determinant of the kernel on any `size` candidates.
import { Arena } from '../../linalg/arena';
import { cholesky, gram, invertFactor, largestEigenvalue, logDetOfFactor } from '../../linalg/kernels';
import { Panels } from '../../linalg/panels';
import type { Space } from '../space';

const ROUNDS = 40;

/**
 * Take the Newton basis N and the power P of a good set, any positive definite M with the least eigenvalue δ, and
 * h = diag(NᵀM⁻¹N) + P²/δ. Hadamard's inequality, in the metric that is M⁻¹ on N and 1/δ beyond it, gives
 * ldet K[S] ≤ ldet M + Σ ln h over S. With M = N Diag(w) Nᵀ + τI, the weights move towards high h, and τ to where it helps.
 * Null if the set is singular as far as doubles can tell.
 */
export function determinantBound({ interpolator, kept, size }: Space, points: number[]): number | null {
  interpolator.load(points);
  if (interpolator.points.length < size) return null;
  const { basis, squares, remainder } = interpolator;
  const count = squares.length;
  const arena = new Arena();
  const whitened = new Panels(arena, size, count);
  const [factor, inverse, square] = [arena.matrix(size), arena.matrix(size), arena.matrix(size)];
  const scratch = [arena.vector(size), arena.vector(size)] as const;
  const free = [...squares.keys()].filter((j) => !kept.includes(j));

  const boundAt = (
    weights: Float64Array,
    ridge: number,
  ): { bound: number; heights: Float64Array; least: number } | null => {
    whitened.zeros(size).forEach((panel, first) => {
      for (let k = 0; k < size; k++) panel.row(k).set(basis.row(k).subarray(first, first + panel.columns));
    });
    if (!cholesky(whitened.weightedGram(factor, weights, ridge))) return null;
    invertFactor(inverse, factor);
    gram(square, inverse, 'lower');
    const least = 1 / largestEigenvalue(square, ...scratch);
    whitened.solveFactor(factor);
    const heights = whitened
      .columnSquares(new Float64Array(count))
      .map((part, j) => part + (squares[j] + remainder.floor) / least);
    const others = Float64Array.from(free, (j) => heights[j])
      .sort()
      .subarray(free.length - (size - kept.length));
    const bound = [...kept.map((j) => heights[j]), ...others].reduce(
      (sum, height) => sum + Math.log(height),
      logDetOfFactor(factor),
    );
    return { bound, heights, least };
  };

  let weights = new Float64Array(count).fill((0.5 * size) / count);
  for (const point of points) weights[point] += 0.5;
  let [best, ridge] = [Infinity, 0];
  for (let round = 0; round < ROUNDS; round++) {
    const found = boundAt(weights, ridge);
    if (!found) break;
    best = Math.min(best, found.bound);
    // The weights explain M⁻¹ fully once Σ w·h is the size, so τ takes up the difference.
    const total = weights.reduce((sum, weight, j) => sum + weight * found.heights[j], 0);
    ridge = Math.max(0, ridge + found.least * (total / size - 1));
    weights = weights.map((weight, j) => (weight * found.heights[j] * size) / total);
  }
  return Number.isFinite(best) ? best : null;
}
