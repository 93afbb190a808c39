import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { randomInteger, randomNormal, seededRandom } from '../../../../common/random';
import { FAMILIES } from '../../../../testing/families';
import { datasetOf, enumerate, randomInstance, seeds } from '../../../../testing/instances';
import { coordinatorAfter } from '../../../../testing/searchInPlace';
import { createSolver } from '../../../job';
import { fixesOf } from '../../../prepare';
import { defaultSettings } from '../../../settings';
import { Blocks } from './blocks';
import { BlockValues } from './blockValues';
import { Chain } from './chain';
import { lineOrder } from './lineOrder';

const tabulate = (n, entry) => seeds(n).map((i) => seeds(n).map((j) => entry(i, j)));

/** In another order, and other units and signs. */
function disguised(rows, random, spread = 0.3) {
  const order = seeds(rows.length)
    .map((site) => [random(), site])
    .sort(([a], [b]) => a - b)
    .map(([, site]) => site);
  const scales = order.map(() => Math.sign(random() - 0.5) * Math.exp(spread * randomNormal(random)));
  return tabulate(rows.length, (i, j) => rows[order[i]][order[j]] * (scales[i] * scales[j]));
}

function line(n, random, range = 0.2, nugget = 0) {
  const places = seeds(n).map(() => random());
  return tabulate(n, (i, j) => (i === j ? 1 : (1 - nugget) * Math.exp(-Math.abs(places[i] - places[j]) / range)));
}

function tridiagonal(n, random) {
  const links = seeds(n).map(() => 0.3 + 0.19 * random());
  return tabulate(n, (i, j) => (i === j ? 1 : Math.abs(i - j) === 1 ? links[Math.min(i, j)] : 0));
}

function blockDiagonal(sizes, random, family = FAMILIES.sample) {
  const n = sizes.reduce((a, b) => a + b);
  const [matrix, starts] = [Matrix.zeros(n, n), sizes.map((_, b) => sizes.slice(0, b).reduce((a, c) => a + c, 0))];
  sizes.forEach((size, b) => matrix.setSubMatrix(family(size, random), starts[b], starts[b]));
  return matrix.to2DArray();
}

function perturbed(rows, random, amount) {
  const noise = FAMILIES.sample(rows.length, random);
  return rows.map((row, i) => row.map((entry, j) => entry + (amount * noise.get(i, j)) / rows.length));
}

const SHAPES = {
  line: (random) => line(12, random),
  'ill-conditioned line': (random) => line(12, random, 1e5),
  'line of near ties': (random) =>
    perturbed(
      tabulate(12, (i, j) => 0.8 ** Math.abs(i - j)),
      random,
      3e-6,
    ),
  'line with a nugget': (random) => line(12, random, 0.3, 0.1),
  'nearly a line': (random) => perturbed(line(12, random), random, 0.01),
  tridiagonal: (random) => tridiagonal(12, random),
  blocks: (random) => blockDiagonal([5, 4, 2, 1], random),
  'ill-conditioned blocks': (random) => blockDiagonal([6, 6], random, FAMILIES.illConditioned),
  'blocks of near ties': (random) => blockDiagonal([4, 4, 4], random, FAMILIES.nearlyTied),
  'nearly blocks': (random) => perturbed(blockDiagonal([4, 4, 4], random), random, 0.02),
};

const greedily = (size, changes = {}) => ({ ...defaultSettings(size, 1), heuristics: 'greedy', ...changes });

test.each(Object.keys(SHAPES))('%s: the best designs agree with enumeration', (name) => {
  for (const seed of seeds(16)) {
    const random = seededRandom(seed);
    const dataset = datasetOf(disguised(SHAPES[name](random), random, name.includes('ties') ? 0 : 0.3));
    const fixed = seed % 2 ? { required: [1], forbidden: [2, 7] } : {};
    const settings = greedily(randomInteger(random, 3, 9), { ...fixed, designCount: seed % 4 < 2 ? 1 : 4 });
    const [designs, search] = [enumerate(dataset, settings), coordinatorAfter(dataset, settings)];
    for (const k of seeds(settings.designCount))
      expect(search.shortlist.designs[k].value, `seed ${seed}`).toBeGreaterThan(designs[k].value - 1.1e-6);
    expect(search.bound(), `seed ${seed}`).toBeGreaterThan(designs[0].value - 1e-7);
  }
});

test('both bounds hold for matrices without any structure', () => {
  for (const seed of seeds(220)) {
    const { dataset, settings, designs, name } = randomInstance(seed, 10);
    const { objective } = createSolver(dataset, settings);
    const sites = seeds(dataset.labels.length).filter((site) => objective.variance[site] > 0);
    const thirds = seeds(3).map((b) => sites.filter((site) => site % 3 === b));
    const blocks = new Blocks(thirds, settings.size, (own, fixes) => new BlockValues(objective, null, own, fixes));
    for (const structure of [new Chain(objective, sites), blocks])
      for (const cutoff of [-Infinity, designs[0].value - 0.1, designs[0].value + 0.1])
        expect(structure.bound(fixesOf(settings, dataset.labels.length), cutoff).bound, name).toBeGreaterThan(
          designs[0].value - 3e-7,
        );
  }
});

test('sites of a plane that all correlate strongly are not taken for a line', () => {
  const rows = FAMILIES.smoothKernel(30, seededRandom(1)).mul(0.05).add(0.95).add(Matrix.eye(30).mul(0.01));
  const { objective } = createSolver(datasetOf(rows.to2DArray()), greedily(5));
  expect(lineOrder(objective.correlation, seeds(30))).toBeNull();
});

describe('is proved at the root', () => {
  const random = seededRandom(1);
  const even = (nugget) => tabulate(60, (i, j) => (i === j ? 1 : (1 - nugget) * 0.8 ** Math.abs(i - j)));
  test.each([
    ['an even line', even(0), 25],
    ['an even line with a nugget', even(0.05), 25],
    ['an uneven line', line(300, random, 0.05), 70],
    ['a tridiagonal matrix', tridiagonal(100, random), 70],
    ['small blocks', blockDiagonal(Array(10).fill(12), random), 55],
    ['large blocks', blockDiagonal([24, 25, 26], random), 35],
  ])('%s', (_, rows, size) => {
    const search = coordinatorAfter(datasetOf(disguised(rows, random, 0)), greedily(size));
    expect(search.nodeCount).toBe(1);
    expect(search.bound() - search.best.value).toBeLessThan(1e-6);
  });

  test('with the value that gaps of two and three give', () => {
    const { best } = coordinatorAfter(datasetOf(even(0)), greedily(25));
    expect(best.value).toBeCloseTo(13 * Math.log(1 - 0.8 ** 4) + 11 * Math.log(1 - 0.8 ** 6), 9);
  });

  test('with the value that a plain search gives, for blocks too large to enumerate', () => {
    for (const size of [4, 9, 38]) {
      const dataset = datasetOf(disguised(blockDiagonal([22, 21], random), random));
      const [auto, plain] = ['auto', 'scaled-linx'].map((bound) =>
        coordinatorAfter(dataset, greedily(size, { bound, required: [3] })),
      );
      expect(auto.nodeCount).toBe(1);
      expect(auto.best.value).toBeCloseTo(plain.best.value, 6);
    }
  });
});
