import { describe, expect, test } from 'vitest';
import { UNCONSTRAINED } from '../../../search/feasibleSet';
import { FREE, IN, OUT } from '../../../search/node';
import { emptyPlane, evaluateSafely } from '../../../search/plane';
import { Ranking } from '../../../search/ranking';
import { FAMILIES } from '../../../testing/families';
import { datasetOf, randomInstance, seeds } from '../../../testing/instances';
import { seededRandom } from '../../../random';
import { benchmarkDataset, hasReference, referenceCases } from '../../../testing/reference';
import { assemble, rootBound } from '../../job';
import { fixesOf } from '../prepare';
import { ENTROPY_BOUND_NAMES } from '../../bounds';

const PLAIN = { targets: [], constraints: UNCONSTRAINED };
const boundAtRoot = ({ covariance, labels }, size, bound) =>
  rootBound({ ...PLAIN, covariance, size, bound, rootFixes: new Uint8Array(labels.length) });

/** The most by which any design rises above the plane. */
function violation(plane, designs) {
  const height = (sites) => sites.reduce((sum, site) => sum + plane.slope[site], plane.constant);
  // Designs far below the best are nearly singular, and the oracle's own value of them is noise.
  const relevant = designs.filter(({ value }) => value > designs[0].value - 15);
  return Math.max(...relevant.map(({ sites, value }) => value - height(sites)));
}

describe.each(ENTROPY_BOUND_NAMES)('%s', (name) => {
  test('no design rises above any plane, at any round and from spoilt warm starts', () => {
    let planes = 0;
    for (const seed of seeds(360)) {
      const { dataset, settings, designs, name: instance } = randomInstance(seed, 10);
      const fixes = fixesOf(settings, dataset.labels.length);
      const { problem, bound } = assemble({
        ...PLAIN,
        covariance: dataset.covariance,
        size: settings.size,
        rootFixes: fixes,
        bound: name,
      });
      expect(problem.restrict(fixes), instance).toBe(true);
      if (problem.node.size === 0 || problem.node.size === problem.node.count) continue;

      const random = seededRandom(seed);
      const plane = emptyPlane(fixes.length);
      const ranking = new Ranking(plane, settings.size);
      for (const warm of [bound.coldStart(), bound.coldStart().map((value) => value * random())]) {
        for (
          const round = { effort: 'cold', index: 0, cutoff: -Infinity };
          evaluateSafely(bound, warm, round, plane);
          round.index++
        ) {
          planes++;
          expect(violation(plane, designs), instance).toBeLessThan(3e-7);
          ranking.rank(fixes);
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
      expect(scaled - 6 * Math.log(factor)).toBeCloseTo(plain, 4);
    }
  });

  test('is exact where nothing is left to choose', () => {
    const { covariance } = datasetOf([
      [4, 2, 0],
      [2, 5, 1],
      [0, 1, 3],
    ]);
    expect(
      rootBound({ ...PLAIN, covariance, size: 2, bound: name, rootFixes: Uint8Array.of(IN, FREE, OUT) }),
    ).toBeCloseTo(Math.log(16), 12);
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
  for (const { file, size, eigenvalue, linx, scaledLinx, optimum } of referenceCases()) {
    const dataset = await benchmarkDataset(file);
    const name = `${file}, s = ${size}`;
    expect(Math.abs(boundAtRoot(dataset, size, 'eigenvalue') - eigenvalue), name).toBeLessThan(1e-5);
    expect(Math.abs(boundAtRoot(dataset, size, 'linx') - linx), name).toBeLessThan(0.002);
    const scaled = boundAtRoot(dataset, size, 'scaled-linx');
    expect(scaled, name).toBeLessThan(scaledLinx + 0.01);
    expect(scaled, name).toBeGreaterThan(optimum);
  }
});
