import fc from 'fast-check';
import { expect, test } from 'vitest';
import { randomInteger, seededRandom } from '../../common/random';
import { placeCoordinates } from '../grid';
import { hilbertPath } from './hilbert';
import { pathOf, round, ROUNDING_NAMES } from './roundings';
import { sumUp } from './sumUp';
import { blockPath, linePath } from './twoLevel';

const coordinatesOf = (grid) => placeCoordinates({ kind: 'gravity', grid });

/** Weights with a whole sum, many of them 0, 1 or a tie at ½, on a grid or at scattered points. */
function instance(seed) {
  const random = seededRandom(seed);
  const grid = Array.from({ length: randomInteger(random, 1, 3) }, () => randomInteger(random, 1, 7));
  const lattice = coordinatesOf(grid);
  const coordinates = random() < 0.5 ? lattice : lattice.map((axis) => axis.map(() => random()));
  const n = lattice[0].length;
  const weights = Float64Array.from({ length: n }, () => Number(random() < 0.3));
  const size = weights.reduce((sum, weight) => sum + weight);
  for (let moves = randomInteger(random, 0, 2 * n); moves > 0; moves--) {
    const [from, to] = [0, 1].map(() => randomInteger(random, 0, n - 1));
    const moved = Math.min(weights[from], 1 - weights[to]) * (seed % 2 ? 0.5 : random());
    weights[from] -= moved;
    weights[to] += moved;
  }
  return { weights, size, coordinates };
}

const forInstances = (check) =>
  fc.assert(
    fc.property(fc.integer(), (seed) => check(instance(seed))),
    { seed: 2, numRuns: 400 },
  );

test('Lemma 2: along each path, the sensors never differ from the weights by more than half of one', () => {
  forInstances(({ weights, size, coordinates }) => {
    for (const name of ['sumUp', 'sumUpBlocks', 'hilbert']) {
      const chosen = new Set(round(name, weights, size, coordinates));
      let difference = 0;
      const differences = pathOf(name, weights, coordinates).map((place) =>
        Math.abs((difference += weights[place] - chosen.has(place))),
      );
      expect(Math.max(...differences)).toBeLessThanOrEqual(0.5 + 1e-12);
    }
  });
});

test('Lemma 3: each rounding visits every place once, has exactly the sensors asked for, and keeps 0 and 1', () => {
  forInstances(({ weights, size, coordinates }) => {
    for (const name of ROUNDING_NAMES) {
      expect(pathOf(name, weights, coordinates).sort((a, b) => a - b)).toEqual([...weights.keys()]);
      const chosen = new Set(round(name, weights, size, coordinates));
      expect(chosen.size).toBe(size);
      expect([...weights.keys()].filter((place) => weights[place] === Number(!chosen.has(place)))).toEqual([]);
    }
  });
});

test('exactly half a sensor owed is not yet a sensor, and thresholding takes the largest weights', () => {
  expect(sumUp(Float64Array.of(0.5, 0.25, 0.75, 0.5), [0, 1, 2, 3])).toEqual([1, 3]);
  expect(round('threshold', Float64Array.of(0.4, 0.2, 0.8, 0.6), 2, coordinatesOf([4]))).toEqual([2, 3]);
});

test('order I goes line by line, however the places are listed', () => {
  expect(linePath(coordinatesOf([3, 2, 2]))).toEqual([...Array(12).keys()]);
  expect(linePath([Float64Array.of(5, 1, 5, 1), Float64Array.of(9, 9, 2, 2)])).toEqual([3, 2, 1, 0]);
});

test('order II goes through the full blocks, and then the rim', () => {
  const [blocks, rim] = [
    [0, 1, 5, 6, 2, 3, 7, 8, 10, 11, 15, 16, 12, 13, 17, 18],
    [4, 9, 14, 19],
  ];
  expect(blockPath(coordinatesOf([5, 4]))).toEqual([...blocks, ...rim]);
});

test.each([[[16]], [[16, 16]], [[8, 8, 8]]])(
  'the Hilbert curve on %j steps from neighbour to neighbour, and fills block by block',
  (grid) => {
    const coordinates = coordinatesOf(grid);
    const path = hilbertPath(coordinates);
    const apart = (a, b) =>
      Math.round(grid[0] * coordinates.reduce((sum, axis) => sum + Math.abs(axis[a] - axis[b]), 0));
    expect(new Set(path.slice(1).map((place, k) => apart(place, path[k])))).toEqual(new Set([1]));
    const blockOf = (place) => coordinates.map((axis) => Math.floor((axis[place] * grid[0]) / 4)).join();
    const changes = path.slice(1).filter((place, k) => blockOf(place) !== blockOf(path[k]));
    expect(changes).toHaveLength((grid[0] / 4) ** grid.length - 1);
  },
);
