// What docs/samples.md says of its files.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';

// A search starts its workers from the built files.
const { inspect, inverse, solve } = await import(pathToFileURL(resolve('dist/cli/index.js')).href);

const page = readFileSync('docs/samples.md', 'utf8');
const sample = (name: string): string => readFileSync(`docs/samples/${name}`, 'utf8');
const [wide, sites, covariance] = ['readings-wide.csv', 'sites.csv', 'covariance.csv'].map(sample);
const LABELS = ['mill', 'ford', 'bridge', 'marsh', 'orchard', 'ridge', 'quarry', 'tower'];
const LEAST_ERROR = { sites, goal: 'error', workers: 1 };

/** As the page lists them: `a`, `b` and `c`. */
const listed = (labels: string[]): string => `\`${labels.slice(0, -1).join('`, `')}\` and \`${labels.at(-1)}\``;

test('the readings and the sites are of the same eight stations', async () => {
  expect(await inspect(wide)).toMatchObject({
    labels: LABELS,
    readings: { times: 40, missing: expect.closeTo(3 / 320, 9) },
  });
  expect(await inspect(sample('readings-long.csv'))).toMatchObject({ labels: LABELS, readings: { times: 20 } });
  expect(await inspect(sites)).toMatchObject({ kind: 'sites', labels: LABELS, space: 'geographic' });
});

test('the budget and the quota change the design for the least error', async () => {
  const free = await solve(wide, { ...LEAST_ERROR, size: 3 });
  expect(page).toContain(`The least error is ±${free.value.toFixed(3)}, with ${listed(free.selected)}.`);
  const ruled = await solve(wide, { ...LEAST_ERROR, size: 3, budget: 3200, quota: 'hill>=1' });
  expect(ruled.selected).toEqual(free.selected.map((label) => (label === 'ford' ? 'bridge' : label)));
  expect(page).toContain(`the error rises to ±${ruled.value.toFixed(3)}.`);
});

test('the file of rules changes the design for entropy', async () => {
  const free = await solve(covariance, { size: 4, workers: 1 });
  expect(page).toContain(`Those with the most entropy are ${listed(free.selected)}.`);
  const ruled = await solve(covariance, { size: 4, workers: 1, constraints: sample('rules.csv') });
  expect(page).toContain(`The best four are then ${listed(ruled.selected)}.`);
});

test('two stations are added within the boundary', async () => {
  expect(await solve(wide, { ...LEAST_ERROR, add: 2, region: sample('boundary.geojson') })).toMatchObject({
    selected: [expect.stringMatching(/^new-/), expect.stringMatching(/^new-/)],
    extension: { existing: LABELS },
  });
});

test('the forward matrix gets its four sensors', async () => {
  const { places, designs } = await inverse({ forward: sample('forward.csv'), sites: sample('places.csv'), size: 4 });
  expect(places).toBe(12);
  expect(page).toContain(`Vantage chooses ${listed(designs.best.labels)}.`);
});
