import { Matrix, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { coordinatesOf, pointsOf } from '../common/points';
import { seededRandom } from '../common/random';
import { finish } from '../testing/finish';
import { listingOf } from './listing';
import { choosePoints } from './pointSets';
import { pose } from './pose';
import { DEFAULT_KERNEL, METHODS } from './problem';
import { restoreSets, saveSets, tookDegreesAsFlat } from './savedSets';
import { findFault } from './validate';

const { sin, cos, asin, atan2, sqrt, exp, PI } = Math;
const RADIAN = PI / 180;

/** The haversine formula, in degrees. */
const arc = ([lon0, lat0], [lon1, lat1]) => {
  const half = (degrees) => sin((RADIAN * degrees) / 2) ** 2;
  return (2 * asin(sqrt(half(lat1 - lat0) + cos(RADIAN * lat0) * cos(RADIAN * lat1) * half(lon1 - lon0)))) / RADIAN;
};
const chord = (a, b) => (2 * sin((RADIAN * arc(a, b)) / 2)) / RADIAN;

/** The same bearings and distances from any place. They come in opposite pairs, so that the place is their centre. */
function patternAt([lon, lat], reach) {
  const random = seededRandom(5);
  const steps = Array.from({ length: 20 }, () => [2 * PI * random(), RADIAN * reach * sqrt(random())]);
  return steps.flatMap(([bearing, distance]) =>
    [bearing, bearing + PI].map((angle) => {
      const from = RADIAN * lat;
      const to = asin(sin(from) * cos(distance) + cos(from) * sin(distance) * cos(angle));
      const east = atan2(sin(angle) * sin(distance) * cos(from), cos(distance) - sin(from) * sin(to));
      return [((lon + east / RADIAN + 540) % 360) - 180, to / RADIAN];
    }),
  );
}

const posed = (points, { kernel = {}, size = 7, kept = [] } = {}) =>
  pose({
    kernel: { ...DEFAULT_KERNEL, ...kernel },
    domain: { kind: 'own', coordinates: coordinatesOf(points), labels: null, isDegrees: true },
    size,
    kept,
    schedule: null,
  });

function worstPower(points, selected, kernel) {
  const rows = (others) => new Matrix(selected.map((i) => others.map((point) => kernel(points[i], point))));
  const cross = rows(points);
  const explained = solve(rows(selected.map((i) => points[i])), cross).mul(cross);
  return sqrt(1 - Math.min(...explained.sum('column')));
}

const PLACES = [
  [0, 0],
  [20, 70],
  [180, -40],
  [-179, 88],
];
const PROFILES = { gaussian: (r) => exp(-r * r), matern: (r) => (1 + sqrt(3) * r) * exp(-sqrt(3) * r) };

describe.each(['gaussian', 'matern'])('with the %s kernel, one pattern', (name) => {
  test.each([
    [4, 'plane', arc, 2e-3],
    [14, 'sphere', arc, 1e-2],
    [70, 'sphere', chord, 1e-9],
  ])('of %i° gives the same sets anywhere on the globe', (reach, surface, distance, tolerance) => {
    const epsilon = 1 / reach;
    const found = PLACES.map((place) => {
      const points = patternAt(place, reach);
      // Two kept points break the pattern's symmetry, and with it the ties.
      const problem = posed(points, { kernel: { name, epsilon }, kept: [points[0], points[2]] });
      const { designs } = finish(choosePoints(problem));
      expect(problem.degrees.frame.surface).toBe(surface);
      const power = worstPower(points, designs.best.selected, (a, b) => PROFILES[name](epsilon * distance(a, b)));
      expect(Math.abs(designs.best.maxPower / power - 1)).toBeLessThan(tolerance);
      return METHODS.map((method) => [designs[method].selected, designs[method].maxPower.toFixed(7)]);
    });
    for (const each of found) expect(each).toEqual(found[0]);
  });
});

test('keeps each distance on the plane true to 0.6%, and leaves the plane for a far kept point', () => {
  const points = patternAt([170, 75], 10);
  const problem = posed(points);
  const flat = pointsOf(problem.domain.coordinates);
  expect(problem.degrees.frame.surface).toBe('plane');
  for (const [i, [x, y]] of flat.entries())
    for (let j = 0; j < i; j++)
      expect(Math.abs(Math.hypot(x - flat[j][0], y - flat[j][1]) / arc(points[i], points[j]) - 1)).toBeLessThan(0.006);
  expect(posed(points, { kept: [[0, 0]] }).degrees.frame.surface).toBe('sphere');
});

test('takes a grid of the world, with its poles at each longitude and both ends of the date line', () => {
  const points = [-90, -45, 0, 45, 90].flatMap((lat) => Array.from({ length: 13 }, (_, k) => [30 * k - 180, lat]));
  for (const size of [3, 12, 38]) {
    const { designs, coordinates } = finish(choosePoints(posed(points, { kernel: { name: 'matern' }, size })));
    const places = pointsOf(coordinates).map(String);
    for (const method of METHODS) expect(new Set(designs[method].selected.map((j) => places[j])).size).toBe(size);
  }
  expect(findFault(posed(points, { size: 39 })).message).toMatch(/39 points are more than the 38 places/);
});

test.each([3, 50])('lists a height, and kept points, as they were written (%i°)', (reach) => {
  const points = patternAt([180, 0], reach).map((point, j) => [...point, j % 3]);
  const [lon, lat, z] = points.find(([east]) => east < 0);
  const problem = posed(points, {
    kept: [
      [lon + 360, lat, z],
      [180.25, 0.5, 1],
    ],
  });
  const sets = finish(choosePoints(problem));
  expect(pointsOf(listingOf(problem, sets).coordinates)).toEqual([...points, [180.25, 0.5, 1]]);
  expect(sets.notes[0]).toMatch(/One unit of z/);
  for (const { values } of Object.values(sets.tests)) expect(values.every(Number.isFinite)).toBe(true);
});

test('lists in degrees a kept point that was written as a unit vector', () => {
  const problem = posed(patternAt([0, 0], 30), { kernel: { name: 'inverse-multiquadric' }, kept: [[0, 1, 0]] });
  expect(pointsOf(listingOf(problem, finish(choosePoints(problem))).coordinates).at(-1)).toEqual([90, 0]);
});

test('tells sets that were saved with true distances from those that took degrees as flat', () => {
  const problem = posed(patternAt([20, 70], 4));
  const sets = finish(choosePoints(problem));
  const saved = saveSets(sets, 1);
  expect(restoreSets(problem, saved).designs.best.maxPower).toBeCloseTo(sets.designs.best.maxPower, 12);
  expect(tookDegreesAsFlat(problem, { ...saved, notes: [] })).toBe(true);
  // Stored studies hold these very words.
  for (const notes of [saved.notes, ['Longitude and latitude are projected']])
    expect(tookDegreesAsFlat(problem, { ...saved, notes })).toBe(false);
});

test.each([
  [
    [
      [0, 0],
      [60, 120],
    ],
    [],
    'domain',
    /Candidate 2, at \(60, 120\), needs a latitude .* x and y/,
  ],
  [
    [
      [5e5, 0],
      [6, 1],
    ],
    [],
    'domain',
    /Candidate 1, at \(500000, 0\), needs a longitude/,
  ],
  [
    [
      [1, 2],
      [3, 4],
      [1, 2],
    ],
    [],
    'domain',
    /Candidate 3, at \(1, 2\), repeats number 1/,
  ],
  [
    [
      [120, 60],
      [121, 60],
    ],
    [[60, 120]],
    'kept',
    /Kept point 1, at \(60, 120\), .* longitude and then the latitude/,
  ],
  [
    [
      [0, 0],
      [90, 0],
    ],
    [[1, 0, 0]],
    'kept',
    /Kept point 1 has 3 coordinates, but the candidates have 2/,
  ],
  [
    [
      [0, 0],
      [1, 0],
    ],
    [[1]],
    'kept',
    /Kept point 1 has 1 coordinate, but the candidates have 2/,
  ],
])('refuses bad degrees in their own terms (%#)', (points, kept, setting, message) => {
  expect(findFault(posed(points, { kept, size: 2 }))).toEqual({ setting, message: expect.stringMatching(message) });
});
