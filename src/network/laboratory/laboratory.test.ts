import { expect, test } from 'vitest';
import { seededRandom } from '../../common/random';
import { FAMILIES } from '../../testing/families';
import { ENTROPY_BOUND_NAMES } from '../../testing/goals';
import { datasetOf, enumerate, randomInstance, seeds } from '../../testing/instances';
import { benchmarkDataset, hasReference, referenceCases } from '../../testing/reference';
import { defaultSettings } from '../settings';
import { gapStudy, rootOf, sizesToStudy } from './gapStudy';
import { raceSentence } from './race';
import { scaleSweep } from './scaleSweep';

test('no gap is less than the optimum allows, and no site is fixed that better designs disagree on', () => {
  let fixedInAll = 0;
  for (const { dataset, settings, name } of seeds(11).map((seed) => randomInstance(seed, 9))) {
    for (const { size, bounds } of [...gapStudy(dataset, settings, ENTROPY_BOUND_NAMES)].at(-1)) {
      const { objective: value } = rootOf(dataset, { ...settings, size });
      const designs = enumerate(dataset, { ...settings, size });
      const better = designs.filter((design) => design.value > value + 2e-6);
      const disputed = seeds(dataset.labels.length).filter(
        (site) => new Set(better.map(({ sites }) => sites.includes(site))).size > 1,
      );
      for (const figures of Object.values(bounds).filter(Boolean)) {
        expect(value + figures.gap, name).toBeGreaterThan(designs[0].value - 1e-6);
        expect(figures.fixed, name).toBeLessThanOrEqual(dataset.labels.length - disputed.length);
        fixedInAll += figures.fixed;
      }
    }
  }
  expect(fixedInAll).toBeGreaterThan(100);
});

test('the sizes are round, and leave a choice', () => {
  const network = (n, rank = n) => ({ labels: Array(n).fill(''), rank });
  expect(sizesToStudy(network(6), { required: [0], forbidden: [1], targets: [] })).toEqual([2, 3, 4]);
  expect(sizesToStudy(network(90), defaultSettings(1, 1))).toEqual(seeds(17, 1).map((k) => 5 * k));
  expect(sizesToStudy(network(2000, 4), defaultSettings(1, 1))).toEqual([1, 2, 3, 4]);
});

test('linx is convex in the logarithm of its scale, and least at the best one', () => {
  const dataset = datasetOf(FAMILIES.mixedUnits(14, seededRandom(3)).to2DArray());
  const { points, best, guess, scaledGap } = [...scaleSweep(dataset, defaultSettings(6, 1))].at(-1);
  const gaps = points.map(({ gap }) => gap);
  for (let k = 1; k < gaps.length - 1; k++) expect(gaps[k - 1] + gaps[k + 1]).toBeGreaterThan(2 * gaps[k] - 1e-5);
  expect(Math.min(guess.gap, ...gaps)).toBeCloseTo(best.gap, 3);
  expect(Math.min(gaps[0], gaps.at(-1))).toBeGreaterThan(best.gap);
  expect(scaledGap).toBeLessThanOrEqual(best.gap + 1e-6);
});

test.skipIf(!hasReference)('the gaps differ as the published bounds do', async () => {
  const { size, linx, eigenvalue } = referenceCases().find((each) => each.file === 'data63.mat' && each.size % 5 === 0);
  const study = [...gapStudy(await benchmarkDataset('data63.mat'), defaultSettings(1, 1), ['linx', 'eigenvalue'])];
  const { bounds } = study.at(-1).find((point) => point.size === size);
  expect(bounds.eigenvalue.gap - bounds.linx.gap).toBeCloseTo(eigenvalue - linx, 2);
});

test('a race goes to the quicker proof, and without one to the smaller gap', () => {
  const [a, b] = ['A', 'B'].map((name) => ({ name, isProved: true, isRunning: false, gap: 0, nodes: 1, seconds: 1 }));
  expect(raceSentence([{ ...a, seconds: 3 }, b])).toBe('B was 3 times as fast as A.');
  expect(raceSentence([a, b])).toBe('Both took about as long.');
  expect(raceSentence([{ ...a, isProved: false, seconds: 0.1 }, b])).toBe('B has its proof, and A has none.');
  expect(raceSentence([a, b].map((racer, k) => ({ ...racer, isProved: false, gap: 2 - k })))).toMatch(
    /B has the smaller gap/,
  );
});
