// Every registered goal, under each of its bounds, against enumeration. A new goal needs only its entry in VALUES.
import { describe, expect, test } from 'vitest';
import { Explorer } from '../../search/explorer';
import { FREE, IN } from '../../search/node';
import { BRANCHING_NAMES, ORDER_NAMES } from '../../search/strategy';
import { checkingPlanes } from '../../testing/checkingPlanes';
import { exactLogDet, exactTrace } from '../../testing/exact';
import { seeds } from '../../testing/instances';
import { holds, RULE_KINDS, ruledInstance } from '../../testing/ruledInstances';
import { searchInPlace } from '../../testing/searchInPlace';
import { subsetsOf } from '../../testing/subsets';
import { assemble } from '../job';
import { Infeasible } from '../rules/conflict';
import { loadHighs } from '../rules/feasibility';
import { SearchState } from '../searchState';
import { askingFor, boundNamesFor, goalOf, GOALS, shortfallOf, sizeOf } from './index';

const logDet = ({ covariance, labels }, sites) => exactLogDet(covariance, labels.length, sites);

/** The value that users are told, in exact arithmetic. It shares no code with the goals. */
const VALUES = {
  entropy: logDet,
  error(network, sites) {
    const given = logDet(network, sites);
    const others = [...network.labels.keys()].filter((site) => !sites.includes(site));
    return Math.sqrt(
      others.reduce((sum, site) => sum + Math.exp(logDet(network, [...sites, site]) - given), 0) /
        network.labels.length,
    );
  },
  information: (network, sites, { targets }) =>
    logDet(network, sites) + logDet(network, targets) - logDet(network, [...sites, ...targets]),
  leastEntropy: logDet,
};

const highs = await loadHighs();
const KINDS = ['none', ...Object.keys(RULE_KINDS)];
const NOISE = 3e-7;
const CASES = GOALS.flatMap((goal) =>
  [false, ...(goal.takesAnySize ? [true] : [])].map((anySize) => [goal.name, anySize, goal]),
);

/** Best first. Null if rounding could matter, which `rounding.test.ts` is for. */
function enumerated(network, settings, { name, measure }) {
  const { required, forbidden, targets, rules } = settings;
  const n = network.labels.length;
  const designs = (sizeOf(settings) === 'any' ? seeds(n + 1) : [settings.size])
    .flatMap((size) => subsetsOf(n, size))
    .filter((sites) => required.every((site) => sites.includes(site)) && rules.every((rule) => holds(rule, sites)))
    .filter((sites) => ![...forbidden, ...targets].some((site) => sites.includes(site)))
    .map((sites) => ({ sites, value: VALUES[name](network, sites, settings) }));
  const isClear = ({ sites }) => exactTrace(network.covariance, n, [...sites, ...targets]) < 1e8;
  const worst = sizeOf(settings) === 'any' ? [{ sites: seeds(n) }] : designs;
  return worst.every(isClear) ? designs.sort((a, b) => measure.sign * (b.value - a.value)) : null;
}

describe.each(CASES)('%s, at any size: %s', (_, anySize, goal) => {
  const instances = seeds(90, 500)
    .map((seed) => ruledInstance(seed, KINDS[seed % KINDS.length], goal.takesTargets === 'always'))
    .map(({ name, dataset, settings: posed }) => {
      const settings = { ...posed, ...askingFor(goal, { anySize }) };
      return { name, dataset, settings, designs: enumerated(dataset, settings, goal) };
    })
    .filter(({ designs, dataset }) => designs && dataset.rank === dataset.labels.length);
  const feasible = instances.filter(({ designs }) => designs.length > 0);
  // A value in the data's own unit is compared as a share.
  const beats = (value, other) => shortfallOf(other, value, goal.measure) / (goal.measure.unit ? 1 : value);

  test('is the goal that its own choice asks for', () => {
    expect(feasible.length).toBeGreaterThan(25);
    for (const { settings } of instances) expect(goalOf(settings)).toBe(goal);
  });

  test.each(['auto', ...boundNamesFor(feasible[0].settings)])(
    'has true planes, bounds and results under %s',
    (bound) => {
      let planes = 0;
      feasible.forEach(({ name, dataset, settings, designs }, k) => {
        const method = { bound, branching: BRANCHING_NAMES[k % 4], order: ORDER_NAMES[(k >> 2) % 4] };
        const designCount = k % 3 === 0 ? 4 : 1;
        const asked = { ...settings, ...method, designCount, heuristics: k % 5 ? 'greedy' : 'full' };
        const state = new SearchState(dataset, asked, { highs });
        const { job, solver } = state.prepared;
        const parts = checkingPlanes(
          assemble({ ...job, enumerates: k % 2 === 0 && job.enumerates }),
          ({ constant, slope }, fixes) => {
            const inNode = designs.filter(({ sites }) =>
              fixes.every((fix, site) => fix === FREE || sites.includes(site) === (fix === IN)),
            );
            const heightOf = (sites) => solver.toValue(sites.reduce((sum, site) => sum + slope[site], constant));
            expect(
              inNode.filter(({ sites, value }) => beats(value, heightOf(sites)) > NOISE),
              name,
            ).toEqual([]);
            planes++;
          },
        );
        const expectTrueBound = () =>
          expect(beats(designs[0].value, state.progress(0).bound), name).toBeLessThan(NOISE);
        expectTrueBound();
        searchInPlace(
          state.coordinator,
          new Explorer(parts.problem, parts.bound, job.strategy),
          { workers: 2, sliceNodes: 2 },
          expectTrueBound,
        );

        const { status, design, gap, alternatives } = state.judged(1, 'exhausted');
        const listed = alternatives?.designs ?? [design];
        expect([status, goal.measure.isNegligible(gap, design.value), listed.length], name).toEqual([
          'optimal',
          true,
          Math.min(designCount, designs.length),
        ]);
        listed.forEach(({ sites, value }, rank) => {
          expect(
            Math.abs(beats(value, designs.find((each) => String(each.sites) === String(sites)).value)),
            name,
          ).toBeLessThan(5e-7);
          expect(beats(designs[rank].value, value), name).toBeLessThan(1e-6);
        });
      });
      expect(planes).toBeGreaterThan(10);
    },
  );

  test('reports rules that no design keeps', () => {
    const { dataset, settings } = feasible[0];
    const never = { kind: 'linear', name: 'never', weights: dataset.labels.map(() => 2), sense: '=', limit: 3 };
    const impossible = instances.filter(({ designs }) => designs.length === 0);
    for (const each of [...impossible, { dataset, settings: { ...settings, rules: [never] } }])
      expect(() => new SearchState(each.dataset, each.settings, { highs })).toThrow(Infeasible);
  });
});
