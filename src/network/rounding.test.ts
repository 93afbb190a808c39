import { readFileSync } from 'node:fs';
import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { randomInteger, randomNormal, seededRandom } from '../common/random';
import { exactLogDet, exactTrace } from '../testing/exact';
import { datasetFrom } from '../testing/files';
import { datasetOf, seeds } from '../testing/instances';
import { searchInPlace } from '../testing/searchInPlace';
import { subsetsOf } from '../testing/subsets';
import { boundNamesFor } from './goals';
import { createExplorer } from './job';
import { SearchState } from './searchState';
import { defaultSettings } from './settings';
import { scoreDesign } from './worth/score';

function solved(dataset, size, changes) {
  const state = new SearchState(dataset, { ...defaultSettings(size, 1), ...changes }, {});
  searchInPlace(state.coordinator, createExplorer(state.prepared.job), { sliceNodes: 1000 });
  const result = state.judged(1, 'exhausted');
  return { ...result, listed: result.alternatives?.designs ?? [result.design] };
}

/** Near a trace of 1e14, rounding decides whether a design is singular, so both readings are allowed there. */
function expectTrue(dataset, size, changes, name) {
  const { status, bound, listed } = solved(dataset, size, changes);
  const { covariance, labels } = dataset;
  const exact = (sites) => ({
    sites,
    value: exactLogDet(covariance, labels.length, sites),
    trace: exactTrace(covariance, labels.length, sites),
  });
  const regular = subsetsOf(labels.length, size)
    .map(exact)
    .filter(({ trace }) => trace < 5e13);
  const own = listed.map(({ sites }) => exact(sites));
  for (const { trace } of own) expect(trace, name).toBeLessThan(2e14);
  for (const { value } of regular) expect(bound, name).toBeGreaterThan(value - 1e-8);
  if (listed.length < (changes.designCount ?? 1)) expect(listed.length, name).toBeGreaterThanOrEqual(regular.length);
  if (status !== 'optimal') return status;
  own.forEach(({ value }, k) => expect(Math.abs(value - listed[k].value), name).toBeLessThan(1e-6));
  for (const { sites, value } of regular)
    if (!own.some((design) => String(design.sites) === String(sites)))
      expect(value, name).toBeLessThan(own.at(-1).value + 1e-6);
  return status;
}

const fault = (name) => datasetFrom(readFileSync(`src/testing/faults/${name}`));

test.each([
  ['sums.csv', 4, 7, 'optimal', 7],
  ['sums.csv', 4, 20, 'within-tolerance', 9],
  ['totals.csv', 6, 1000, 'optimal', 141],
  ['singular-designs.npy', 5, 20, 'optimal', 20],
  ['misvalued-design.npy', 6, 10, 'within-tolerance', 10],
  ['rounded-rival.npy', 2, 1, 'within-tolerance', 1],
])('%s agrees with exact arithmetic under every bound', async (name, size, designCount, status, count) => {
  const dataset = await fault(name);
  for (const bound of ['auto', ...boundNamesFor(defaultSettings(size, 1))])
    expect(expectTrue(dataset, size, { designCount, bound }, bound), bound).toBe(status);
  expect(solved(dataset, size, { designCount }).listed).toHaveLength(count);
});

test('a rival that rounding hides is in the bound, and in a note', async () => {
  const { bound, notes } = solved(await fault('rounded-rival.npy'), 2, {});
  expect(bound).toBeGreaterThan(29.5563737);
  expect(notes).toEqual([expect.stringContaining('rounding hides whether it is better')]);
});

/** Sites in mixed units, some of which are sums of others, exactly or but for a little of their own. */
function sums(random) {
  const n = randomInteger(random, 5, 8);
  const draw = (scale) => Array.from({ length: n + 2 }, () => scale * randomNormal(random));
  const columns = [];
  for (let site = 0; site < n; site++) {
    const pick = () => columns[randomInteger(random, 0, site - 1)];
    const isSum = site > 2 && random() < 0.6;
    const own = draw(
      isSum ? [0, 10 ** -randomInteger(random, 3, 7)][randomInteger(random, 0, 1)] : 10 ** (2 * random()),
    );
    const [a, b] = isSum ? [pick(), pick()] : [];
    columns.push(isSum ? own.map((entry, t) => entry + a[t] + b[t]) : own);
  }
  const scaled = columns
    .map((column) => ({ column, scale: 10 ** randomInteger(random, 0, 6), place: random() }))
    .sort((a, b) => a.place - b.place)
    .map(({ column, scale }) => column.map((entry) => scale * entry));
  return datasetOf(new Matrix(scaled).transpose().gram().to2DArray());
}

test('where sites are sums of others, each list and bound agrees with exact arithmetic', () => {
  const statuses = seeds(300).map((seed) => {
    const random = seededRandom(seed);
    const dataset = sums(random);
    const size = randomInteger(random, Math.max(2, dataset.rank - 2), dataset.rank);
    const bounds = ['auto', ...boundNamesFor(defaultSettings(size, 1))];
    const changes = { designCount: [1, 3, 100][seed % 3], bound: bounds[seed % bounds.length], heuristics: 'greedy' };
    return expectTrue(dataset, size, changes, `seed ${seed}`);
  });
  for (const status of ['optimal', 'within-tolerance'])
    expect(statuses.filter((each) => each === status).length).toBeGreaterThan(30);
});

test('a singular design is refused in whatever order its sites come', async () => {
  const { covariance, labels } = await fault('singular-designs.npy');
  const singular = subsetsOf(labels.length, 5).filter((sites) => exactLogDet(covariance, 9, sites) === -Infinity);
  expect(singular).toHaveLength(101);
  for (const order of [[...labels.keys()], [...labels.keys()].reverse()]) {
    const dataset = datasetOf(order.map((i) => order.map((j) => covariance[i * 9 + j])));
    for (const sites of singular) {
      const required = sites.map((site) => order.indexOf(site));
      expect(() => scoreDesign(dataset, required, defaultSettings(5, 1))).toThrow(/determined exactly/);
      expect(() => solved(dataset, 5, { required })).toThrow(/every design with it is singular/);
    }
  }
});
