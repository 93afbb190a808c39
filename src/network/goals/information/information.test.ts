import { inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../common/random';
import { Cover } from '../../../optimize/cover';
import { FAMILIES } from '../../../testing/families';
import { datasetOf, enumerate, seeds } from '../../../testing/instances';
import { benchmarkDataset, hasReference, ruledCases } from '../../../testing/reference';
import { enumerateRuled, ruledInstance } from '../../../testing/ruledInstances';
import { solveInPlace } from '../../../testing/searchInPlace';
import { assemble, rootBound } from '../../job';
import { prepareSearch } from '../../prepare';
import { defaultSettings } from '../../settings';
import { targetVariances } from '../../targets';
import { scoreDesign } from '../../worth/score';
import { NlpObjective } from './bounds/nlpObjective';

const sample = (n, seed) => FAMILIES.sample(n, seededRandom(seed));
const withTargets = (size, targets, more) => ({ ...defaultSettings(size, 1), targets, ...more });

test("the paper's reduction: remote sampling on its constructed matrix solves the plain problem", async () => {
  for (const seed of seeds(8)) {
    const [n, size] = [9, 2 + (seed % 5)];
    const plain = sample(n, seed).add(Matrix.eye(n).mul(1.5));
    const corner = inverse(plain.clone().sub(Matrix.eye(n)));
    const whole = new Matrix(2 * n, 2 * n)
      .setSubMatrix(plain, 0, 0)
      .setSubMatrix(corner, n, n)
      .setSubMatrix(Matrix.eye(n), 0, n)
      .setSubMatrix(Matrix.eye(n), n, 0);
    const [best] = enumerate(datasetOf(plain.to2DArray()), defaultSettings(size, 1));
    const found = await solveInPlace(datasetOf(whole.to2DArray()), withTargets(size, seeds(n, n)));
    expect(found).toEqual({ sites: best.sites, value: expect.closeTo(best.value, 8) });
  }
});

test("the NLP objective is the paper's, with the derivatives of finite differences", () => {
  const [n, h] = [6, 1e-5];
  const dataset = datasetOf(sample(n + 2, 3).to2DArray());
  const { job } = prepareSearch(dataset, withTargets(3, [n, n + 1]));
  const { problem } = assemble(job);
  problem.restrict(job.rootFixes);
  const { node } = problem;
  const d = Float64Array.from(seeds(n), (i) => 1 + i / 3);
  new Cover(node.objective.arena, n).fit(d, node.given.inverse);
  const objective = new NlpObjective(node);
  const gamma = 1 / d[2];
  objective.setCover(d, (i) => Math.log(gamma * d[i]));

  const x = Float64Array.of(0.2, 0.9, 0.5, 0.4, 0.7, 0.3);
  const term = ({ inverse: k }) => {
    const delta = (i) => gamma * d[i];
    const root = (i) => (1 - x[i]) ** (delta(i) <= 1 ? 0.5 : (1 + Math.sqrt(1 + 4 * Math.log(delta(i)))) ** 2 / 8);
    const rows = seeds(n).map((i) =>
      seeds(n).map(
        (j) =>
          root(i) * root(j) * (gamma * k.get(i, j) - (i === j ? delta(i) : 0)) + (i === j ? delta(i) ** (1 - x[i]) : 0),
      ),
    );
    return datasetOf(rows).logDet;
  };
  expect(objective.evaluate(x)).toBeCloseTo(node.total + term(node.plain) - term(node.given), 10);
  const [gradient, curvature] = [objective.gradient.slice(), objective.curvature().unload()];
  for (const i of seeds(n)) {
    const [above, below] = [h, -h].map((step) => ({
      value: objective.evaluate(x.with(i, x[i] + step)),
      slopes: objective.gradient.slice(),
    }));
    expect((above.value - below.value) / (2 * h)).toBeCloseTo(gradient[i], 7);
    for (let j = i; j < n; j++)
      expect((below.slopes[j] - above.slopes[j]) / (2 * h)).toBeCloseTo(curvature[i * n + j], 6);
  }
});

test('the spectral bound, once minimised, is sharp for independent sites (Theorem 3.6)', () => {
  const [variances, lean] = [
    [1, 4, 9, 2, 5, 1],
    [0, 0, 0, 0, 0, 1],
  ];
  const rows = variances.map((variance, i) => variances.map((_, j) => (i === j ? variance : 0) + lean[i] * lean[j]));
  expect(rootBound(prepareSearch(datasetOf(rows), withTargets(2, [5], { bound: 'spectral' })).job).bound).toBeCloseTo(
    0,
    9,
  );
});

test("a target's variance after is its variance given the design", () => {
  const dataset = datasetOf([
    [2, 0, 1],
    [0, 1, 0.1],
    [1, 0.1, 3],
  ]);
  const { solver, greedy } = prepareSearch(dataset, withTargets(1, [2]));
  expect(greedy).toEqual({ sites: [0], value: expect.closeTo(Math.log(3 / 2.5), 12) });
  expect(targetVariances(dataset, [2], solver.assess(greedy))).toEqual([
    { site: 2, before: 3, after: expect.closeTo(2.5, 12) },
  ]);
});

test('stand-ins are the best swaps that keep the rules', () => {
  let checked = 0;
  for (const { dataset, settings, designs } of seeds(10).map((k) => ruledInstance(7 * k, 'budget', true))) {
    if (designs.length === 0) continue;
    const { sites, value } = designs.at(-1);
    const others = enumerateRuled(dataset, { ...settings, required: [] });
    for (const { site, standIn } of scoreDesign(dataset, sites, settings).losses) {
      const best = others.find((other) => sites.every((own) => other.sites.includes(own) === (own !== site)));
      expect(standIn && value - standIn.cost).toEqual(best ? expect.closeTo(best.value, 8) : null);
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(15);
});

test.each([
  [
    [
      [1, 0, 1],
      [0, 1, 1],
      [1, 1, 2],
    ],
    {},
    /target "3" is determined exactly by the candidates.*measurement noise/,
  ],
  [
    [
      [1, 1, 0.5],
      [1, 1, 0.5],
      [0.5, 0.5, 1],
    ],
    {},
    /candidate "2" is determined .* singular.*measurement noise/,
  ],
  [
    [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 0],
    ],
    {},
    /target "3" has no variance/,
  ],
  [
    [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
    { required: [2] },
    /both a target and required \("3"\)/,
  ],
  [
    [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
    { bound: 'linx' },
    /linx bound is for a search without targets/,
  ],
])('what has no answer is explained, with a way out: %#', (rows, more, message) => {
  expect(() => prepareSearch(datasetOf(rows), withTargets(1, [2], more))).toThrow(message);
});

test.skipIf(!hasReference)('the reference optima and root bounds, with targets and with rules', async () => {
  const dataset = await benchmarkDataset('data63.mat');
  const cases = ruledCases();
  expect(cases).toHaveLength(8);
  for (const { settings, optimum, selected, nlpIdentity, spectralUnscaled } of cases) {
    expect(await solveInPlace(dataset, settings)).toEqual({
      sites: selected.map((site) => site - 1),
      value: expect.closeTo(optimum, 6),
    });
    if (nlpIdentity === undefined) continue;
    const atRoot = (bound) => rootBound(prepareSearch(dataset, { ...settings, bound }).job).bound;
    expect(Math.abs(atRoot('nlp-identity') - nlpIdentity)).toBeLessThan(0.001);
    expect(atRoot('nlp-scaled') - optimum).toBeLessThan((nlpIdentity - optimum) / 4);
    expect(atRoot('spectral')).toBeLessThan(spectralUnscaled - 1);
  }
});
