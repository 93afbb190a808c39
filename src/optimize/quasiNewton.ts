// Minimises a convex function that has kinks, as sums of eigenvalues do. With a weak Wolfe search, BFGS copes with them.
import { dot, largestOf } from '../linalg/vectors';

/** Writes a subgradient. Infinity or NaN outside the domain. */
export type Differentiable = (x: Float64Array, gradient: Float64Array) => number;

const MEMORY = 20;
const DECREASE = 1e-4;
const FLATTENING = 0.9;
const MAX_TRIALS = 12;
/** The variables are logarithms of scales, or multipliers on the scale of the objective. */
const MAX_MOVE = 3;

/** Leaves the best point in `x`. Stops at `cutoff`, or after so many evaluations. */
export function minimise(f: Differentiable, x: Float64Array, evaluations: number, cutoff: number): void {
  const pairs: { step: Float64Array; change: Float64Array }[] = [];
  let gradient = new Float64Array(x.length);
  let value = f(x, gradient);
  while (--evaluations > 0 && value > cutoff && value < Infinity) {
    const direction = descentFrom(gradient, pairs);
    const slope = dot(direction, gradient);
    if (!(slope < -1e-12)) return;
    const longest = MAX_MOVE / largestOf(direction);

    let found: { point: Float64Array; value: number; gradient: Float64Array<ArrayBuffer> } | null = null;
    for (
      let [low, high, length, trial] = [0, Infinity, Math.min(1, longest), 0];
      trial < MAX_TRIALS;
      trial++, evaluations--
    ) {
      const [point, there] = [x.map((entry, i) => entry + length * direction[i]), new Float64Array(x.length)];
      const reached = f(point, there);
      if (reached <= value + DECREASE * length * slope) {
        [found, low] = [{ point, value: reached, gradient: there }, length];
        if (dot(direction, there) >= FLATTENING * slope || length >= longest) break;
      } else high = length;
      length = high < Infinity ? (low + high) / 2 : Math.min(2 * length, longest);
    }
    if (!found) return;
    const pair = {
      step: found.point.map((entry, i) => entry - x[i]),
      change: found.gradient.map((entry, i) => entry - gradient[i]),
    };
    if (dot(pair.step, pair.change) > 1e-14 && pairs.push(pair) > MEMORY) pairs.shift();
    x.set(found.point);
    ({ value, gradient } = found);
  }
}

/** The two loops of limited-memory BFGS. */
function descentFrom(gradient: Float64Array, pairs: { step: Float64Array; change: Float64Array }[]): Float64Array {
  let direction = gradient.map((entry) => -entry);
  const add = (factor: number, vector: Float64Array): void =>
    vector.forEach((entry, i) => (direction[i] += factor * entry));
  const factors = pairs.toReversed().map(({ step, change }) => {
    const factor = dot(step, direction) / dot(step, change);
    add(-factor, change);
    return factor;
  });
  const last = pairs.at(-1);
  const scale = last ? dot(last.step, last.change) / dot(last.change, last.change) : 1;
  direction = direction.map((entry) => scale * entry);
  pairs.forEach(({ step, change }, k) =>
    add(factors[pairs.length - 1 - k] - dot(change, direction) / dot(step, change), step),
  );
  return direction;
}
