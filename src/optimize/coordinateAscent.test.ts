import { Matrix as Reference } from 'ml-matrix';
import { expect, test } from 'vitest';
import { seededRandom } from '../common/random';
import { Arena } from '../linalg/arena';
import { CoordinateAscent } from './coordinateAscent';

test.each([5, 8, 23])('repeated steps reach the maximum of a quadratic in %i weights', (n) => {
  const [random, arena] = [seededRandom(n), new Arena()];
  const hessian = Reference.rand(n + 3, n, { random })
    .sub(0.5)
    .gram()
    .add(Reference.eye(n));
  const linear = Reference.rand(n, 1, { random }).mul(3 * n ** 0.5);
  const curvature = arena.matrix(n).load(Float64Array.from(hessian.to1DArray()), n, n);
  const picked = Int32Array.from({ length: n }, (_, i) => i);
  const ascent = new CoordinateAscent(arena, { sites: picked, count: n, fixedIn: picked, fixedInCount: 0 }, [], 1);
  const x = new Float64Array(n).fill(0.4);
  const gradientAt = () =>
    Float64Array.from(Reference.sub(linear, hessian.mmul(Reference.columnVector(x))).to1DArray());
  for (let step = 0; step < 20; step++)
    expect(ascent.climb(x, new Float32Array(0), { gradient: gradientAt(), level: 0, curvature, picked }, 300)).toBe(
      true,
    );

  expect(x.reduce((sum, share) => sum + share)).toBeCloseTo(0.4 * n, 6);
  expect([Math.min(...x), Math.max(...x) <= 1]).toEqual([0, true]);
  // No weight that can rise pulls harder than one that can fall.
  const gradient = gradientAt();
  expect(Math.max(...gradient.filter((_, i) => x[i] < 1))).toBeLessThan(
    Math.min(...gradient.filter((_, i) => x[i] > 0)) + 1e-6,
  );
});
