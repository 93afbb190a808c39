import { describe, expect, test } from 'vitest';
import { seededRandom } from '../common/random';
import { assemble } from '../network/job';
import { prepareSearch } from '../network/prepare';
import { defaultSettings } from '../network/settings';
import { expectHead } from '../testing/expectHead';
import { FAMILIES } from '../testing/families';
import { ENTROPY_BOUND_NAMES } from '../testing/goals';
import { datasetOf, enumerate, randomInstance, seeds } from '../testing/instances';
import { searchInPlace } from '../testing/searchInPlace';
import { Coordinator } from './coordinator';
import { Explorer } from './explorer';
import { rootNode } from './node';
import { BRANCHING_NAMES, ORDER_NAMES } from './strategy';

const instances = seeds(270, 1000).map((seed) => randomInstance(seed));
/** Rounding in the oracle's values and ours, on the worst-conditioned family. */
const NOISE = 3e-7;

/** Starts with no design and runs no heuristic, which would hide a wrong cut behind a lucky start. */
function bareSearch({ dataset, settings }, changes, coordinatorOptions = {}, spoil = (bound) => bound) {
  const { job, firstBound } = prepareSearch(dataset, { ...settings, heuristics: 'greedy', ...changes });
  const { problem, bound } = assemble(job);
  const options = {
    order: job.strategy.order,
    workers: 1,
    record: true,
    designCount: job.strategy.designCount,
    ...coordinatorOptions,
  };
  return {
    coordinator: new Coordinator(rootNode(job.rootFixes, firstBound), null, options),
    explorer: new Explorer(problem, spoil(bound), job.strategy),
  };
}

function expectProof({ coordinator, explorer }, { designs, name }, pacing = {}, tolerance = 1e-6) {
  const optimum = designs[0].value;
  let last = Infinity;
  searchInPlace(coordinator, explorer, pacing, () => {
    expect(coordinator.bound(), name).toBeGreaterThan(optimum - NOISE);
    expect(coordinator.bound(), name).toBeLessThan(last + NOISE);
    last = coordinator.bound();
  });
  expect(coordinator.bound() - coordinator.best.value, name).toBeLessThanOrEqual(tolerance);
  expect(designs.find(({ sites }) => String(sites) === String(coordinator.best.sites)).value, name).toBeCloseTo(
    coordinator.best.value,
    6,
  );
}

describe.each(['auto', ...ENTROPY_BOUND_NAMES])('with the %s bound', (bound) => {
  test.each(BRANCHING_NAMES)('%s branching agrees with enumeration, with a true bound throughout', (branching) => {
    instances.forEach((instance, i) => {
      const [order, workers] = [ORDER_NAMES[i % 4], i % 7 < 4 ? 1 : 3];
      expectProof(bareSearch(instance, { bound, branching, order }, { workers }), instance, { workers });
    });
  });

  test('a tolerance gives a design that is within it, and a bound that still covers the optimum', () => {
    let missed = 0;
    for (const instance of instances) {
      const search = bareSearch(instance, { bound, tolerance: 0.5, branching: 'least-index' });
      expectProof(search, instance, {}, 0.5);
      missed += Number(search.coordinator.best.value < instance.designs[0].value - 1e-3);
    }
    expect(missed).toBeGreaterThan(bound === 'auto' ? 0 : 5);
  });
});

test.each(['auto', ...ENTROPY_BOUND_NAMES])(
  'with the %s bound, a shortlist is the head of the enumeration',
  (bound) => {
    instances.slice(0, 132).forEach((instance, i) => {
      const designCount = [2, 7, 40][i % 3];
      const heuristics = i % 2 === 0 ? 'greedy' : 'full';
      const { coordinator, explorer } = bareSearch(instance, {
        bound,
        designCount,
        heuristics,
        order: ORDER_NAMES[i % 4],
      });
      searchInPlace(coordinator, explorer, { workers: 2 });
      expectHead(coordinator, instance, designCount);
    });
  },
);

test('without room for open nodes, probes prove the same', () => {
  let probes = 0;
  instances.forEach((instance, i) => {
    const changes = { bound: ENTROPY_BOUND_NAMES[i % 6], order: 'best-bound', designCount: 1 + (i % 5 === 0) * 3 };
    const search = bareSearch(instance, changes, { capacity: 1 + (i % 4), workers: 2 });
    const explore = search.explorer.explore.bind(search.explorer);
    search.explorer.explore = (slice) => ((probes += Number(slice.nodes.some(({ probe }) => probe))), explore(slice));
    expectProof(search, instance, { workers: 2, sliceNodes: 2 });
    expectHead(search.coordinator, instance, changes.designCount);
  });
  expect(probes).toBeGreaterThan(100);
});

test('a bound that fails, or gives NaN or −∞, never prunes', () => {
  const faults = [
    () => false,
    (plane) => ((plane.constant = NaN), true),
    (plane) => (plane.slope.fill(-Infinity), true),
  ];
  let calls = 0;
  const spoil = (bound) => ({
    coldStart: () => bound.coldStart(),
    evaluate: (warm, round, plane) => bound.evaluate(warm, round, plane) && (faults[calls++ % 5]?.(plane) ?? true),
    improve: (...args) => bound.improve(...args),
  });
  instances.forEach((instance, i) =>
    expectProof(
      bareSearch(instance, { bound: ENTROPY_BOUND_NAMES[i % 5], branching: BRANCHING_NAMES[i % 4] }, {}, spoil),
      instance,
    ),
  );
});

test('a node that is put aside after every round is taken up again', () => {
  let interruptions = 0;
  for (const [i, instance] of instances.slice(0, 120).entries()) {
    const { coordinator, explorer } = bareSearch(instance, { bound: ['auto', ...ENTROPY_BOUND_NAMES][i % 5] });
    for (let slice; (slice = coordinator.assign());) {
      const report = explorer.explore({ ...structuredClone(slice), milliseconds: -Infinity });
      interruptions += Number(report.nodeCount === 0);
      coordinator.accept(slice, report);
    }
    expect(coordinator.best.value, instance.name).toBeCloseTo(instance.designs[0].value, 5);
  }
  expect(interruptions).toBeGreaterThan(100);
});

test('interchangeable sites are not searched one by one', () => {
  const dataset = datasetOf(seeds(40).map((i) => seeds(40).map((j) => (i === j ? 1 : 0.5))));
  const { coordinator, explorer } = bareSearch({ dataset, settings: defaultSettings(20, 1) }, {});
  searchInPlace(coordinator, explorer, {}, () => expect(coordinator.nodeCount).toBeLessThan(100));
  expect(coordinator.best.value).toBeCloseTo(19 * Math.log(0.5) + Math.log(10.5), 9);
});

describe('a search of some thousands of nodes', () => {
  const dataset = datasetOf(FAMILIES.sample(17, seededRandom(5)).to2DArray());
  const settings = defaultSettings(8, 1);
  const large = { dataset, settings, designs: enumerate(dataset, settings) };
  const weak = { bound: 'eigenvalue', branching: 'least-index' };

  function visits(order, sliceNodes) {
    const { coordinator, explorer } = bareSearch(large, { ...weak, order });
    const depthOf = new Map([[0, 0]]);
    const inherited = new Map([[0, Infinity]]);
    const visited = [];
    searchInPlace(coordinator, explorer, { sliceNodes }, ({ events }) => {
      for (const { id, children } of events) {
        visited.push({ depth: depthOf.get(id), inherited: inherited.get(id) });
        for (const child of children) {
          depthOf.set(child.id, depthOf.get(id) + 1);
          inherited.set(child.id, child.bound);
        }
      }
    });
    return visited;
  }
  const everyStep = (visited, holds) => visited.slice(1).every((node, i) => holds(visited[i], node));

  test('keeps each order', () => {
    expect(everyStep(visits('fifo', 100), (a, b) => b.depth >= a.depth)).toBe(true);
    expect(everyStep(visits('best-bound', 100), (a, b) => b.inherited <= a.inherited)).toBe(true);
    const depthFirst = visits('depth-first', 100);
    expect(depthFirst.slice(0, 4).map(({ depth }) => depth)).toEqual([0, 1, 2, 3]);
    const hybrid = visits('hybrid', 100);
    expect(hybrid.length).toBeGreaterThan(1700);
    expect(hybrid.slice(0, 1500)).toEqual(depthFirst.slice(0, 1500));
    expect(everyStep(hybrid.slice(1500), (a, b) => b.inherited <= a.inherited)).toBe(true);
  });

  test.each(ORDER_NAMES)('on one worker, the %s order does not depend on where the slices end', (order) => {
    expect(visits(order, 7)).toEqual(visits(order, 5000));
  });

  test('goes on lowering the bound when there is no room for more nodes', () => {
    const { coordinator, explorer } = bareSearch(large, { ...weak, order: 'best-bound' }, { capacity: 8 });
    const bounds = new Set();
    searchInPlace(coordinator, explorer, { sliceNodes: 20 }, () => {
      expect(coordinator.openCount).toBeLessThanOrEqual(9);
      if (coordinator.nodeCount > 100) bounds.add(coordinator.bound());
    });
    expect(bounds.size).toBeGreaterThan(8);
    expect(coordinator.best.sites).toEqual(large.designs[0].sites);
  });

  test('holds the open nodes near the capacity', () => {
    const peak = (capacity) => {
      const { coordinator, explorer } = bareSearch(large, { ...weak, order: 'fifo' }, { capacity });
      let most = 0;
      searchInPlace(coordinator, explorer, { sliceNodes: 50 }, () => (most = Math.max(most, coordinator.openCount)));
      expect(coordinator.best.sites).toEqual(large.designs[0].sites);
      return most;
    };
    expect(peak(Infinity)).toBeGreaterThan(400);
    expect(peak(100)).toBeLessThan(200);
  });
});
