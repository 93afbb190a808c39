import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { determinant, EigenvalueDecomposition, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { coordinatesOf, pointOf } from '../common/points';
import { finish } from '../testing/finish';
import { kernelAt, kernelMatrix, paperCase, tinyProblem } from '../testing/interpolationInstances';
import { hasReference, referencePath } from '../testing/reference';
import { subsetsOf } from '../testing/subsets';
import { assess } from './assessment';
import { candidatesOf } from './domains';
import { kernelOf } from './kernels';
import { pointsAtPeaks } from './methods/peaks';
import { choosePoints } from './pointSets';
import { eigenbasisOf, spaceOf } from './space';
import { testFunctions } from './testFunctions';

const solved = (problem, isStopped) => finish(choosePoints(problem, isStopped));

function forTinyProblems(check) {
  const property = fc.property(fc.integer(), (seed) => {
    const problem = tinyProblem(seed);
    // Some runs are stopped on the way.
    let asked = 0;
    const sets = solved(problem, () => seed % 4 === 0 && asked++ > Math.abs(seed) % 23);
    const at = (indices) => indices.map((j) => pointOf(sets.coordinates, j));
    check({ problem, sets, kernel: kernelOf(problem), at, all: [...sets.coordinates[0].keys()] });
  });
  fc.assert(property, { seed: 6, numRuns: 120 });
}

describe('against the definition and enumeration', () => {
  test('each set has its size and the kept points, and its power and condition number are right', () => {
    forTinyProblems(({ problem, sets, kernel, at, all }) => {
      for (const { selected, power, maxPower, condition, logDet } of Object.values(sets.designs)) {
        expect(new Set(selected).size).toBe(problem.size);
        expect(at(selected)).toEqual(expect.arrayContaining(problem.kept));
        expect(sets.designs.best.maxPower).toBeLessThanOrEqual(maxPower);
        expect(selected.map((j) => power[j])).toEqual(selected.map(() => 0));
        if (logDet === null) continue;
        const [matrix, cross] = [kernelMatrix(kernel, at(selected)), kernelMatrix(kernel, at(selected), at(all))];
        const explained = solve(matrix, cross).mul(cross).sum('column');
        at(all).forEach((point, j) =>
          expect(power[j] ** 2).toBeCloseTo(kernelAt(kernel, point, point) - explained[j], 7),
        );
        expect(maxPower).toBe(Math.max(...power));
        const values = new EigenvalueDecomposition(matrix).realEigenvalues;
        expect((condition * Math.min(...values)) / Math.max(...values)).toBeCloseTo(1, 5);
        expect(logDet).toBeCloseTo(Math.log(determinant(matrix)), 5);
      }
      expect([...sets.kept, ...sets.stages.flat()].sort((a, b) => a - b)).toEqual(sets.designs.sequential.selected);
    });
  });

  test('no set passes the bound on the determinant or the relaxation, and no swap improves the Fekete points', () => {
    forTinyProblems(({ problem, sets, kernel, at, all }) => {
      const { relaxation, logDetBound, designs, kept, status } = sets;
      const { rows, logScales } = eigenbasisOf(problem, spaceOf(problem));
      for (const subset of subsetsOf(all.length, problem.size).filter((each) => kept.every((j) => each.includes(j)))) {
        const value = determinant(kernelMatrix(kernel, at(subset)));
        expect(value).toBeLessThanOrEqual(Math.exp(logDetBound + 1e-7));
        if (status === 'solved' && subset.filter((j) => !designs.fekete.selected.includes(j)).length === 1)
          expect(value).toBeLessThan(Math.exp(designs.fekete.logDet + 2e-4));
        const volume = determinant(rows.map((row) => subset.map((j) => row[j]))) ** 2;
        const scale = logScales.reduce((sum, part) => sum + part);
        expect(volume).toBeLessThanOrEqual(Math.exp(relaxation.logDet + relaxation.gap - scale) * (1 + 1e-7) + 1e-25);
      }
    });
  });

  test('the power bounds the error for a function of known norm, and the interpolant meets each function at the points', () => {
    let tightest = 0;
    forTinyProblems(({ sets, all }) => {
      const { norm } = sets.tests.native;
      for (const { selected, power, errors, logDet } of Object.values(sets.designs)) {
        for (const j of all) {
          expect(Math.abs(errors.native[j])).toBeLessThan(norm * power[j] + 1e-6);
          if (power[j] > 0.01) tightest = Math.max(tightest, Math.abs(errors.native[j]) / (norm * power[j]));
        }
        if (logDet !== null) for (const j of selected) expect(errors.wave[j]).toBeCloseTo(0, 9);
      }
    });
    expect(tightest).toBeGreaterThan(0.8);
  });
});

describe('below the rounding of the kernel', () => {
  test('the series gives what 150 digits give', () => {
    const space = spaceOf(paperCase('gaussian', 'interval', 24));
    const points = Array.from({ length: 24 }, (_, k) => Math.round(124.5 * (1 - Math.cos((Math.PI * k) / 23))));
    const { maxPower, condition, isPowerResolved } = assess(space, points, testFunctions(space));
    // From mpmath.
    expect([maxPower / 1.20306409e-15, condition / 1.01914285e29, isPowerResolved]).toEqual([
      expect.closeTo(1, 6),
      expect.closeTo(1, 6),
      true,
    ]);
  });

  test('points on a line do not pass for knowing the plane', () => {
    const problem = paperCase('gaussian', 'square', 23);
    const space = spaceOf({ ...problem, kernel: { ...problem.kernel, epsilon: 0.01 } });
    const diagonal = Array.from({ length: 23 }, (_, k) => 24 * k);
    // A corner lies √2 from the line, where the power is √(1 − exp(−2ε²·2)).
    expect(assess(space, diagonal, testFunctions(space)).maxPower).toBeCloseTo(Math.sqrt(-Math.expm1(-4e-4)), 9);
  });

  test.each([
    ['gaussian', 1, 80],
    ['matern', 0.001, 20],
  ])('beyond that, the %s kernel gives limits and says so', (name, epsilon, size) => {
    const problem = paperCase(name, 'interval', size);
    const { designs, notes, logDetBound } = solved({
      ...problem,
      kernel: { ...problem.kernel, epsilon, smoothness: 2.5 },
    });
    for (const { selected, maxPower, condition, ...flags } of Object.values(designs)) {
      expect(new Set(selected).size).toBe(size);
      expect([maxPower > 0 && maxPower < 1e-5, condition > 1e12 && condition < Infinity]).toEqual([true, true]);
      expect(flags).toMatchObject({ isPowerResolved: false, logDet: null });
    }
    expect([logDetBound, notes.join()]).toEqual([null, expect.stringMatching(/limit of double precision/)]);
  });
});

describe('peaks', () => {
  const problem = paperCase('gaussian', 'interval', 3, 12);
  const space = spaceOf(problem);
  const pick = (weights, kept = []) =>
    pointsAtPeaks(space, eigenbasisOf(problem, space), Float64Array.from(weights), kept, 3);

  test('are the highest local maxima, one for a level top, after the kept points', () => {
    const weights = [0.9, 0.1, 0, 0.45, 0, 0.5, 0.5, 0, 0, 0, 0.05, 0.5];
    expect(pick(weights)).toEqual({ points: [0, 5, 11], lacking: 0 });
    expect(pick(weights.with(8, 1), [8]).points).toEqual([8, 0, 5]);
  });

  test('that are lacking are made up for, and flat weights are said to have none', () => {
    expect(pick([1, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.2, 0, 0, 0, 0])).toEqual({
      points: [0, expect.any(Number), expect.any(Number)],
      lacking: 2,
    });
    expect(solved(paperCase('inverse-multiquadric', 'sphere', 16)).notes.join()).toMatch(
      /no clear peak, so convex took 16 points/,
    );
  });

  test('come to exactly the size on the interval, where the paper fails', () => {
    for (const size of [18, 24]) expect(solved(paperCase('gaussian', 'interval', size)).notes).toEqual([]);
  });
});

test("the paper's grids have its sizes, and a neighbour's neighbour is oneself", () => {
  const counts = ['interval', 'square', 'triangle', 'disk', 'sphere'].map((kind) => {
    const { coordinates, neighboursOf } = candidatesOf(paperCase('gaussian', kind, 1));
    const all = [...coordinates[0].keys()];
    const apart = (i, j) => Math.hypot(...coordinates.map((axis) => axis[i] - axis[j]));
    expect(
      all.every(
        (j) =>
          neighboursOf(j).length > 0 && neighboursOf(j).every((i) => neighboursOf(i).includes(j) && apart(i, j) < 0.27),
      ),
    ).toBe(true);
    return all.length;
  });
  expect(counts).toEqual([250, 529, 528, 529, 554]);
  const own = { kind: 'own', coordinates: coordinatesOf([[0], [5], [1], [3]]) };
  expect(
    candidatesOf({ ...paperCase('matern', 'square', 1), domain: own })
      .neighboursOf(3)
      .sort(),
  ).toEqual([1, 2]);
});

test('on the three plane domains, best has at most 0.6 of the worst-case power of P-greedy', () => {
  const logRatios = ['square', 'triangle', 'disk'].flatMap((kind) =>
    [15, 28, 35].map((size) => {
      const { best, pGreedy } = solved(paperCase('gaussian', kind, size)).designs;
      return Math.log(best.maxPower / pGreedy.maxPower);
    }),
  );
  expect(Math.exp(logRatios.reduce((sum, part) => sum + part) / 9)).toBeLessThan(0.6);
});

test.skipIf(!hasReference)('meets each reference value', () => {
  const { cases } = JSON.parse(readFileSync(referencePath('expected/interpolation.json'), 'utf8'));
  expect(cases).toHaveLength(13);
  for (const { kernel, domain, candidates, size, relaxedLogDet, pGreedyMaxPower } of cases) {
    const { relaxation, designs } = solved(paperCase(kernel, domain, size));
    expect(relaxation.weights).toHaveLength(candidates);
    expect(Math.abs(relaxation.logDet - relaxedLogDet)).toBeLessThan(1e-3);
    // Ties among symmetric candidates move it.
    if (pGreedyMaxPower) expect(Math.abs(Math.log(designs.pGreedy.maxPower / pGreedyMaxPower))).toBeLessThan(0.3);
  }
});

describe('unusual problems', () => {
  const gaussian = (points, size, epsilon) => {
    const problem = paperCase('gaussian', 'square', size);
    return solved({
      ...problem,
      kernel: { ...problem.kernel, epsilon },
      domain: { kind: 'own', coordinates: coordinatesOf(points) },
    });
  };

  test.each([10, 30])(
    'a Gaussian with ε = %i, whose series starts far too small, is all but the identity',
    (epsilon) => {
      const corners = [
        [-1, -1],
        [1, -1],
        [-1, 1],
        [1, 1],
      ];
      expect(gaussian(corners, 4, epsilon).designs.best).toMatchObject({
        condition: expect.closeTo(1, 9),
        logDet: expect.closeTo(0, 9),
      });
      const pairs = [[-1], [-1 + 1e-9], [-0.5], [0], [0.5], [1], [1 - 1e-9]];
      const { convex, pGreedy } = gaussian(pairs, 4, epsilon).designs;
      expect([convex.maxPower, pGreedy.maxPower]).toEqual([expect.closeTo(1, 6), expect.closeTo(1, 6)]);
    },
  );

  test('keeping the start of Brownian motion costs a point, and nothing else', () => {
    const { designs, notes } = solved({ ...paperCase('brownian', 'interval', 20), kept: [[0]] });
    expect(designs.best).toMatchObject({ isPowerResolved: true, logDet: null });
    expect(designs.best.maxPower).toBeLessThan(designs.pGreedy.maxPower);
    expect(notes.at(-1)).toMatch(/tells nothing/);
  });

  test('a polygon gets the same grid and points in any units and at any place, and may cross itself', () => {
    const best = (scale, shift) => {
      const corners = [
        [0, 0],
        [1, 1],
        [1, 0],
        [0, 1],
      ].map((corner) => corner.map((at) => scale * at + shift));
      return solved({ ...paperCase('matern', 'square', 3), domain: { kind: 'polygon', resolution: null, corners } });
    };
    const [plain, far] = [best(1, 0), best(1024, 2 ** 20)];
    expect(plain.coordinates[0].length / 600).toBeCloseTo(1, 0);
    expect(far.designs.pGreedy).toMatchObject({
      selected: plain.designs.pGreedy.selected,
      maxPower: expect.closeTo(plain.designs.pGreedy.maxPower, 6),
    });
  });
});
