import { inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { datasetOf, enumerate, randomInstance, seeds } from '../../testing/instances';
import { defaultSettings } from '../settings';
import { comparisonSentence, scoreDesign } from './score';
import { milestoneSentence, sizeCurve } from './sizeCurve';

test('at every step of the curve, the best design of each size lies between value and bound', () => {
  let tightened = 0;
  for (const seed of seeds(66)) {
    const { name, dataset, settings } = randomInstance(seed, 8);
    const best = (size) => enumerate(dataset, { ...settings, size })[0]?.value;
    const optima = seeds(dataset.rank + 1).map(best);
    for (const points of sizeCurve(dataset, settings, 60)) {
      for (const { size, value, bound, isTight } of points.filter(({ size }) => optima[size] !== undefined)) {
        expect(value, `${name} at ${size}`).toBeLessThan(optima[size] + 1e-5);
        expect(bound, `${name} at ${size}`).toBeGreaterThan(optima[size] - 1e-5);
        tightened += Number(isTight);
      }
    }
  }
  expect(tightened).toBeGreaterThan(300);
});

test('each loss and stand-in is what trying them all gives', () => {
  // Those of the family of sample covariances.
  for (const seed of seeds(12).map((k) => 11 * k)) {
    const { dataset, settings, designs } = randomInstance(seed, 9);
    const { sites, value } = designs.at(-1);
    const n = dataset.labels.length;
    const matrix = Matrix.from1DArray(n, n, dataset.covariance);
    const valueOf = (chosen) => enumerate(dataset, { size: chosen.length, required: chosen, forbidden: [] })[0].value;
    const explainedBy = (chosen) => {
      const others = seeds(n).filter((site) => !chosen.includes(site));
      const share = (site) => {
        const coupling = matrix.selection(chosen, [site]);
        return (
          coupling
            .transpose()
            .mmul(inverse(matrix.selection(chosen, chosen)))
            .mmul(coupling)
            .get(0, 0) / matrix.get(site, site)
        );
      };
      return chosen.length === 0 ? 0 : others.reduce((sum, site) => sum + share(site), 0) / others.length;
    };

    const { design, losses } = scoreDesign(dataset, sites.toReversed(), settings);
    expect(design.value).toBeCloseTo(value, 8);
    for (const { site, cost, explained, standIn } of losses) {
      const rest = sites.filter((other) => other !== site);
      const swaps = seeds(n).filter((other) => !sites.includes(other) && !settings.forbidden.includes(other));
      expect([cost, explained]).toEqual(
        [value - valueOf(rest), explainedBy(rest)].map((each) => expect.closeTo(each, 8)),
      );
      if (swaps.length === 0) expect(standIn).toBeNull();
      else {
        expect(value - standIn.cost).toBeCloseTo(Math.max(...swaps.map((other) => valueOf([...rest, other]))), 8);
        expect(value - standIn.cost).toBeCloseTo(valueOf([...rest, standIn.site]), 8);
      }
    }
  }
});

test('a singular design is refused by the site that makes it so', () => {
  const twins = datasetOf([
    [1, 0, 1],
    [0, 1, 0],
    [1, 0, 1],
  ]);
  expect(() => scoreDesign(twins, [2, 0], defaultSettings(2, 1))).toThrow(/site "3" is determined exactly/);
});

test('the sentences claim no more than is known', () => {
  const [own, best, free] = [{ sites: [0], value: 1 }, { sites: [1], value: 1 }, defaultSettings(1, 1)];
  expect(comparisonSentence(own, best, 'optimal', free)).toBe('Your design is as good as the best possible.');
  expect(comparisonSentence(own, best, 'time-limit', free)).toBe('Your design is as good as the best found.');
  expect(comparisonSentence(own, best, 'optimal', { ...free, required: [0] })).toMatch(
    /best possible under the rules\.$/,
  );
  expect(comparisonSentence({ ...own, value: 2 }, best, 'optimal', { ...free, forbidden: [0] })).toMatch(
    /above .* which yours breaks/,
  );
  expect(
    milestoneSentence(
      [0.75, 0.85, 0.96].map((explained, k) => ({ size: k + 1, explained })),
      free,
    ),
  ).toBe('1 sensor explains 75% of the variance at the other sites, 2 explain 85%, 3 explain 96%.');
});
