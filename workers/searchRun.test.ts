import { readFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { seededRandom } from '../src/common/random';
import { SearchRun } from '../src/network/searchRun';
import { defaultSettings } from '../src/network/settings';
import { PRESETS } from '../src/network/spec';
import { BRANCHING_NAMES, HEURISTICS_NAMES, ORDER_NAMES } from '../src/search/strategy';
import { layOutTree } from '../src/search/treeLayout';
import { FAMILIES } from '../src/testing/families';
import { datasetFrom } from '../src/testing/files';
import { ENTROPY_BOUND_NAMES } from '../src/testing/goals';
import { datasetOf, enumerate, randomInstance, seeds } from '../src/testing/instances';
import { benchmarkDataset, hasReference, referenceCases } from '../src/testing/reference';
import { threadSpawner } from './node/spawn';
import { WorkerPool } from './pool';

const spawn = threadSpawner(new URL('../dist/cli/search.worker.js', import.meta.url));
const pool = new WorkerPool(spawn);
afterAll(() => pool.close());

const OZONE_OPTIMUM = 53.300694;
const ozone = await datasetFrom(readFileSync('public/examples/midwest-ozone-1987/observations.csv'), {
  completeOnly: true,
});
const solve = (dataset, size, changes = {}) =>
  new SearchRun(pool, dataset, { ...defaultSettings(size, 2), ...changes }).result;
/** Far too weak to finish. */
const endless = { ...defaultSettings(25, 2), bound: 'eigenvalue' };

describe.each([1, 3])('on %i threads', (workers) => {
  const instances = seeds(192, 2000 * workers).map((seed) => randomInstance(seed, 12));

  test.each(['auto', ...ENTROPY_BOUND_NAMES])(
    '%s agrees with enumeration under every rule and order',
    async (bound) => {
      for (const [i, { dataset, settings, designs, name }] of instances.entries()) {
        const method = {
          bound,
          branching: BRANCHING_NAMES[i % 4],
          order: ORDER_NAMES[Math.floor(i / 4) % 4],
          heuristics: HEURISTICS_NAMES[i % 3],
        };
        const {
          status,
          design,
          bound: proved,
        } = await solve(dataset, settings.size, { ...settings, ...method, workers });
        expect(status, name).toBe('optimal');
        expect(Math.abs(design.value - designs[0].value), name).toBeLessThan(1e-6);
        expect(proved, name).toBeGreaterThan(designs[0].value - 1e-8);
      }
    },
  );
});

test.each(Object.keys(PRESETS))('the %s preset proves a problem of 18 sites', async (preset) => {
  const dataset = datasetOf(FAMILIES.sample(18, seededRandom(7)).to2DArray());
  const { status, design } = await solve(dataset, 6, PRESETS[preset].method);
  expect([status, design.sites]).toEqual(['optimal', enumerate(dataset, defaultSettings(6, 1))[0].sites]);
});

test.skipIf(!hasReference)('proves the reference optima that are quick; the benchmark has the rest', async () => {
  for (const { file, size, optimum } of referenceCases().filter(({ yardstickNodes }) => yardstickNodes < 5500)) {
    const { status, design } = await solve(await benchmarkDataset(file), size);
    expect(status, `${file}, s = ${size}`).toBe('optimal');
    expect(Math.abs(design.value - optimum), `${file}, s = ${size}`).toBeLessThan(1e-6);
  }
});

test('a thread that dies in the middle of a slice loses no node', async () => {
  const settings = { ...defaultSettings(20, 2), heuristics: 'greedy' };
  const undisturbed = await solve(ozone, 20, settings);
  let [slices, deaths] = [0, 0];
  const post = Worker.prototype.postMessage;
  const killer = vi.spyOn(Worker.prototype, 'postMessage').mockImplementation(function (...args) {
    if (++slices % 2 > 0 || deaths >= 5) return post.apply(this, args);
    deaths++;
    void this.terminate();
  });
  // A new pool, since Comlink binds postMessage when a thread starts.
  const mortal = new WorkerPool(spawn);
  const run = new SearchRun(mortal, ozone, settings, { record: true });
  const { status, design, nodes } = await run.result.finally(() => killer.mockRestore());
  mortal.close();

  expect(deaths).toBeGreaterThan(1);
  expect([status, design.sites]).toEqual(['optimal', undisturbed.design.sites]);
  // Every node that was ever made has been closed, and counted once.
  const tree = layOutTree(run.state.tree);
  expect([tree.open[0], tree.total[0]]).toEqual([0, nodes]);
});

test('workers that can never start end the search with their error', async () => {
  const broken = new WorkerPool(threadSpawner(new URL('./missing.js', import.meta.url)));
  await expect(new SearchRun(broken, ozone, defaultSettings(5, 1)).result).rejects.toThrow(
    /workers keep failing.*missing\.js/,
  );
});

test('the bound covers the optimum whenever it is read', async () => {
  const bounds = [];
  const run = new SearchRun(
    pool,
    ozone,
    { ...defaultSettings(10, 2), bound: 'scaled-linx', heuristics: 'greedy' },
    // This is asked after every slice.
    { isEnough: ({ bound }) => void bounds.push(bound) },
  );
  expect((await run.result).design.value).toBeCloseTo(OZONE_OPTIMUM, 6);
  expect(bounds).toEqual(bounds.toSorted((a, b) => b - a));
  expect(bounds[0]).toBeGreaterThan(OZONE_OPTIMUM + 0.5);
  expect(bounds.at(-1)).toBeGreaterThan(OZONE_OPTIMUM - 1e-6);
});

test('stopping, even at once, and the time limit keep a design and its gap', async () => {
  const run = new SearchRun(pool, ozone, endless);
  run.stop();
  const results = [await run.result, await solve(ozone, 25, { ...endless, timeLimit: 0.2 })];
  expect(results.map(({ status }) => status)).toEqual(['stopped', 'time-limit']);
  for (const { design, bound } of results) {
    expect(design.sites).toHaveLength(25);
    expect(bound - design.value).toBeGreaterThan(1);
    expect(bound).toBeLessThan(Infinity);
  }
});

test('a paused search moves one node a step, and its clock stands still', async () => {
  const run = new SearchRun(pool, ozone, defaultSettings(15, 2), { paused: true });
  for (const nodes of [1, 2, 3]) {
    run.step();
    await vi.waitUntil(() => run.progress().nodes >= nodes, { timeout: 30_000 });
    const { seconds } = run;
    await new Promise((resolve) => setTimeout(resolve, 80));
    expect(run.progress()).toMatchObject({ nodes, seconds });
  }
  run.setPaused(false);
  expect((await run.result).status).toBe('optimal');
});

test('a list of designs is optimal only once all of it is proved', async () => {
  const proved = await solve(ozone, 10, { designCount: 20 });
  expect([proved.status, proved.alternatives.designs.length]).toEqual(['optimal', 20]);
  expect(proved.alternatives.bound - proved.alternatives.designs[19].value).toBeLessThanOrEqual(1e-6);

  // The best design stands far above all others, so its own proof comes at once.
  const rows = seeds(67).map((i) =>
    seeds(67).map((j) => ozone.covariance[67 * i + j] * (i < 25 ? 1e3 : 1) * (j < 25 ? 1e3 : 1)),
  );
  const settings = { ...defaultSettings(25, 1), designCount: 1000, heuristics: 'greedy', order: 'best-bound' };
  const run = new SearchRun(pool, datasetOf(rows), settings, { paused: true });
  for (let nodes = 1; run.progress().bound - run.progress().design.value > 1e-7; nodes++) {
    run.step();
    await vi.waitUntil(() => run.progress().nodes >= nodes, { interval: 1, timeout: 30_000 });
  }
  run.stop();
  expect((await run.result).status).toBe('stopped');
});

test('a tolerance ends the search early and says so', async () => {
  const { status, design, bound } = await solve(ozone, 10, { tolerance: 0.5 });
  expect(status).toBe('within-tolerance');
  expect(bound).toBeGreaterThan(OZONE_OPTIMUM);
  expect(bound - design.value).toBeLessThanOrEqual(0.5);
});

test('a value that doubles cannot resolve is not called optimal', async () => {
  const r = 1 - 1e-11;
  const { status, notes } = await solve(
    datasetOf([
      [1, r, 0],
      [r, 1, 0],
      [0, 0, 1],
    ]),
    3,
  );
  expect(status).toBe('within-tolerance');
  expect(notes[0]).toMatch(/rounding alone can move the value by 4e-5/);
});

test('a design that rests on the rounding of the file says so', async () => {
  // The first three sites have rank 2 before rounding, and so have the last three.
  const block = (unit, r) =>
    [
      [1, 0, r],
      [0, 1, r],
      [r, r, 1],
    ].map((row) => row.map((entry) => unit * entry));
  const dataset = datasetOf([
    ...block(1e9, 0.707106).map((row) => [...row, 0, 0, 0]),
    ...block(1, 0.707107).map((row) => [0, 0, 0, ...row]),
  ]);
  expect((await solve(dataset, 3)).notes).toEqual([expect.stringMatching(/"1", "2", "3" add .* rounding of the file/)]);
  expect((await solve(dataset, 2)).notes).toEqual([]);
});

test('sizes 1, n − 1 and n are proved', async () => {
  for (const size of [1, 66, 67]) {
    const { status, design } = await solve(ozone, size);
    expect([status, design.sites.length]).toEqual(['optimal', size]);
  }
  expect((await solve(ozone, 67)).design.value).toBeCloseTo(ozone.logDet, 8);
});
