import { afterAll, expect, test } from 'vitest';
import { WorkerPool } from '../../../workers/pool';
import { SearchService } from '../../../workers/searchService';
import { randomNormal, seededRandom } from '../../common/random';
import { contentOf } from '../../testing/files';
import { wideCsv } from '../../testing/readings';
import { defaultSettings } from '../settings';
import { validate } from './heldOut';

const pool = new WorkerPool(() => {
  const service = new SearchService();
  return { explore: async (slice, job) => structuredClone(service.explore(slice, job)), terminate: () => undefined };
});
afterAll(() => pool.close());

async function validated(rows, size, recipe = {}, more = {}) {
  const content = await contentOf(wideCsv(rows));
  const settings = { ...defaultSettings(size, 1), ...more };
  return validate(
    { content, sites: null, recipe, labels: content.labels, settings, heldOut: 0.25, folds: 1, given: null },
    pool,
  );
}

/** Five stations follow one signal, and one follows another. */
function twoSignals(times) {
  const random = seededRandom(1);
  return Array.from({ length: times }, () => {
    const [first, second] = [3 * randomNormal(random), 3 * randomNormal(random)];
    return [first, first, first, first, first, second].map((value) => 50 + value + 0.3 * randomNormal(random));
  });
}

test('the error is that of the regression on the earlier rows, worked by hand', async () => {
  // In the first six rows the means are 3 and 2.5, and the centred sums of xy and x² are 20 and 38.
  const rows = [
    [0, 1],
    [2, 3],
    [4, 2],
    [6, 4],
    [0, 0.5],
    [6, 4.5],
    [8, 8],
    [1, -2.5],
  ];
  const slope = 20 / 38;
  const misses = rows.slice(6).map(([x, y]) => y - 2.5 - slope * (x - 3));
  const { best, early, late } = await validated(rows, 1);
  expect([early.times, late.first, best.sites]).toEqual([6, '2000-01-07', [0]]);
  expect(best.byStation).toEqual([NaN, expect.closeTo(Math.hypot(...misses) / Math.SQRT2, 9)]);
  expect(best.withoutSensors).toBeCloseTo(Math.hypot(5.5, 5) / Math.SQRT2, 9);
});

test('the best design rebuilds the others to their noise, which random designs do not', async () => {
  const { best, random } = await validated(twoSignals(400), 2);
  expect(best.sites).toContain(5);
  expect(best.overall).toBeCloseTo(0.3 * Math.SQRT2, 1);
  expect(random.overall).toBeGreaterThan(2 * best.overall);
});

test.each([{}, { log: true, detrend: true }, { correlation: true, noise: 0.1 }])(
  'nothing is estimated from the held-out rows: %j',
  async (recipe) => {
    const rows = twoSignals(80).map((row, t) => (t % 7 === 0 ? row.with(t % 6, NaN) : row));
    const honest = await validated(rows, 2, recipe);
    const dropped = honest.best.byStation.findIndex((error) => error > 0);
    // Were these seen, the station would be chosen, and would move every other estimate through EM.
    const wild = await validated(
      rows.map((row, t) => (t < 60 ? row : row.with(dropped, 500 + 400 * (t % 2)))),
      2,
      recipe,
    );
    expect([wild.best.sites, wild.greedy.sites]).toEqual([honest.best.sites, honest.greedy.sites]);
    expect(wild.best.byStation.toSpliced(dropped, 1)).toEqual(honest.best.byStation.toSpliced(dropped, 1));
    expect(wild.best.byStation[dropped]).toBeGreaterThan(100 * honest.best.byStation[dropped]);
  },
);

test('a gap among the held-out rows does not decide which stations take part', async () => {
  const rows = twoSignals(40);
  const content = await contentOf(wideCsv(rows.with(39, rows[39].with(5, NaN))));
  const task = { content, sites: null, recipe: { completeOnly: true }, labels: content.labels.slice(0, 5) };
  const { best } = await validate(
    { ...task, settings: defaultSettings(2, 1), heldOut: 0.25, folds: 1, given: null },
    pool,
  );
  expect(best.sites).toContain(5);
});

test('a sensor that falls silent cannot help, and a station that starts late takes no part', async () => {
  const rows = twoSignals(80).map((row, t) => (t < 60 ? row.with(1, NaN) : row.with(0, NaN)));
  const { best, notes, survey } = await validated(rows, 1, {}, { required: [0, 1] });
  expect([best.availability, best.overall, survey.dataset.labels.includes('s2')]).toEqual([
    0,
    best.withoutSensors,
    false,
  ]);
  expect(notes).toEqual([expect.stringContaining('"s2"')]);
});
