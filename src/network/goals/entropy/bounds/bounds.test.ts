import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../../common/random';
import { UNCONSTRAINED } from '../../../../search/feasibleSet';
import { FREE, IN, OUT } from '../../../../search/node';
import { emptyPlane, evaluateSafely, newRound } from '../../../../search/plane';
import { Ranking } from '../../../../search/ranking';
import { FAMILIES } from '../../../../testing/families';
import { ENTROPY_BOUND_NAMES } from '../../../../testing/goals';
import { datasetOf, enumerate, randomInstance, seeds } from '../../../../testing/instances';
import { benchmarkDataset, hasReference, referenceCases } from '../../../../testing/reference';
import { coordinatorAfter } from '../../../../testing/searchInPlace';
import { assemble, rootBound } from '../../../job';
import { fixesOf } from '../../../prepare';
import { defaultSettings } from '../../../settings';

const FACTORIZATIONS = ['factorization', 'complementary-factorization', 'augmented-factorization'];
const jobOf = (network, size, bound, rootFixes = new Uint8Array(network.labels.length)) => ({
  ...{ network, settings: defaultSettings(size, 1), constraints: UNCONSTRAINED },
  ...{ bound, rootFixes },
});
const boundAtRoot = (...args) => rootBound(jobOf(...args)).bound;

/** The most by which any design rises above the plane. */
function violation(plane, designs) {
  const height = (sites) => sites.reduce((sum, site) => sum + plane.slope[site], plane.constant);
  // Designs far below the best are nearly singular, and the oracle's own value of them is noise.
  const relevant = designs.filter(({ value }) => value > designs[0].value - 15);
  return Math.max(...relevant.map(({ sites, value }) => value - height(sites)));
}

/** The same for the bounds on each free site's two children. */
function childViolation({ ifIn, ifOut }, fixes, designs) {
  const free = [...fixes.keys()].filter((site) => fixes[site] === FREE);
  const relevant = designs.filter(({ value }) => value > designs[0].value - 15);
  return Math.max(
    ...relevant.flatMap(({ sites, value }) => free.map((site) => value - (sites.includes(site) ? ifIn : ifOut)[site])),
  );
}

describe.each(ENTROPY_BOUND_NAMES)('%s', (name) => {
  test('no design rises above any plane, at any round and from spoilt warm starts', () => {
    let planes = 0;
    for (const seed of seeds(360)) {
      const { dataset, settings, designs, name: instance } = randomInstance(seed, 10);
      const fixes = fixesOf(settings, dataset.labels.length);
      const { problem, bound } = assemble(jobOf(dataset, settings.size, name, fixes));
      expect(problem.restrict(fixes), instance).toBe(true);
      if (problem.node.size === 0 || problem.node.size === problem.node.count) continue;

      const random = seededRandom(seed);
      const plane = emptyPlane(fixes.length);
      const ranking = new Ranking(plane, settings.size);
      for (const warm of [bound.coldStart(), bound.coldStart().map((value) => value * random())]) {
        for (const round = newRound('cold'); evaluateSafely(bound, warm, round, plane); round.index++) {
          planes++;
          expect(violation(plane, designs), instance).toBeLessThan(3e-7);
          ranking.rank(fixes);
          if (bound.lookAhead?.(ranking, ranking.children))
            expect(childViolation(ranking.children, fixes, designs), instance).toBeLessThan(3e-7);
          if (!bound.improve(warm, round, ranking)) break;
        }
      }
    }
    expect(planes).toBeGreaterThan(500);
  });

  test('a change of units shifts the bound by s times its logarithm', () => {
    const matrix = FAMILIES.sample(15, seededRandom(3));
    const plain = boundAtRoot(datasetOf(matrix.to2DArray()), 6, name);
    for (const factor of [1e8, 1e-8]) {
      const scaled = boundAtRoot(datasetOf(matrix.clone().mul(factor).to2DArray()), 6, name);
      expect(scaled - 6 * Math.log(factor)).toBeCloseTo(plain, name === 'augmented-factorization' ? 2 : 4);
    }
  });

  test('is exact where nothing is left to choose', () => {
    const dataset = datasetOf([
      [4, 2, 0],
      [2, 5, 1],
      [0, 1, 3],
    ]);
    expect(boundAtRoot(dataset, 2, name, Uint8Array.of(IN, FREE, OUT))).toBeCloseTo(Math.log(16), 12);
  });
});

test('scaled linx converges to no more than linx, on ill-conditioned matrices too', () => {
  // Duplicates in very different units need weights beyond the range of doubles. The search drops them beforehand.
  for (const [family, make] of Object.entries(FAMILIES).filter(([name]) => name !== 'mixedDuplicates')) {
    for (const seed of seeds(4)) {
      const dataset = datasetOf(make(40, seededRandom(seed)).to2DArray());
      const size = Math.ceil((dataset.rank * (seed + 1)) / 5);
      const [scaled, plain] = ['scaled-linx', 'linx'].map((name) => boundAtRoot(dataset, size, name));
      expect(scaled, `${family}, seed ${seed}`).toBeLessThan(plain + 0.02);
    }
  }
});

test.skipIf(!hasReference)('root bounds match the reference values', async () => {
  for (const { file, size, eigenvalue, linx, scaledLinx, optimum, ...published } of referenceCases()) {
    const dataset = await benchmarkDataset(file);
    const name = `${file}, s = ${size}`;
    expect(Math.abs(boundAtRoot(dataset, size, 'eigenvalue') - eigenvalue), name).toBeLessThan(1e-5);
    expect(Math.abs(boundAtRoot(dataset, size, 'linx') - linx), name).toBeLessThan(0.002);
    const scaled = boundAtRoot(dataset, size, 'scaled-linx');
    expect(scaled, name).toBeLessThan(scaledLinx + 0.01);
    expect(scaled, name).toBeGreaterThan(optimum);
    const [plain, complementary, augmented] = FACTORIZATIONS.map((bound) => boundAtRoot(dataset, size, bound));
    expect(Math.abs(plain - published.factorization), name).toBeLessThan(0.002);
    expect(Math.abs(complementary - published.complementaryFactorization), name).toBeLessThan(0.002);
    expect(augmented, name).toBeLessThan(plain + 0.002);
    expect(augmented, name).toBeGreaterThan(optimum);
  }
});

test.skipIf(!hasReference)('so does the factorization bound on a singular matrix of 2,000 sites', async () => {
  const dataset = await benchmarkDataset('data2000.mat');
  const cases = referenceCases('heuristic');
  expect(cases.length).toBeGreaterThan(3);
  for (const { size, factorization } of cases.filter(({ file }) => file === 'data2000.mat'))
    expect(Math.abs(boundAtRoot(dataset, size, 'factorization') - factorization), `s = ${size}`).toBeLessThan(0.01);
});

test('the factorization bounds hold on a matrix that rounding has left indefinite', () => {
  let indefinite = 0;
  for (const seed of seeds(60)) {
    const random = seededRandom(seed);
    const rows = FAMILIES.singular(9, random).to2DArray();
    const dataset = datasetOf(rows.map((row) => row.map((entry) => Number(entry.toPrecision(6)))));
    indefinite += Number(dataset.noise > 1e-9);
    const size = dataset.rank;
    const [best] = enumerate(dataset, defaultSettings(size, 1));
    for (const bound of FACTORIZATIONS) {
      const rootFixes = fixesOf({ required: best.sites.slice(0, seed % size), forbidden: [] }, 9);
      const value = boundAtRoot(dataset, size, bound, rootFixes);
      expect(value, `seed ${seed}, ${bound}`).toBeGreaterThan(best.value - 1e-9);
      expect(value, `seed ${seed}, ${bound}`).toBeLessThan(Infinity);
    }
  }
  expect(indefinite).toBeGreaterThan(30);
});

test('optimising the noise tightens the augmented bound where sites have noise of their own', () => {
  const random = seededRandom(4);
  const matrix = FAMILIES.smoothKernel(40, random);
  for (let i = 0; i < 40; i++) matrix.set(i, i, matrix.get(i, i) + 0.1 + 0.2 * random());
  const dataset = datasetOf(matrix.to2DArray());
  const { value } = coordinatorAfter(dataset, defaultSettings(20, 1)).best;
  const [plain, , augmented] = FACTORIZATIONS.map((bound) => boundAtRoot(dataset, 20, bound) - value);
  expect(augmented).toBeGreaterThan(0);
  expect(augmented).toBeLessThan(plain / 4);
});
