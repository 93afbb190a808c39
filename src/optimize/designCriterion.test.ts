import fc from 'fast-check';
import { expect, test } from 'vitest';
import { randomInteger, randomNormal, seededRandom } from '../common/random';
import { Arena } from '../linalg/arena';
import { Panels } from '../linalg/panels';
import { DesignCriterion } from './designCriterion';

const STEP = 1e-5;

/** More candidates than one panel holds, at times. */
function instance(seed, hasSpread) {
  const random = seededRandom(seed);
  const [rank, n] = [randomInteger(random, 1, 9), random() < 0.2 ? 140 : randomInteger(random, 2, 12)];
  const normals = (length) => Float64Array.from({ length }, () => randomNormal(random));
  const arena = new Arena();
  const features = new Panels(arena, rank, n);
  features.forEach((panel) => panel.load(normals(rank * panel.columns), rank, panel.columns));
  const spread = hasSpread ? arena.matrix(rank, 11).load(normals(rank * 11), rank, 11) : null;
  const criterion = new DesignCriterion(arena, hasSpread || seed % 2 ? 'A' : 'D', {
    features,
    freeCount: n,
    spread,
    ridge: 1,
  });
  const kept = randomInteger(random, 0, rank);
  const missing = Float64Array.from({ length: n }, (_, j) => {
    const column = new Float64Array(rank);
    features.copyColumn(j, 1, column);
    return column.slice(kept).reduce((sum, entry) => sum + entry ** 2, 0);
  });
  const weights = Float64Array.from({ length: n }, () => 0.05 + 0.9 * random());
  return {
    arena,
    criterion,
    weights,
    n,
    rank,
    kept,
    missing,
    some: [...new Set([n - 1, 0, randomInteger(random, 0, n - 1)])],
  };
}

const forInstances = (check) =>
  fc.assert(
    fc.property(fc.integer(), fc.boolean(), (seed, flag) => check(seed, flag)),
    { seed: 8, numRuns: 120 },
  );

/** Central differences of the value and of the gradient along one weight. */
function differences(criterion, weights, i) {
  const [up, down] = [STEP, -STEP].map((step) => [
    criterion.evaluate(weights.with(i, weights[i] + step)),
    ...criterion.gradient,
  ]);
  criterion.evaluate(weights);
  return up.map((value, k) => (value - down[k]) / (2 * STEP));
}

const expectNear = (actual, expected) =>
  expect(Math.abs(actual - expected)).toBeLessThan(1e-5 * (1 + Math.abs(expected)));

test('the gradient and the Hessian are those of finite differences', () => {
  forInstances((seed, hasSpread) => {
    const { arena, criterion, weights, n, some } = instance(seed, hasSpread);
    const [rows, block] = [new Panels(arena, some.length, n), arena.matrix(some.length)];
    const scale = weights.map((weight) => 1 + weight);
    const expected = some.map((i) => differences(criterion, weights, i));
    const hessian = criterion.hessian(scale);
    hessian.rows(rows, some);
    hessian.block(block, some);
    const gathered = rows.gather(arena.matrix(some.length), some);
    some.forEach((i, a) => {
      const [slope, ...curvatures] = expected[a];
      expectNear(criterion.gradient[i], slope);
      expectNear(hessian.diagonal[i], -curvatures[i] * scale[i] ** 2);
      some.forEach((j, b) => {
        for (const matrix of [gathered, block]) expectNear(matrix.get(a, b), -curvatures[j] * scale[i] * scale[j]);
      });
    });
  });
});

test('the credit for missing rows is never too small, and has its own derivatives', () => {
  forInstances((seed) => {
    const { criterion, weights, rank, kept, missing, some } = instance(seed, false);
    // Each row that is left out of A keeps its whole variance.
    const whole = criterion.evaluate(weights) + (criterion.trace ? rank - kept : 0);
    criterion.truncate(kept, missing);
    const value = criterion.evaluate(weights);
    expect(value).toBeGreaterThan(whole - 1e-9);
    expect(value - criterion.credit).toBeLessThan(whole + 1e-9);
    for (const i of some) expectNear(differences(criterion, weights, i)[0], criterion.gradient[i]);
  });
});

test('a Newton system with little on its diagonal is solved as the whole Hessian would solve it', () => {
  forInstances((seed, hasSpread) => {
    const { arena, criterion, weights, n, some } = instance(seed, hasSpread);
    const x = arena.vector(n);
    const diagonal = 1e-6;
    const rows = some.map((i) => differences(criterion, weights, i).slice(1));
    // A right-hand side in the Hessian's range keeps the solution small.
    const [right] = rows;
    const system = criterion.curvature();
    for (let i = 0; i < n; i++) system.addToDiagonal(i, diagonal);
    expect(system.factor()).toBe(true);
    x.data.set(right);
    system.solve(x);
    some.forEach((i, a) =>
      expectNear(
        rows[a].reduce((sum, entry, j) => sum - entry * x.data[j], diagonal * x.data[i]),
        right[i],
      ),
    );
  });
});
