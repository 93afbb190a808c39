// The factor against the whole matrix, and both against enumeration.
import { describe, expect, test } from 'vitest';
import { randomInteger, seededRandom } from '../../../common/random';
import { checkedDataset } from '../../../data/dataset';
import { factorDataset } from '../../../data/factorDataset';
import { estimateCovariance } from '../../../data/readings/estimate';
import { estimateFactor } from '../../../data/readings/factorEstimate';
import { logDetOf } from '../../../linalg/factor';
import { Explorer } from '../../../search/explorer';
import { UNCONSTRAINED, FeasibleSet } from '../../../search/feasibleSet';
import { FREE, IN, OUT } from '../../../search/node';
import { StandaloneNode } from '../../../search/standaloneNode';
import { checkingPlanes } from '../../../testing/checkingPlanes';
import { seeds } from '../../../testing/instances';
import { holds, RULE_KINDS } from '../../../testing/ruledInstances';
import { searchInPlace } from '../../../testing/searchInPlace';
import { subsetsOf } from '../../../testing/subsets';
import { findFault } from '../../faults';
import { assemble, createSolver } from '../../job';
import { covarianceOf } from '../../network';
import { prepareSearch } from '../../prepare';
import { loadHighs } from '../../rules/feasibility';
import { SearchState } from '../../searchState';
import { defaultSettings } from '../../settings';
import { pivotedQr } from '../../worth/pivotedQr';
import { scoreDesign } from '../../worth/score';
import { measureOf } from '../index';

const highs = await loadHighs();
const KINDS = Object.keys(RULE_KINDS);

/** Waves along a line, with local noise, in units that differ from site to site. */
function readingsOf(n, times, random, { noise = random(), twins = false } = {}) {
  const waves = seeds(times).map(() => seeds(5).map(() => [random() - 0.5, 7 * random()]));
  const series = seeds(n).map((site) => {
    const unit = Math.exp(2 * random());
    return Float64Array.from(
      waves,
      (own) =>
        unit *
        own.reduce(
          (sum, [size, phase], k) => sum + size * Math.sin((3 * k * site) / n + phase),
          noise * (random() - 0.5),
        ),
    );
  });
  if (twins) series[1] = series[0].map((value) => value * (1 + 1e-5));
  const timeline = {
    texts: seeds(times).map(String),
    positions: Float64Array.from(seeds(times)),
    isCalendar: false,
    doubtfulDate: null,
  };
  return { kind: 'observations', labels: seeds(n).map((site) => `s${site}`), series, timeline, sites: null };
}

function bothWays(readings, options, areas) {
  const [factor, dense] = [estimateFactor(readings, options, () => areas), estimateCovariance(readings, options)];
  const { labels } = dense;
  const raw = { entries: dense.covariance, order: labels.length, labels, notes: [], placeOf: () => '' };
  return [factorDataset(factor.covariance, labels, [], options), checkedDataset(raw, 'observations', options)].map(
    (each) => ({ ...each, areas }),
  );
}

function instanceOf(seed, goal) {
  const random = seededRandom(seed);
  const [n, size] = [randomInteger(random, 7, 11), randomInteger(random, 2, 5)];
  const readings = readingsOf(n, randomInteger(random, 3, n), random, { twins: seed % 4 === 0 });
  const options = {
    shrinkage: [undefined, 0.3, 1e-3][seed % 3],
    noise: seed % 5 === 0 ? 0.3 : 0,
    correlation: seed % 7 === 0,
  };
  const [factor, dense] = bothWays(
    readings,
    options,
    seed % 2 ? Float64Array.from(seeds(n), () => 0.2 + random()) : undefined,
  );
  const settings = {
    ...{
      ...defaultSettings(size, 1),
      goal,
      heuristics: seed % 4 ? 'greedy' : 'full',
      designCount: seed % 3 === 0 ? 3 : 1,
    },
    ...{
      required: seed % 3 === 1 ? [2] : [],
      forbidden: seed % 5 === 1 ? [3] : [],
      targets: goal === 'error' && seed % 6 === 5 ? [4, 5] : [],
    },
    rules: RULE_KINDS[KINDS[seed % KINDS.length]](n, size, random),
  };
  const { required, forbidden, targets, rules } = settings;
  const solver = createSolver(dense, settings);
  const designs = subsetsOf(n, size)
    .filter((sites) => required.every((site) => sites.includes(site)) && rules.every((rule) => holds(rule, sites)))
    .filter((sites) => ![...forbidden, ...targets].some((site) => sites.includes(site)))
    .map((sites) => ({ sites, value: solver.recheck(sites) }))
    .sort((a, b) => measureOf(settings).sign * (b.value - a.value));
  return { seed, factor, dense, settings, designs };
}

test('the factor is the shrunk sample covariance', () => {
  for (const seed of seeds(42)) {
    const { factor, dense } = instanceOf(seed, 'entropy');
    const [all, covariance] = [[...dense.labels.keys()], covarianceOf(factor)];
    const vector = Float64Array.from(all, Math.sin);
    covariance.block(all, all).forEach((entry, k) => expect(entry).toBeCloseTo(dense.covariance[k], 9));
    covariance
      .product(vector)
      .forEach((entry, k) => expect(entry).toBeCloseTo(covarianceOf(dense).product(vector)[k], 9));
    expect(logDetOf(factor.covariance)).toBeCloseTo(dense.logDet, 6);
  }
});

describe.each([
  ['entropy', 'auto'],
  ['error', 'auto'],
  ['error', 'eigenvalue'],
])('%s under the bound %s', (goal, bound) => {
  const instances = seeds(120, 1).map((seed) => instanceOf(seed, goal));
  const feasible = instances.filter(({ designs }) => designs.length > 0);
  const beats = (value, other) => (goal === 'error' ? (other - value) / value : value - other);

  test('has true planes, and the optima of the whole matrix', () => {
    let planes = 0;
    for (const { seed, factor, settings, designs } of feasible) {
      const state = new SearchState(factor, { ...settings, bound }, { highs });
      const { job, solver } = state.prepared;
      const parts = checkingPlanes(assemble(job), ({ constant, slope }, fixes) => {
        const isAbove = ({ sites, value }) =>
          fixes.every((fix, site) => fix === FREE || sites.includes(site) === (fix === IN)) &&
          beats(value, solver.toValue(sites.reduce((sum, site) => sum + slope[site], constant))) > 1e-8;
        expect(designs.filter(isAbove), `seed ${seed}`).toEqual([]);
        planes++;
      });
      searchInPlace(state.coordinator, new Explorer(parts.problem, parts.bound, job.strategy), {
        workers: 2,
        sliceNodes: 2,
      });
      const { status, design, alternatives } = state.judged(1, 'exhausted');
      const listed = alternatives?.designs ?? [design];
      expect([status, listed.length], `seed ${seed}`).toEqual([
        'optimal',
        Math.min(settings.designCount, designs.length),
      ]);
      listed.forEach(({ value }, rank) =>
        expect(Math.abs(beats(designs[rank].value, value)), `seed ${seed}`).toBeLessThan(1e-6),
      );
    }
    expect(planes).toBeGreaterThan(500);
  });

  test('scores a design as the whole matrix does', () => {
    for (const { factor, dense, settings, designs } of feasible.slice(0, 40)) {
      const [own, other] = [factor, dense].map((network) => scoreDesign(network, designs.at(-1).sites, settings));
      const figuresOf = ({ design, losses }) => [
        ...[design.value, design.explained, ...design.varianceLeft],
        ...losses.flatMap(({ cost, explained, standIn }) => [cost, explained, standIn?.cost ?? 0]),
      ];
      figuresOf(own).forEach((figure, k) => expect(figure).toBeCloseTo(figuresOf(other)[k], 6));
    }
  });

  test('gives no design under rules that have none', () => {
    const impossible = instances.filter(({ designs }) => designs.length === 0);
    expect(impossible.length).toBeGreaterThan(3);
    for (const { factor, settings } of impossible)
      expect(() => prepareSearch(factor, settings, highs)).toThrow(/rule|leaves/);
  });
});

test.each(['entropy', 'error'])('for %s, planes hold beyond the working set and the axes that are kept', (goal) => {
  const random = seededRandom(5);
  const [factor] = bothWays(readingsOf(900, 160, random, { noise: 0.5 }), {});
  const { job, solver } = prepareSearch(factor, { ...defaultSettings(12, 1), goal });
  const { problem, bound } = assemble(job);
  const best = problem.startingDesign();
  for (const given of [0, 2]) {
    const fixes = job.rootFixes.map((_, site) =>
      best.sites.slice(0, given).includes(site) ? IN : site === 1 ? OUT : FREE,
    );
    problem.restrict(fixes);
    const node = new StandaloneNode(problem.node, 12);
    expect(node.tighten(bound, bound.coldStart(), 'cold')).toBeLessThan(solver.firstBound(fixes));
    const { constant, slope } = node.plane;
    const rivals = seeds(900).flatMap((site) =>
      fixes[site] === FREE && !best.sites.includes(site) ? [best.sites.with(3, site)] : [],
    );
    const excess = [best.sites, ...rivals].map(
      (sites) => solver.design(sites).value - sites.reduce((sum, site) => sum + slope[site], constant),
    );
    expect(Math.max(...excess)).toBeLessThan(0);
  }
});

test('pivoted QR takes the same sites from the factor', () => {
  const [factor, dense] = bothWays(readingsOf(60, 30, seededRandom(2)), { shrinkage: 1e-6 });
  const sitesOf = (network) => pivotedQr(network, 5, new Uint8Array(60), new FeasibleSet(UNCONSTRAINED, 60));
  expect(sitesOf(factor)).toEqual(sitesOf(dense));
});

test('gaps are filled, and leave the covariance near that of all readings', () => {
  const random = seededRandom(3);
  const whole = readingsOf(300, 80, random, { noise: 0.1 });
  const holed = {
    ...whole,
    series: whole.series.map((values) => values.map((value) => (random() < 0.2 ? NaN : value))),
  };
  const [a, b] = [whole, holed].map((readings) =>
    covarianceOf(bothWays(readings, { shrinkage: 0.05 })[0]).block(seeds(300), seeds(300)),
  );
  expect(Math.hypot(...a.map((entry, k) => entry - b[k])) / Math.hypot(...a)).toBeLessThan(0.1);
});

test.each([
  [{ minimize: true }, /least entropy needs a whole covariance matrix/],
  [{ anySize: true }, /at any size needs a whole/],
  [{ targets: [0] }, /needs a whole covariance matrix/],
  [{ bound: 'linx' }, /linx bound needs a whole.*auto, factorization/],
])('a factor refuses %o', (changes, message) => {
  const { factor } = instanceOf(2, 'entropy');
  expect(findFault(factor, { ...defaultSettings(2, 1), ...changes }).message).toMatch(message);
});
