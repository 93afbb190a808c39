import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../common/random';
import { distanceBetween, keepsRule } from '../../common/rules';
import { Coordinator } from '../../search/coordinator';
import { Explorer } from '../../search/explorer';
import { FeasibleSet } from '../../search/feasibleSet';
import { FREE, IN, OUT, rootNode } from '../../search/node';
import { BRANCHING_NAMES, ORDER_NAMES } from '../../search/strategy';
import { expectHead } from '../../testing/expectHead';
import { FAMILIES } from '../../testing/families';
import { ENTROPY_BOUND_NAMES, INFORMATION_BOUND_NAMES } from '../../testing/goals';
import { datasetOf, enumerate, seeds } from '../../testing/instances';
import { enumerateRuled, holds, RULE_KINDS, ruledInstance } from '../../testing/ruledInstances';
import { coordinatorAfter, searchInPlace, solveInPlace } from '../../testing/searchInPlace';
import { assemble, rootBound } from '../job';
import { prepareSearch } from '../prepare';
import { defaultSettings } from '../settings';
import { compileRules } from './compile';
import { Infeasible } from './conflict';
import { findDesign, loadHighs } from './feasibility';

const highs = await loadHighs();
const KINDS = Object.keys(RULE_KINDS);
const NOISE = 3e-7;
const linear = (weights, sense, limit) => ({ kind: 'linear', name: 'row', weights, sense, limit });
const instancesOf = (hasTargets) =>
  KINDS.map((kind, k) => seeds(33, 100 * k).map((seed) => ruledInstance(seed, kind, hasTargets)));
const [plain, remote] = [instancesOf(false), instancesOf(true)];

/** Checks each plane against every design of its node, the best or not. */
function watched(bound, problem, { designs, name }, counter) {
  const evaluate = (warm, round, plane) => {
    const succeeded = bound.evaluate(warm, round, plane);
    const { sites, count, fixedIn, fixedInCount } = problem.node;
    const [within, needed] = [
      [...sites.subarray(0, count), ...fixedIn.subarray(0, fixedInCount)],
      [...fixedIn.subarray(0, fixedInCount)],
    ];
    // Designs far below the best are nearly singular, and the oracle's own value of them is noise.
    const own = designs.filter(
      (design) =>
        design.value > designs[0].value - 15 &&
        design.sites.every((site) => within.includes(site)) &&
        needed.every((site) => design.sites.includes(site)),
    );
    const excess = Math.max(
      ...own.map(({ sites, value }) => value - sites.reduce((sum, site) => sum + plane.slope[site], plane.constant)),
    );
    if (succeeded && excess > NOISE) throw new Error(`${name}: a design lies ${excess} above a plane.`);
    counter.planes += Number(succeeded);
    return succeeded;
  };
  return {
    coldStart: () => bound.coldStart(),
    improve: (...args) => bound.improve(...args),
    lookAhead: bound.lookAhead?.bind(bound),
    evaluate,
  };
}

describe.each([...ENTROPY_BOUND_NAMES, ...INFORMATION_BOUND_NAMES])('the %s bound', (bound) => {
  const sets = ENTROPY_BOUND_NAMES.includes(bound) ? plain : remote;
  test.each(KINDS)('has true planes and agrees with enumeration under rules of the kind %s', (kind) => {
    const counter = { planes: 0 };
    sets[KINDS.indexOf(kind)]
      .filter(({ designs }) => designs.length > 0)
      .forEach((instance, i) => {
        const { dataset, settings, designs, name } = instance;
        // Two in three start with no design and no heuristic, which would hide a wrong cut behind a lucky start.
        const method = {
          bound,
          branching: BRANCHING_NAMES[i % 4],
          order: ORDER_NAMES[(i >> 2) % 4],
          heuristics: i % 3 ? 'greedy' : 'full',
        };
        const { job, greedy, firstBound } = prepareSearch(dataset, { ...settings, ...method }, highs);
        const { problem, bound: made } = assemble(job);
        const coordinator = new Coordinator(rootNode(job.rootFixes, firstBound), null, {
          order: method.order,
          workers: 1,
          record: false,
        });
        const isAllowed = ({ sites }) => settings.rules.every((rule) => holds(rule, sites));
        searchInPlace(
          coordinator,
          new Explorer(problem, watched(made, problem, instance, counter), job.strategy),
          { sliceNodes: 2 },
          ({ designs: found }) => {
            expect(found.every(isAllowed), name).toBe(true);
            expect(coordinator.bound(), name).toBeGreaterThan(designs[0].value - NOISE);
          },
        );
        expect(isAllowed(greedy), name).toBe(true);
        expect(Math.abs(coordinator.best.value - designs[0].value), name).toBeLessThan(1e-6);
      });
    expect(counter.planes).toBeGreaterThan(5);
  });

  test('is tighter for carrying a budget', () => {
    const dataset = datasetOf(FAMILIES.sample(16, seededRandom(2)).to2DArray());
    const free = { ...defaultSettings(5, 1), bound, targets: sets === remote ? [14, 15] : [] };
    const [{ sites }] = enumerateRuled(dataset, free);
    const weights = dataset.labels.map((_, site) => (sites.includes(site) ? 3 : site < 7 ? 2 : 1));
    const [loose, tight] = [[], [{ kind: 'linear', name: 'budget', weights, sense: '<=', limit: 7 }]].map(
      (rules) => rootBound(prepareSearch(dataset, { ...free, rules }, highs).job).bound,
    );
    expect(tight).toBeLessThan(loose - 0.05);
  });
});

test('with rules or targets, a shortlist is the head of the enumeration', () => {
  const posed = [...plain, ...remote].flatMap((set) => set.slice(0, 11)).filter(({ designs }) => designs.length > 0);
  for (const instance of posed) {
    const coordinator = coordinatorAfter(instance.dataset, { ...instance.settings, designCount: 6 }, highs);
    expectHead(coordinator, instance, 6);
  }
});

test('auto, which tries all designs of a small node, agrees with enumeration', async () => {
  const larger = KINDS.flatMap((kind) => seeds(2).map((seed) => ruledInstance(seed, kind, true, 7)));
  for (const { dataset, settings, designs, name } of [...plain.flat(), ...remote.flat(), ...larger].filter(
    ({ designs }) => designs.length > 0,
  )) {
    const { value } = await solveInPlace(dataset, { ...settings, heuristics: 'greedy' });
    expect(Math.abs(value - designs[0].value), name).toBeLessThan(1e-6);
  }
});

test('impossible rules are named, and none of those named could be left out', () => {
  let conflicts = 0;
  for (const { dataset, settings, designs, name } of [...plain, ...remote].flat()) {
    if (designs.length > 0) continue;
    let error;
    expect(() => {
      try {
        prepareSearch(dataset, settings, highs);
      } catch (thrown) {
        throw (error = thrown);
      }
    }, name).toThrow(/No choice of|is singular/);
    // Whatever the matrix, as the rules alone allow.
    const identity = datasetOf(dataset.labels.map((_, i) => dataset.labels.map((_, j) => Number(i === j))));
    const keeping = (names) =>
      enumerateRuled(identity, {
        ...settings,
        rules: settings.rules.filter((rule) => names.includes(rule.name)),
        required: names.some((each) => each.startsWith('require')) ? settings.required : [],
        forbidden: names.some((each) => each.startsWith('forbid')) ? settings.forbidden : [],
      }).length;
    if (!(error instanceof Infeasible)) {
      expect(enumerateRuled(identity, settings).length, name).toBeGreaterThan(0);
      continue;
    }
    conflicts++;
    expect(keeping(error.conflict), name).toBe(0);
    error.conflict.forEach((_, k) => expect(keeping(error.conflict.toSpliced(k, 1)), name).toBeGreaterThan(0));
  }
  expect(conflicts).toBeGreaterThan(40);
});

test('propagation loses no design, and decides sites', () => {
  let decided = 0;
  plain.flat().forEach(({ dataset, settings, name }, seed) => {
    const random = seededRandom(seed);
    const n = dataset.labels.length;
    const fixes = Uint8Array.from({ length: n }, () => [IN, OUT][Math.floor(8 * random())] ?? FREE);
    const fits = ({ sites }) => fixes.every((fix, site) => fix === FREE || (fix === IN) === sites.includes(site));
    const all = enumerate(dataset, { ...settings, required: [], forbidden: [] }).filter(fits);
    const kept = all.filter(({ sites }) => settings.rules.every((rule) => holds(rule, sites)));
    const before = String(fixes);
    const isOpen = new FeasibleSet(compileRules(settings.rules, new Uint8Array(n)), n).propagate(fixes, settings.size);
    expect(isOpen ? kept.filter(fits) : [], name).toEqual(kept);
    decided += Number(isOpen && String(fixes) !== before);
  });
  expect(decided).toBeGreaterThan(25);
});

test('inequalities that leave no slack are found to be equalities', () => {
  const dataset = datasetOf(FAMILIES.sample(6, seededRandom(1)).to2DArray());
  const atLeast = (name, weights, limit) => ({ ...linear(weights, '>=', limit), name });
  const rules = [
    atLeast('left', [1, 1, 1, 0, 0, 0], 2),
    atLeast('right', [0, 0, 0, 1, 1, 1], 1),
    atLeast('loose', [1, 0, 0, 1, 1, 0], 1),
  ];
  const { notes, job } = prepareSearch(dataset, { ...defaultSettings(3, 1), rules }, highs);
  expect([notes, job.constraints.rows.map(({ high }) => Math.round(high))]).toEqual([
    [expect.stringMatching(/ of "left", "right"\.$/)],
    [2, 1, Infinity],
  ]);
});

test('an equality that some design meets is never called infeasible, however far apart its weights are', () => {
  for (const seed of seeds(150)) {
    const random = seededRandom(seed);
    const large = 10 ** (7 + (seed % 5));
    const weights = Array.from({ length: 10 }, () => Math.ceil(9 * random()) * (random() < 0.4 ? large : 1));
    const rule = linear(weights, '=', weights[1] + weights[4] + weights[6] + weights[7]);
    const fixes = new Uint8Array(10);
    expect(findDesign(highs, compileRules([rule], fixes), fixes, 4, 5), `seed ${seed}`).toHaveLength(4);
  }
});

test('extreme limits and weights get the answer of enumeration', async () => {
  const dataset = datasetOf(FAMILIES.sample(6, seededRandom(2)).to2DArray());
  const settingsWith = (size, rule) => ({ ...defaultSettings(size, 1), rules: [rule] });
  const solved = async (...args) => (await solveInPlace(dataset, settingsWith(...args))).sites;
  expect(await solved(2, linear([1, 5e-13, 4e-13, 3e-13, 2e-13, 1e-13], '<=', 3e-13))).toEqual([4, 5]);
  expect(await solved(3, linear([7, 100000000.1, 200000000.2, -300000000.3, 5, 1], '=', 0))).toEqual([1, 2, 3]);
  await expect(solved(2, linear([1, 2, 3, 4, 5, 6], '>=', 1e30))).rejects.toThrow(Infeasible);
  expect(prepareSearch(dataset, settingsWith(2, linear([1e12, 2, 3, 4, 5, 6], '<=', 10)), highs).notes).toEqual([]);
});

test('a rule that needs two copies of a site is found out at once', () => {
  const rows = FAMILIES.sample(20, seededRandom(3)).to2DArray();
  const from = [...rows.keys()].with(19, 18);
  const dataset = datasetOf(from.map((i) => from.map((j) => rows[i][j])));
  const rules = [
    linear(
      from.map((site) => Number(site === 18)),
      '>=',
      2,
    ),
  ];
  expect(() => prepareSearch(dataset, { ...defaultSettings(8, 1), rules }, highs)).toThrow(
    /Every design .* is singular/,
  );
});

test('a limit is kept to the last cent, and distances are along the globe', () => {
  const budget = (weights, limit) => linear(weights, '<=', limit);
  expect(
    [budget([0.1, 0.2], 0.3), budget([5e8, 5e8 + 0.01], 1e9), budget([1, 2, 1e15], 2.9)].map((rule) =>
      keepsRule(rule, [0, 1]),
    ),
  ).toEqual([true, false, false]);
  expect(distanceBetween({ isGlobe: true, x: [179.5, -179.5], y: [0, 0] }, 0, 1)).toBeCloseTo(
    (6371 * Math.PI) / 180,
    9,
  );
});
