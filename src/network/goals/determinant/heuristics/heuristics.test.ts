import { expect, test } from 'vitest';
import { seededRandom } from '../../../../common/random';
import { FeasibleSet, UNCONSTRAINED } from '../../../../search/feasibleSet';
import { FAMILIES } from '../../../../testing/families';
import { datasetOf, enumerate, randomInstance, seeds } from '../../../../testing/instances';
import { covarianceOf } from '../../../network';
import { fixesOf } from '../../../prepare';
import { EntropyProblem } from '../../entropy/problem';
import { Objective } from '../objective';
import { dualGreedy } from './dualGreedy';
import { Greedy } from './greedy';

const objectiveOf = (dataset, size) =>
  new Objective({ ...dataset, covariance: covarianceOf(dataset), size, targets: [] });

const sorted = (sites) => sites.toSorted((a, b) => a - b);

test('greedy adds, and dual greedy drops, the site that enumeration would at each step', () => {
  for (const seed of seeds(20)) {
    const dataset = datasetOf(FAMILIES.sample(8, seededRandom(seed)).to2DArray());
    const best = (size, required, forbidden) => enumerate(dataset, { size, required, forbidden })[0].sites;
    const rules = { required: [2], forbidden: [5] };
    let growing = rules.required;
    for (const size of [2, 3, 4]) growing = best(size, growing, rules.forbidden);
    let shrinking = [0, 1, 2, 3, 4, 6, 7];
    for (const size of [6, 5, 4])
      shrinking = best(
        size,
        rules.required,
        seeds(8).filter((site) => !shrinking.includes(site)),
      );

    const [objective, fixes] = [objectiveOf(dataset, 4), fixesOf(rules, 8)];
    expect(sorted(new Greedy(objective, fixes).byVariance())).toEqual(growing);
    expect(dualGreedy(objective, fixes)).toEqual(shrinking);
  }
});

test('rounding takes the largest shares, and passes over a site that they determine', () => {
  const dataset = datasetOf([
    [1, 1, 0, 0],
    [1, 1, 0, 0],
    [0, 0, 9, 0],
    [0, 0, 0, 1],
  ]);
  expect(new Greedy(objectiveOf(dataset, 2), new Uint8Array(4)).byShare(Float64Array.of(0.7, 0.8, 0.1, 0.4))).toEqual([
    1, 3,
  ]);
});

test('after interchange, a design keeps the rules, has its true value, and no swap improves it', () => {
  for (const seed of seeds(180)) {
    const { dataset, settings, designs, name } = randomInstance(seed, 10);
    const n = dataset.labels.length;
    const problem = new EntropyProblem(
      objectiveOf(dataset, settings.size),
      fixesOf(settings, n),
      new FeasibleSet(UNCONSTRAINED, dataset.labels.length),
    );
    for (const design of [
      problem.startingDesign(),
      problem.designNear(Float64Array.from({ length: n }, seededRandom(seed))),
    ]) {
      const shared = ({ sites }) => sites.filter((site) => design.sites.includes(site)).length;
      expect(designs.find((other) => shared(other) === settings.size).value, name).toBeCloseTo(design.value, 6);
      expect(designs.find((other) => shared(other) >= settings.size - 1).value, name).toBeLessThan(design.value + 1e-6);
    }
  }
});
