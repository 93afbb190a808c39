import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../common/random';
import { Coordinator } from '../../search/coordinator';
import { rootNode } from '../../search/node';
import { ORDER_NAMES } from '../../search/strategy';
import { expectHead } from '../../testing/expectHead';
import { randomInstance, seeds } from '../../testing/instances';
import { RULE_KINDS, ruledInstance } from '../../testing/ruledInstances';
import { boundNamesFor } from '../goals';
import { createExplorer } from '../job';
import { prepareSearch } from '../prepare';
import { loadHighs } from '../rules/feasibility';
import { identityOf, isSameIdentity } from './identity';
import { mergeSearches, splitSearch } from './parts';
import { boundElsewhere, fittedTo } from './savedSearch';

const highs = await loadHighs();
const kinds = Object.keys(RULE_KINDS);
const instances = [
  ...seeds(160, 7000).map((seed) => randomInstance(seed)),
  ...seeds(80, 7000).map((seed) => ruledInstance(seed, kinds[seed % kinds.length], seed % 3 === 0)),
].filter(({ designs }) => designs.length > 0);
const NOISE = 3e-7;

/**
 * Goes on for so many slices with new workers and a method drawn at random, and saves with a slice still assigned. It
 * has no heuristics, which would hide a lost node behind a lucky start.
 */
function searchOn({ dataset, settings }, designCount, saved, slices, random) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const method = { bound: pick(['auto', ...boundNamesFor(settings)]), order: pick(ORDER_NAMES), heuristics: 'greedy' };
  const asked = { ...settings, ...method, designCount };
  const prepared = prepareSearch(dataset, asked, highs);
  const { job, firstBound } = prepared;
  const options = { order: method.order, workers: 2, record: false, designCount, capacity: pick([2, 1000]) };
  const coordinator = new Coordinator(rootNode(job.rootFixes, firstBound), null, options);
  const problem = identityOf(dataset, asked);
  if (saved) coordinator.resume(fittedTo(structuredClone(saved), problem, prepared));
  const explorer = createExplorer({ ...job, enumerates: false });
  for (let slice, k = 0; k < slices && (slice = coordinator.assign(slices > 9 ? 100 : 2)); k++)
    coordinator.accept(slice, explorer.explore({ ...structuredClone(slice), milliseconds: Infinity }));
  coordinator.assign(2);
  const rest = { problem, ending: 'stopped', seconds: 1, history: [], part: saved?.part ?? null };
  return { coordinator, saved: { ...coordinator.checkpoint(), ...rest } };
}

describe.each([1, 4])('for the best %i', (designCount) => {
  test('a search that is saved and taken up again and again agrees with enumeration, with a true bound throughout', () => {
    let breaks = 0;
    instances.forEach((instance, seed) => {
      const random = seededRandom(seed);
      let state = searchOn(instance, designCount, null, 0, random);
      for (let k = 0; state.saved.open.length > 0; k++, breaks++) {
        state = searchOn(instance, designCount, state.saved, k < 5 ? 2 : Infinity, random);
        expect(state.coordinator.bound(), instance.name).toBeGreaterThan(instance.designs[0].value - NOISE);
      }
      const { coordinator } = searchOn(instance, designCount, state.saved, 0, random);
      expectHead(coordinator, instance, designCount);
      expect(coordinator.bound() - coordinator.best.value, instance.name).toBeLessThanOrEqual(1e-6);
    });
    expect(breaks).toBeGreaterThan(1.5 * instances.length);
  });

  test('parts that are searched apart join to the optimum, and any fewer keep a true bound', () => {
    let needed = 0;
    instances.forEach((instance, seed) => {
      const [random, optimum] = [seededRandom(seed), instance.designs[0].value];
      const whole = searchOn(instance, designCount, null, 1, random).saved;
      const parts = splitSearch(whole, 3).map((part, k) => {
        const { coordinator, saved } = searchOn(instance, designCount, part, Infinity, random);
        expect(Math.max(coordinator.bound(), boundElsewhere(part.part)), instance.name).toBeGreaterThan(
          optimum - NOISE,
        );
        return { name: `part ${k + 1}`, search: saved };
      });
      const joined = (given) => searchOn(instance, designCount, mergeSearches(given).search, 0, random).coordinator;
      expectHead(joined(parts.toReversed()), instance, designCount);
      expect(joined(parts).bound() - optimum, instance.name).toBeLessThanOrEqual(1e-6 + NOISE);

      const fewer = joined(parts.slice(1));
      expect(mergeSearches(parts.slice(1))).toMatchObject({ missing: [1], search: { ending: 'stopped' } });
      expect(fewer.bound(), instance.name).toBeGreaterThan(optimum - NOISE);
      if (!(fewer.best?.value > optimum - 1e-6)) needed++;
    });
    expect(needed).toBeGreaterThan(10);
  });
});

test('the identity of a problem ignores the method and last bits, and nothing else', () => {
  const { dataset, settings } = ruledInstance(1, 'budget', false);
  const n = dataset.labels.length;
  const isSame = (network, changes) =>
    isSameIdentity(identityOf(dataset, settings), identityOf({ ...dataset, ...network }, { ...settings, ...changes }));
  const scaled = (factor, at) => ({
    covariance: dataset.covariance.map((entry, k) => (at === undefined || at.includes(k) ? factor * entry : entry)),
  });
  const [rule] = settings.rules;
  expect(isSame(scaled(1 + 1e-14), { bound: 'linx', workers: 7, timeLimit: 1, rules: [{ ...rule, name: 'x' }] })).toBe(
    true,
  );
  for (const network of [scaled(1.000001), scaled(1.0001, [1, n]), { labels: dataset.labels.toReversed() }])
    expect(isSame(network, {})).toBe(false);
  const others = [
    { size: settings.size + 1 },
    { minimize: true },
    { goal: 'other' },
    { goalOptions: { weights: 'people' } },
    { settingOfALaterRelease: 1 },
    { anySize: true },
    { designCount: 2 },
    { tolerance: 0.1 },
  ];
  const ruled = [
    { required: [0, 1] },
    { forbidden: [0, 1] },
    { targets: [0] },
    { rules: [{ ...rule, limit: rule.limit + 1 }] },
  ];
  for (const changes of [...others, ...ruled]) expect(isSame({}, changes), JSON.stringify(changes)).toBe(false);
});
