import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../common/random';
import { Explorer } from '../../../search/explorer';
import { datasetFrom } from '../../../testing/files';
import { datasetOf, seeds } from '../../../testing/instances';
import { hasReference, referencePath } from '../../../testing/reference';
import { holds, RULE_KINDS, ruledInstance } from '../../../testing/ruledInstances';
import { searchInPlace } from '../../../testing/searchInPlace';
import { subsetsOf } from '../../../testing/subsets';
import { assemble, createExplorer, rootBound } from '../../job';
import { prepareSearch } from '../../prepare';
import { loadHighs } from '../../rules/feasibility';
import { SearchState } from '../../searchState';
import { defaultSettings } from '../../settings';
import { fewestSites } from '../../worth/fewestSites';

const highs = await loadHighs();
const KINDS = Object.keys(RULE_KINDS);

/** Conditions the field on one reading after another. It shares no code with the goal. */
function errorOf({ covariance, labels, sensorVariance, outages, isRegular }, { targets, weights }, sites) {
  const all = [...labels.keys()];
  const field = all.map((i) =>
    all.map((j) => covariance[i * all.length + j] - (i === j ? (sensorVariance?.[i] ?? 0) : 0)),
  );
  const counted = targets.length > 0 ? targets : all;
  const weightOf = (site) => weights?.[site] ?? 1;
  let square = 0;
  for (const { share, reports } of outages ?? [{ share: 1, reports: all.map(() => 1) }]) {
    let left = field;
    for (const p of sites.filter((site) => reports[site])) {
      const [row, pivot] = [left[p], left[p][p] + (sensorVariance?.[p] ?? 0)];
      if (pivot > (isRegular ? 0 : 1e-10 * field[p][p]))
        left = left.map((own, i) => own.map((entry, j) => entry - (row[i] / pivot) * row[j]));
    }
    for (const j of counted)
      if (left[j][j] > (isRegular ? 1e-15 : 1e-10) * field[j][j]) square += share * weightOf(j) * left[j][j];
  }
  return Math.sqrt(square / counted.reduce((sum, site) => sum + weightOf(site), 0));
}

function instanceOf(seed, moreSites = 0) {
  const random = seededRandom(seed);
  const posed = ruledInstance(seed, KINDS[Math.floor(random() * KINDS.length)], false, moreSites);
  const { labels, covariance } = posed.dataset;
  const [all, { required, size }] = [[...labels.keys()], posed.settings];
  let network = posed.dataset;
  if (random() < 0.3) {
    const sensorVariance = Float64Array.from(all, (i) => 0.3 * random() * covariance[i * (all.length + 1)]);
    const noisy = all.map((i) => all.map((j) => covariance[i * all.length + j] + (i === j ? sensorVariance[i] : 0)));
    network = { ...datasetOf(noisy), sensorVariance };
  }
  if (random() < 0.3)
    network.outages = [0.5, 0.3, 0.2].map((share) => ({ share, reports: Uint8Array.from(all, () => random() < 0.7) }));
  const varying = all.filter((site) => covariance[site * (all.length + 1)] > 0);
  const targets = random() < 0.3 ? varying.filter((site) => !required.includes(site)).slice(-2) : [];
  const weights =
    random() < 0.3
      ? all.map((site) =>
          site === varying.at(-1) || targets.includes(site) || random() < 0.8 ? 0.1 + 9 * random() : 0,
        )
      : undefined;
  // Beyond the rank too.
  const settings = { ...posed.settings, goal: 'error', targets, weights, size: size + Number(random() < 0.3) };
  return { name: posed.name, network, settings, designs: enumerated(network, settings, settings.size) };
}

function enumerated(network, settings, size) {
  const { required, forbidden, targets, rules } = settings;
  return subsetsOf(network.labels.length, size)
    .filter((sites) => required.every((site) => sites.includes(site)) && rules.every((rule) => holds(rule, sites)))
    .filter((sites) => ![...forbidden, ...targets].some((site) => sites.includes(site)))
    .map((sites) => ({ sites, value: errorOf(network, settings, sites) }))
    .sort((a, b) => a.value - b.value);
}

function solved(network, settings, onStep = () => {}) {
  const state = new SearchState(network, settings, { highs });
  const { problem, bound } = assemble(state.prepared.job);
  const explorer = new Explorer(problem, bound, state.prepared.job.strategy);
  searchInPlace(state.coordinator, explorer, { workers: 2, sliceNodes: 3 }, () => onStep(state.progress(0)));
  return state.judged(1, 'exhausted');
}

describe('against enumeration, with targets, weights, noise, outages and rules on every family of matrices', () => {
  const instances = [
    ...seeds(700).map((seed) => instanceOf(seed)),
    ...seeds(30, 900).map((seed) => instanceOf(seed, 4)),
  ].filter(({ designs }) => designs.length > 0);

  test.each(['auto', 'shifted', 'eigenvalue'])('%s finds the best designs, and its bound is always true', (bound) => {
    let proved = 0;
    instances.forEach(({ name, network, settings, designs }, k) => {
      // A singular matrix gets its rounding as a nugget, and the enumeration has digits of its own to lose.
      const [share, slack] = network.isWellConditioned ? [1e-9, 0] : [1e-4, 1e3 * network.noise];
      const near = (value) => share * value + slack * errorOf(network, settings, []);
      const asked = { ...settings, bound, designCount: k % 3 ? 1 : 5, heuristics: k % 4 ? 'greedy' : 'full' };
      const expectTrue = (progress) =>
        expect(progress.bound, name).toBeLessThanOrEqual(designs[0].value + near(designs[0].value));
      const result = solved(network, asked, expectTrue);
      expectTrue(result);
      if (network.isWellConditioned) expect(result.status, name).toBe('optimal');
      if (result.status !== 'optimal') return;
      proved++;
      const listed = result.alternatives?.designs ?? [result.design];
      expect(listed.length, name).toBe(Math.min(asked.designCount, designs.length));
      listed.forEach(({ sites, value }, rank) => {
        const own = designs.find((each) => String(each.sites) === String(sites)).value;
        expect(Math.abs(value - own), name).toBeLessThanOrEqual(near(own));
        expect(own, name).toBeLessThanOrEqual(designs[rank].value * (1 + 1e-6) + near(own));
      });
    });
    expect([instances.length > 300, proved > 0.9 * instances.length]).toEqual([true, true]);
  });

  test('a tolerance is a share of the error', () => {
    let loose = 0;
    for (const { name, network, settings, designs } of instances.filter(({ network }) => network.isWellConditioned)) {
      const { design, bound, status } = solved(network, {
        ...settings,
        bound: 'shifted',
        heuristics: 'greedy',
        tolerance: 0.2,
      });
      expect([bound >= 0.8 * design.value, bound <= designs[0].value * (1 + 1e-9)], name).toEqual([true, true]);
      loose += Number(status === 'within-tolerance' && bound < 0.9 * design.value);
    }
    expect(loose).toBeGreaterThan(10);
  });

  test('the fewest sites for an error are found, and no size is called too few that is not', async () => {
    const explorers = new WeakMap();
    const pool = {
      explore: async (job, slice) =>
        (explorers.get(job) ?? explorers.set(job, createExplorer(job)).get(job)).explore(structuredClone(slice)),
      abandonBusy() {},
    };
    const outcomes = new Set();
    for (const { name, network, settings, designs } of instances
      .filter(({ network }) => network.isWellConditioned)
      .slice(0, 40)) {
      const maxError = designs[0].value * [1.001, 0.9, 0.01][name.length % 3];
      const fewest = seeds(network.labels.length, 1).find(
        (size) => enumerated(network, settings, size)[0]?.value <= maxError,
      );
      const { reached, size, tooFew } = await fewestSites(pool, network, settings, maxError);
      expect(tooFew, name).toBeLessThan(fewest ?? Infinity);
      expect([reached, reached && size, reached && tooFew], name).toEqual(
        fewest ? [true, fewest, fewest - 1] : [false, false, false],
      );
      outcomes.add(reached);
    }
    expect(outcomes.size).toBe(2);
  });
});

test.skipIf(!hasReference)('reaches the reference designs and root bounds', async () => {
  const { cases } = JSON.parse(readFileSync(referencePath('expected/least-error.json'), 'utf8'));
  for (const { file, size, targets, optimum, bestKnown = optimum, eigenvalue, shifted } of cases) {
    const network = await datasetFrom(readFileSync(referencePath('data', file)));
    const settings = { ...defaultSettings(size, 1), goal: 'error', targets: targets.map((site) => site - 1) };
    const { job, solver } = prepareSearch(network, settings);
    const boundBy = (bound) => solver.toValue(rootBound({ ...job, bound }).bound);
    const name = `${file}, ${size}`;
    expect(solver.toValue(assemble(job).problem.startingDesign().value), name).toBeLessThan(bestKnown * (1 + 1e-8));
    expect(boundBy('eigenvalue') / eigenvalue, name).toBeCloseTo(1, 6);
    expect([boundBy('shifted') >= shifted, boundBy('shifted') <= bestKnown], name).toEqual([true, true]);
  }
});
