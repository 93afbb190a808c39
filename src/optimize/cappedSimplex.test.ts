import { expect, test } from 'vitest';
import { randomInteger, seededRandom } from '../common/random';
import { Arena } from '../linalg/arena';
import { CappedSimplexMaximiser } from './cappedSimplex';

/** −½‖x − target‖², whose maximiser is the projection of the target. */
function nearness(arena, target) {
  const n = target.length;
  const curvature = arena.matrix(n);
  const gradient = new Float64Array(n);
  return {
    gradient,
    evaluate(x) {
      target.forEach((value, i) => (gradient[i] = value - x[i]));
      return -gradient.reduce((sum, g) => sum + g * g, 0) / 2;
    },
    curvature() {
      curvature.zeros(n, n);
      for (let i = 0; i < n; i++) curvature.addToDiagonal(i, 1);
      return curvature;
    },
  };
}

function projectByBisection(target, s) {
  const shifted = (shift) => target.map((value) => Math.min(1, Math.max(0, value - shift)));
  let [low, high] = [-10, 10];
  while (high - low > 1e-12) {
    const middle = (low + high) / 2;
    if (shifted(middle).reduce((a, b) => a + b) > s) low = middle;
    else high = middle;
  }
  return shifted(low);
}

test('finds the projection onto the capped simplex from any corner', () => {
  const random = seededRandom(2);
  for (let trial = 0; trial < 50; trial++) {
    const n = randomInteger(random, 2, 20);
    const s = randomInteger(random, 1, n - 1);
    const target = Array.from({ length: n }, () => 4 * random() - 2);
    const x = Float64Array.from(target, () => Math.round(random()));
    const arena = new Arena();
    new CappedSimplexMaximiser(arena, n).maximise(nearness(arena, target), x, n, s, { gap: 1e-10, cutoff: -Infinity });
    projectByBisection(target, s).forEach((value, i) => expect(x[i]).toBeCloseTo(value, 4));
  }
});
