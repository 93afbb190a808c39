import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../common/random';
import { Coordinator } from '../../../search/coordinator';
import { Explorer } from '../../../search/explorer';
import { rootNode } from '../../../search/node';
import { BRANCHING_NAMES, ORDER_NAMES } from '../../../search/strategy';
import { expectHead } from '../../../testing/expectHead';
import { FAMILIES } from '../../../testing/families';
import { datasetOf, seeds } from '../../../testing/instances';
import { enumerateRuled, holds, RULE_KINDS, ruledInstance } from '../../../testing/ruledInstances';
import { coordinatorAfter, searchInPlace } from '../../../testing/searchInPlace';
import { assemble } from '../../job';
import { prepareSearch } from '../../prepare';
import { Infeasible } from '../../rules/conflict';
import { loadHighs } from '../../rules/feasibility';
import { defaultSettings } from '../../settings';
import { boundNamesFor } from '../index';

const highs = await loadHighs();
const KINDS = ['none', 'none', 'none', ...Object.keys(RULE_KINDS)];
const AIMS = [
  { minimize: true, anySize: false },
  { minimize: false, anySize: true },
  { minimize: true, anySize: true },
];

/** As the search values them: the higher the better. */
function designsFor(dataset, settings) {
  const sizes = settings.anySize ? seeds(dataset.labels.length, 1) : [settings.size];
  const designs = sizes.flatMap((size) => enumerateRuled(dataset, { ...settings, size }));
  if (settings.anySize && settings.required.length === 0 && settings.rules.every((rule) => holds(rule, [])))
    designs.push({ sites: [], value: 0 });
  return designs
    .map(({ sites, value }) => ({ sites, value: settings.minimize ? -value : value }))
    .sort((a, b) => b.value - a.value);
}

describe.each(AIMS)('for %o', (aim) => {
  const instances = seeds(130)
    .map((seed) => ruledInstance(seed, KINDS[(seed + Math.floor(seed / 11)) % KINDS.length], false))
    .filter(({ dataset }) => !aim.minimize || dataset.rank === dataset.labels.length)
    .map(({ dataset, settings: posed, name }) => {
      const settings = { ...posed, ...aim };
      return { dataset, settings, name, designs: designsFor(dataset, settings) };
    });

  test.each(boundNamesFor({ ...defaultSettings(1, 1), ...aim }))(
    'the %s bound agrees with enumeration, and is true throughout',
    (bound) => {
      const posed = instances.filter(({ designs }) => designs.length > 0);
      expect(posed.length).toBeGreaterThan(50);
      posed.forEach(({ dataset, settings, designs, name }, i) => {
        const method = { bound, branching: BRANCHING_NAMES[i % 4], order: ORDER_NAMES[(i >> 2) % 4] };
        const effort = { heuristics: i % 3 ? 'greedy' : 'full', designCount: i % 5 < 3 ? 1 : 4 };
        const { job, firstBound, greedy } = prepareSearch(dataset, { ...settings, ...method, ...effort }, highs);
        const { problem, bound: made } = assemble(job);
        const coordinator = new Coordinator(rootNode(job.rootFixes, firstBound), null, {
          ...method,
          ...effort,
          workers: 1,
          record: false,
        });
        expect(
          settings.rules.every((rule) => holds(rule, greedy.sites)),
          name,
        ).toBe(true);
        expect(firstBound, name).toBeGreaterThan(designs[0].value - 1e-6);
        searchInPlace(coordinator, new Explorer(problem, made, job.strategy), { sliceNodes: 2 }, () =>
          expect(coordinator.bound(), name).toBeGreaterThan(designs[0].value - 1e-6),
        );
        expectHead(coordinator, { designs, name }, effort.designCount);
      });
    },
  );

  test('rules that no design keeps are reported', () => {
    const impossible = instances.filter(
      ({ designs, dataset }) => designs.length === 0 && dataset.rank === dataset.labels.length,
    );
    const { dataset, settings } = instances[0];
    const never = { kind: 'linear', name: 'never', weights: dataset.labels.map(() => 2), sense: '=', limit: 3 };
    for (const each of [...impossible, { dataset, settings: { ...settings, rules: [never] } }])
      expect(() => prepareSearch(each.dataset, each.settings, highs)).toThrow(Infeasible);
  });
});

test('the least entropy of a singular matrix is refused, with the site that causes it', () => {
  const dataset = datasetOf([
    [1, 0, 1],
    [0, 1, 1],
    [1, 1, 2],
  ]);
  const settings = { ...defaultSettings(2, 1), minimize: true };
  expect(() => prepareSearch(dataset, settings)).toThrow('The site "3" is constant or determined by the others');
  expect(coordinatorAfter(dataset, { ...settings, forbidden: [2] }).best.sites).toEqual([0, 1]);
});

test('the least entropy at any size takes few nodes on 60 sites', () => {
  const dataset = datasetOf(FAMILIES.sample(60, seededRandom(1)).mul(0.05).to2DArray());
  const coordinator = coordinatorAfter(dataset, { ...defaultSettings(1, 1), minimize: true, anySize: true });
  expect(coordinator.nodeCount).toBeLessThan(50);
});
