import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { finish } from '../testing/finish';
import {
  allDesigns,
  criteriaOf,
  forwardOf,
  gravity,
  indicator,
  posteriorOf,
  randomProblem,
} from '../testing/inverseInstances';
import { hasReference, referencePath } from '../testing/reference';
import { meshProblems, studyMesh } from './meshStudy';
import { placeSensors } from './placement';
import { placeCount, sizeOf } from './problem';
import { gapsOf } from './report';
import { runTrial } from './trial';

const forSeeds = (numRuns, check) => fc.assert(fc.property(fc.integer(), check), { seed: 5, numRuns });
const valueAt = (problem, weights) => criteriaOf(posteriorOf(problem, weights).covariance)[problem.criterion];
const slackOf = (value) => 1e-7 * (1 + Math.abs(value));
const expectNear = (actual, expected) => expect(Math.abs(actual - expected)).toBeLessThan(slackOf(expected));

/** Returns each design with its value. */
function expectSound(problem, { lowerBound, relaxed, weights, designs }) {
  const all = allDesigns(problem, sizeOf(problem)).map((design) => ({
    design,
    value: valueAt(problem, indicator(problem, design)),
  }));
  const [optimum, atWeights] = [Math.min(...all.map(({ value }) => value)), valueAt(problem, weights)];
  expect(lowerBound).toBeLessThan(Math.min(optimum, atWeights) + slackOf(optimum));
  expect(relaxed).toBeGreaterThan(Math.min(optimum, atWeights) - slackOf(optimum));
  expect(weights.reduce((sum, weight) => sum + weight)).toBeCloseTo(sizeOf(problem), 9);
  for (const { selected, value } of Object.values(designs)) {
    expectNear(value, all.find(({ design }) => String(design) === String(selected)).value);
    expect(designs.best.value).toBeLessThanOrEqual(value);
  }
  return all;
}

describe('against enumeration', () => {
  test('the bound is true and tight, each design keeps the rules, and no swap improves the best', () => {
    forSeeds(250, (seed) => {
      const problem = randomProblem(seed);
      const placement = finish(placeSensors(problem));
      const { status, lowerBound, relaxed, designs } = placement;
      const neighbours = expectSound(problem, placement).filter(
        ({ design }) => design.filter((place) => !designs.best.selected.includes(place)).length === 1,
      );
      for (const { value } of neighbours) expect(value).toBeGreaterThan(designs.best.value - slackOf(value));
      expect(status).toBe('solved');
      expect(relaxed - lowerBound).toBeLessThan(1e-3);
    });
  });

  test('the bound is true wherever the work is stopped, in the compression too', () => {
    const ranks = new Set();
    let turn = 0;
    forSeeds(14, (seed) => {
      const patience = turn++ % 4;
      const problem = randomProblem(seed, 130);
      let asked = 0;
      const placement = finish(placeSensors(problem, () => asked++ >= patience));
      expectSound(problem, placement);
      ranks.add(placement.rank);
    });
    expect(ranks).toContain(0);
    expect(ranks.size).toBeGreaterThan(3);
  });
});

test('A, D, E and the standard deviations are those of the definition', () => {
  forSeeds(100, (seed) => {
    const problem = randomProblem(seed);
    const { designs, unmeasured } = finish(placeSensors(problem));
    const { selected, criteria, deviation } = designs.hilbert;
    const { covariance } = posteriorOf(problem, indicator(problem, selected));
    for (const [name, value] of Object.entries(criteriaOf(covariance))) expectNear(criteria[name], value);
    covariance.diag().forEach((variance, i) => expectNear(deviation[i] ** 2, variance));
    expectNear(unmeasured, valueAt(problem, indicator(problem, [])));
  });
});

test('a coarse model of many places still bounds the whole one', () => {
  for (const criterion of ['A', 'D']) {
    const model = { kind: 'gravity', length: 0.3, grid: [20, 14], fieldGrid: [13, 11] };
    const problem = { ...gravity(1, criterion), model, required: [5], forbidden: [21, 22, 23] };
    const { rank, weights, relaxed, lowerBound } = finish(placeSensors(problem));
    const value = valueAt(problem, weights);
    expect(rank).toBeLessThan(100);
    expect([weights[5], weights[22]]).toEqual([1, 0]);
    expect(value).toBeGreaterThan(lowerBound);
    expect(value).toBeLessThanOrEqual(relaxed);
    expect(relaxed - lowerBound).toBeLessThan(1e-3);
  }
});

test('with a singular prior, D is counted from its value without sensors', () => {
  const forward = { entries: Float64Array.of(1, 0, 0, 2), rows: 2, columns: 2 };
  const model = {
    kind: 'matrix',
    forward,
    labels: ['a', 'b'],
    coordinates: null,
    noise: null,
    prior: Float64Array.of(1, 1, 1, 1),
    fieldGrid: null,
  };
  const { designs, notes } = finish(placeSensors({ ...gravity(1), model, amount: { size: 1 } }));
  expect(designs.best).toMatchObject({
    selected: [1],
    criteria: { D: expect.closeTo(-Math.log(5), 12), A: expect.closeTo(0.4, 12) },
  });
  expect(notes.join()).toMatch(/singular \(rank 1 of 2\)/);
});

test('a trial recovers the posterior mean of its readings, which have the noise of the model', () => {
  const errors = [];
  forSeeds(150, (seed) => {
    const problem = randomProblem(seed);
    const [places] = allDesigns(problem, sizeOf(problem));
    const {
      hidden,
      recoveries: [{ readings, field }],
    } = runTrial(problem, [places], seed % 2 ? 'smooth' : 'prior', seed);
    const { covariance, gain } = posteriorOf(problem, indicator(problem, places));
    const everywhere = Array.from(
      { length: placeCount(problem.model) },
      (_, place) => readings[places.indexOf(place)] ?? 0,
    );
    const mean = covariance.mmul(gain).mmul(Matrix.columnVector(everywhere)).to1DArray();
    mean.forEach((value, i) => expectNear(field[i], value));
    const exact = forwardOf(problem.model)
      .mmul(Matrix.columnVector([...hidden]))
      .to1DArray();
    errors.push(...places.map((place, k) => (readings[k] - exact[place]) / (problem.model.noise?.[place] ?? 1)));
  });
  expect(errors.reduce((sum, error) => sum + error ** 2, 0) / errors.length).toBeCloseTo(1, 0.4);
});

test('a mesh study keeps the shape and the share, and skips grids without a sensor', () => {
  const model = { kind: 'blur', length: 0.1, grid: [20, 10], fieldGrid: [10, 5] };
  const problem = { ...gravity(1), model, amount: { size: 10 }, required: [3] };
  const shapes = meshProblems(problem, 12).map((each) =>
    [each.model.grid, each.model.fieldGrid, sizeOf(each)].join(' '),
  );
  expect(shapes).toEqual(['8,4 4,2 1', '10,5 5,3 2', '12,6 6,3 3']);
  const last = finish(studyMesh(gravity(30), 10)).at(-1);
  expect(last.values.best).toBe(finish(placeSensors(gravity(10))).designs.best.value);
});

describe('gravity surveying', () => {
  test('at grid 40 sum-up rounding is within 1%, thresholding is far worse, and swaps come within 0.05%', () => {
    const placement = finish(placeSensors(gravity(40)));
    const gap = (name) => gapsOf(placement.designs[name].value, placement).relativeGap;
    expect(gap('sumUp')).toBeLessThan(0.01);
    expect(gap('threshold')).toBeGreaterThan(4 * gap('sumUp'));
    expect(gap('best')).toBeLessThan(0.0005);
  });

  test.skipIf(!hasReference)('meets each reference value', () => {
    const { cases } = JSON.parse(readFileSync(referencePath('expected/gravity.json'), 'utf8'));
    expect(cases).toHaveLength(7);
    for (const {
      grid,
      criterion,
      size,
      relaxedBetween: [low, high],
    } of cases) {
      const { relaxed, lowerBound, designs } = finish(placeSensors(gravity(grid, criterion)));
      expect(designs.best.selected).toHaveLength(size);
      expect(lowerBound).toBeLessThanOrEqual(high);
      expect(relaxed).toBeGreaterThanOrEqual(low);
      expect(Math.max(relaxed - low, high - lowerBound, relaxed - lowerBound)).toBeLessThan(1e-3);
    }
  });
});

test('unknowns that no place sees do not raise the bound of A with a prior', () => {
  const identity = (rows) => Float64Array.from(Matrix.eye(rows, 12).to1DArray());
  const forward = { entries: identity(8), rows: 8, columns: 12 };
  const model = {
    kind: 'matrix',
    forward,
    labels: [...'abcdefgh'],
    coordinates: null,
    noise: null,
    prior: identity(12),
    fieldGrid: null,
  };
  const { lowerBound } = finish(placeSensors({ ...gravity(1, 'A'), model, sigma: 0.01, amount: { size: 1 } }));
  expect(lowerBound).toBeCloseTo(4 / 0.01 + 8 / (0.01 + 1 / 8), 3);
});

test.each([
  ['D', 'gravity', 5, 1, [20, 20]],
  ['A', 'blur', 10, 1e-3, [10, 10]],
  ['A', 'blur', 0.05, 1e-3, [200]],
])('%s for %s of length %f with σ = %f is solved, though rounding is near', (criterion, kind, length, sigma, grid) => {
  const problem = {
    ...gravity(1, criterion),
    model: { kind, length, grid, fieldGrid: grid },
    sigma,
    amount: { size: 2 },
  };
  const { status, lowerBound, designs } = finish(placeSensors(problem));
  expect([status, lowerBound <= designs.best.value]).toEqual(['solved', true]);
});
