import { readFileSync } from 'node:fs';
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../common/random';
import { file, folder, json, vantage } from '../testing/commandLine';
import { seeds } from '../testing/instances';
import { hasReference, referencePath } from '../testing/reference';

const ERROR = ['--goal', 'error'];
const SHAPES = {
  exponential: (r) => Math.exp(-r),
  gaussian: (r) => Math.exp(-r * r),
  matern: (r) => (1 + 3 ** 0.5 * r) * Math.exp(-(3 ** 0.5) * r),
};
const table = (name, rows) => file(name, rows.join('\n'));
/** An L with a hole. */
const RINGS = [
  [
    [0, 0],
    [10, 0],
    [10, 4],
    [6, 4],
    [6, 8],
    [0, 8],
    [0, 0],
  ],
  [
    [2, 2],
    [2, 4],
    [4, 4],
    [4, 2],
    [2, 2],
  ],
];
const isInside = ([x, y]) => !(x > 6 && y > 4) && !(x > 2 && x < 4 && y > 2 && y < 4);
const REGION = ['--region', file('l.geojson', JSON.stringify({ type: 'Polygon', coordinates: RINGS }))];
const gridOf = (step) =>
  seeds(10 / step)
    .flatMap((i) => seeds(8 / step).map((j) => [(i + 0.5) * step, (j + 0.5) * step]))
    .filter(isInside);

/** Simple kriging on a grid of 3,840 points, which shares no code with the product. */
function plainModel({ model, range, nugget, noise }) {
  const points = gridOf(0.125);
  const covariance = (a, b) => (1 - nugget) * SHAPES[model](Math.hypot(a[0] - b[0], a[1] - b[1]) / range);
  const given = (sites) => {
    const among = sites.map((a, i) => sites.map((b, j) => (i === j ? 1 + noise ** 2 : covariance(a, b))));
    const root = sites.length > 0 ? new CholeskyDecomposition(new Matrix(among)).lowerTriangularMatrix.to2DArray() : [];
    return (place) =>
      sites.reduce((solved, site, i) => [...solved, (covariance(site, place) - dot(solved, root[i])) / root[i][i]], []);
  };
  const dot = (a, b) => a.reduce((sum, entry, k) => sum + entry * b[k], 0);
  const errorOf = (sites) =>
    Math.sqrt(points.map(given(sites)).reduce((sum, own) => sum + 1 - dot(own, own), 0) / points.length);
  /** The best place for one more site, judged on a sixteenth of the points. */
  const bestBeside = (sites, places) => {
    const [whitened, sample] = [given(sites), gridOf(0.5)];
    const loadings = sample.map(whitened);
    const gains = places.map((place) => {
      const own = whitened(place);
      return (
        sample.reduce((sum, point, k) => sum + (covariance(place, point) - dot(own, loadings[k])) ** 2, 0) /
        (1 + noise ** 2 - dot(own, own))
      );
    });
    return places[gains.indexOf(Math.max(...gains))];
  };
  return { errorOf, bestBeside };
}

test.each(seeds(6))(
  'on plane case %i, the value is that of a finer sum, and the design as good as on a finer grid',
  (seed) => {
    const random = seededRandom(seed + 1);
    const existing = seeds([0, 3, 8][seed % 3]).map(() => [12 * random() - 1, 10 * random() - 1]);
    const model = {
      model: Object.keys(SHAPES)[seed >> 1],
      range: 1.5 + 4 * random(),
      nugget: 0.02 + 0.1 * random(),
      noise: seed % 2 ? 0.2 : 0,
    };
    const [add, { errorOf, bestBeside }] = [2 + (seed % 3), plainModel(model)];
    const sites = table(`sites-${seed}.csv`, ['id,x,y', ...existing.map((place, k) => `s${k},${place}`)]);
    const flags = Object.entries(model).flatMap(([name, value]) => [`--${name}`, String(value)]);
    const { value, bound, coordinates, extension } = json(
      'solve',
      sites,
      '--add',
      String(add),
      ...REGION,
      ...ERROR,
      ...flags,
    );
    const own = errorOf([...existing, ...coordinates]);
    expect([coordinates.length, coordinates.every(isInside), extension.existing.length]).toEqual([
      add,
      true,
      existing.length,
    ]);
    expect(Math.abs(value / own - 1)).toBeLessThan(0.002);
    expect(Math.abs(extension.before / errorOf(existing) - 1)).toBeLessThan(0.002);
    expect([extension.steps.at(-1).error, bound <= value]).toEqual([expect.closeTo(value, 9), true]);

    // Swaps on the finer grid, from our design and from a random one.
    const places = gridOf(0.25);
    for (const design of [coordinates.slice(), coordinates.map(() => places[Math.floor(random() * places.length)])]) {
      for (let turn = 0; turn < 4 * add; turn++)
        design[turn % add] = bestBeside([...existing, ...design.toSpliced(turn % add, 1)], places);
      expect(own / errorOf([...existing, ...design])).toBeLessThan(1.005);
    }
  },
);

const CANDIDATES = [
  [1, 1, 1],
  [5, 1, 9],
  [9, 2, 1],
  [1, 6, 1],
  [5, 7, 1],
  [5, 3, 9],
  [3, 6, 4],
  [8, 7, 1],
];
const OWN = ['--candidates', table('own.csv', ['id,x,y,cost', ...CANDIDATES.map((row, k) => `c${k},${row}`)])];
const OLD = table('old.csv', ['id,x,y,cost', 'a,1,7,100', 'b,9,3,100']);
const MODEL = { model: 'exponential', range: 4, nugget: 0.05, noise: 0 };
const added = (...flags) => json('solve', OLD, ...REGION, ...OWN, ...ERROR, '--range', '4', ...flags);

test('among own candidates the best pair is proved, by the error over the region', () => {
  const { errorOf } = plainModel(MODEL);
  const pairs = seeds(7).flatMap((i) => seeds(i).map((j) => [j, i]));
  const best = (allowed) =>
    pairs
      .filter(allowed)
      .map((pair) => [errorOf([[1, 7], [9, 3], ...pair.map((k) => CANDIDATES[k])]), pair])
      .sort((a, b) => a[0] - b[0])[0][1]
      .map((k) => `c${k}`);
  const free = added('--add', '2');
  expect([free.status, free.selected]).toEqual(['optimal', best(() => true)]);
  expect(free.notes.join()).toMatch(/not within the boundary: "c7"/);
  // The existing sites cost nothing, and keep the new ones at a distance.
  expect(added('--add', '2', '--budget', '2').selected).toEqual(
    best(([i, j]) => CANDIDATES[i][2] + CANDIDATES[j][2] <= 2),
  );
  expect(added('--add', '3', '--min-distance', '2.5').selected).toEqual(['c0', expect.stringMatching(/c1|c5/), 'c4']);
});

test('the status of a station or a candidate counts, or gets a note', () => {
  const sites = table('status.csv', ['id,x,y,status', 'a,1,7,active', 'b,9,3,decommissioned', 'c,5,5,moved']);
  const own = table('ruled.csv', ['id,x,y,status', 'p,1,6.9,required', 'q,5,1,forbidden', 'r,5,5.2,', 's,9,2,']);
  const { selected, extension, notes } = json('solve', sites, '--add', '2', ...REGION, '--candidates', own, ...ERROR);
  expect([selected, extension.existing]).toEqual([
    ['p', 's'],
    ['a', 'c'],
  ]);
  expect(notes.join()).toMatch(/among 4 listed candidates.*"moved" is not taken to mean/);
});

/** Station d closes halfway, and e is so new that the fit leaves it out. */
const random = seededRandom(4);
const PLACES = { a: [1, 1], b: [2, 7], c: [9, 1], d: [5, 5], e: [5, 1], f: [1, 5] };
const READINGS = [
  table('readings.csv', [
    ['date', ...Object.keys(PLACES)],
    ...seeds(60).map((t) => {
      const [p, q, r] = seeds(3).map(() => random() - 0.5);
      const cells = Object.entries(PLACES).map(([label, [x, y]]) =>
        (label === 'd' && t > 35) || (label === 'e' && t < 56) ? '' : 9 * p + q * x + r * y + random(),
      );
      return [new Date(Date.UTC(2020, 0, t + 1)).toISOString().slice(0, 10), ...cells];
    }),
  ]),
  ...['--sites', table('places.csv', ['id,x,y', ...Object.entries(PLACES)])],
];

test('the existing sites are those that still report, unless the user says otherwise', () => {
  const existingWith = (...flags) => json('solve', ...READINGS, '--add', '1', ...flags).extension.existing.join('');
  expect(existingWith()).toBe('abcef');
  expect(existingWith('--require', 'd', '--forbid', 'a,e')).toBe('bcdf');
});

test('the model that predicts best is taken, and its check is that of plain kriging', () => {
  const complete = [...READINGS, '--complete-only', '--add', '1', ...ERROR];
  const { models } = json('solve', ...complete).extension;
  expect(models.map(({ used }) => used)).toEqual([true, false, false, false, false]);
  expect(models.map(({ actual }) => actual)).toEqual(models.map(({ actual }) => actual).sort((a, b) => a - b));

  const { range, nugget, variance, actual, claimed } = json(
    'solve',
    ...complete,
    '--model',
    'exponential',
  ).extension.models.find(({ used }) => used);
  const rows = readFileSync(READINGS[0], 'utf8')
    .split('\n')
    .slice(1)
    .map((line) => [1, 2, 3, 6].map((k) => Number(line.split(',')[k])));
  const [values, places] = [new Matrix(rows).center('column'), [...'abcf'].map((label) => PLACES[label])];
  const model = new Matrix(
    places.map((a) =>
      places.map(
        (b) => variance * (a === b ? 1 : (1 - nugget) * Math.exp(-Math.hypot(a[0] - b[0], a[1] - b[1]) / range)),
      ),
    ),
  );
  const checks = seeds(4).map((out) => {
    const others = seeds(4).filter((k) => k !== out);
    const weights = new CholeskyDecomposition(model.selection(others, others)).solve(model.selection(others, [out]));
    return [
      values
        .subMatrixColumn(others)
        .mmul(weights)
        .sub(values.subMatrixColumn([out]))
        .norm() **
        2 /
        60,
      variance - weights.dot(model.selection(others, [out])),
    ];
  });
  expect([actual, claimed]).toEqual(
    [0, 1].map((k) => expect.closeTo(Math.sqrt(checks.reduce((sum, each) => sum + each[k], 0) / 4), 5)),
  );
});

test('the surface sums to the errors, and a saved study gives the same answer', () => {
  const [surface, study] = [`${folder}/surface.csv`, `${folder}/added.json`];
  const { value, selected, extension } = added('--add', '2', '--forbid', 'a', '--surface', surface, '--save', study);
  const [header, ...rows] = readFileSync(surface, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  expect(header.join()).toMatch(/x,y,area_share,error_before,error_after/);
  expect([3, 4].map((k) => Math.sqrt(rows.reduce((sum, row) => sum + row[2] * row[k] ** 2, 0)))).toEqual([
    expect.closeTo(extension.before, 6),
    expect.closeTo(value, 6),
  ]);
  for (const flags of [[], ['--fresh']])
    expect(json('run', study, ...flags)).toMatchObject({ value, selected, extension: { existing: ['b'] } });
});

test('a boundary whose axes are swapped gets a warning, and one beside the network does not', () => {
  const stations = table('apart.csv', ['id,lon,lat', 'a,-80,35', 'b,-84,36', 'c,-82,39']);
  const notesFor = (region) =>
    json('solve', stations, '--add', '1', '--region', region, '--grid-spacing', '50', '--range', '200').notes.join(' ');
  expect(notesFor('35,-84,39,-80')).toMatch(
    /far from every existing site, so check that it gives the longitude before/,
  );
  expect(notesFor('-79,35,-77,37')).not.toMatch(/far from/);
});

test('a region needs no file, and the land keeps new sites out of a lake', () => {
  const lake = ['solve', '--add', '1', '--region', '-88.2,42.5,-86,44', ...ERROR];
  expect(json(...lake).coordinates[0][0]).toBeCloseTo(-87.1, 0);
  expect(Math.abs(json(...lake, '--land-only').coordinates[0][0] + 87.1)).toBeGreaterThan(0.45);
});

test('a grid without --add keeps its meaning, with a boundary too', () => {
  const result = json(
    'solve',
    OLD,
    '--model',
    'exponential',
    '--grid-spacing',
    '2',
    ...REGION,
    '--keep-existing',
    '--size',
    '3',
  );
  expect([result.selected.slice(0, 2), result.extension, result.coordinates.slice(2).every(isInside)]).toEqual([
    ['a', 'b'],
    undefined,
    true,
  ]);
});

test.each([
  [[OLD, '--add', '2', '--size', '3'], /--size and --add cannot be used together/],
  [[OLD, '--size', '3', ...REGION], /give their number with --add/],
  [[OLD, '--add', '0'], /whole number of at least 1/],
  [[OLD, '--add', '9', ...REGION, ...OWN], /only 7 candidates/],
  [[OLD, '--add', '1'], /enclose no area.*--region/],
  [[OLD, '--add', '1', '--region', '20,20,30,30', ...OWN], /None of the 8 candidates lies within the boundary/],
  [[OLD, '--add', '1', '--region', 'Colorado'], /in degrees, but the sites have plane/],
  [[OLD, '--add', '1', '--region', 'Colorad'], /there is "Colorado"/],
  [[OLD, '--add', '1', '--region', 'none.geojson'], /none.geojson: There is no such file/],
  [[OLD, '--add', '1', ...REGION, '--land-only'], /only on the globe/],
  [['--add', '1', '--region', '-40,20,-35,25', '--land-only'], /No candidate lies on land/],
  [
    [OLD, '--add', '1', ...REGION, '--candidates', table('degrees.csv', ['id,lon,lat', 'p,1,1'])],
    /candidates are in degrees/,
  ],
  [[OLD, '--add', '1', ...REGION, ...ERROR, '--weights', 'cost'], /takes no weights/],
  [[READINGS[0], '--add', '1'], /need the coordinates.*--sites/],
])('%j is refused', (flags, message) => {
  const { status, stderr } = vantage('solve', ...flags);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

describe('on a field', () => {
  test('required cells are the existing ones, and rules hold', () => {
    const rules = [
      '--require',
      '50N 0E',
      '--forbid',
      '60S 62.5W',
      '--min-distance',
      '4000',
      '--quota',
      '-20,-30,50,30>=2',
    ];
    const {
      selected,
      rules: uses,
      value,
      bound,
    } = json('solve', 'public/examples/navy-winds-monthly/wind.nc', '--add', '5', ...ERROR, ...rules);
    expect([selected.length, selected.includes('50N 0E'), selected.includes('60S 62.5W')]).toEqual([6, true, false]);
    expect([uses[0].used >= 2, uses[1].used >= 4000, bound > 0.8 * value]).toEqual([true, true, true]);
  });

  test.skipIf(!hasReference)(
    'of the Pacific, the design beats pivoted QR on later months, and has a close bound',
    () => {
      const ratios = ['5', '10', '20'].map((size) => {
        const flags = [referencePath('data/fields/pacific-sst.nc'), '--deseason', '--size', size, ...ERROR];
        const [{ early, methods }, { value, bound }] = [json('validate', ...flags), json('solve', ...flags)];
        expect([early.times, bound >= 0.85 * value]).toEqual([261, true]);
        return methods.leastError.error / methods.pivotedQr.error;
      });
      expect(ratios.reduce((a, b) => a * b)).toBeLessThanOrEqual(1);
    },
    240_000,
  );
});
