// Seeded problems with rules and targets, and their enumeration.
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { type Random, randomInteger, seededRandom } from '../common/random';
import type { LinearRule, Rule, Sense } from '../common/rules';
import type { DenseDataset } from '../data/dataset';
import { defaultSettings, type Settings } from '../network/settings';
import type { Design } from '../search/node';
import { FAMILIES, FAMILY_NAMES, type FamilyName } from './families';
import { datasetOf, enumerate, type Instance } from './instances';

type MakeRules = (n: number, size: number, random: Random) => Rule[];

const linear = (name: string, weights: number[], sense: Sense, limit: number): LinearRule => ({
  kind: 'linear',
  name,
  weights,
  sense,
  limit,
});
const wholes = (n: number, low: number, high: number, random: Random): number[] =>
  Array.from({ length: n }, () => randomInteger(random, low, high));

const budget: MakeRules = (n, size, random) => [
  linear(
    'budget',
    wholes(n, 1, 40, random).map((tenths) => tenths / 10),
    '<=',
    Math.round(size * (10 + 12 * random())) / 10,
  ),
];
const quota: MakeRules = (n, size, random) => [
  linear(
    'quota',
    wholes(n, 0, 1, random),
    (['<=', '>=', '='] as const)[randomInteger(random, 0, 2)],
    randomInteger(random, 0, size),
  ),
];
const spacing: MakeRules = (n, _, random) => {
  const [x, y] = [wholes(n, 0, 8, random), wholes(n, 0, 8, random)];
  return [{ kind: 'spacing', name: 'spacing', limit: randomInteger(random, 1, 5), isGlobe: false, x, y }];
};

export const RULE_KINDS = {
  budget,
  quota,
  spacing,
  'spacing in depth, with exempt sites': (n, _, random) => {
    const [x, y, z] = [0, 1, 2].map(() => wholes(n, 0, 4, random));
    const exempt = [...x.keys()].filter(() => random() < 0.3);
    return [{ kind: 'spacing', name: 'spacing', limit: randomInteger(random, 2, 3), isGlobe: false, x, y, z, exempt }];
  },
  equality: (n, size, random) => [
    linear(
      'equality',
      wholes(n, 0, 6, random).map((halves) => halves / 2),
      '=',
      Math.round(3 * size + 4 * random() - 2) / 2,
    ),
  ],
  negative: (n, _, random) => [
    linear(
      'negative',
      wholes(n, -5, 5, random).map((weight) => 1e6 * weight),
      random() < 0.5 ? '<=' : '>=',
      1e6 * randomInteger(random, -4, 4),
    ),
  ],
  /** Rows that say nothing, that repeat each other, and that make an equality between them. */
  redundant: (n, size, random) => {
    const [weights, limit] = [wholes(n, 0, 1, random), randomInteger(random, 0, size)];
    return [
      linear(
        'empty',
        weights.map(() => 0),
        '<=',
        0,
      ),
      linear(
        'size',
        weights.map(() => 1),
        '=',
        size,
      ),
      linear('some', weights, '>=', limit),
      linear(
        'twice',
        weights.map((weight) => 2 * weight),
        '>=',
        2 * limit,
      ),
      linear(
        'others',
        weights.map((weight) => 1 - weight),
        '>=',
        size - limit,
      ),
    ];
  },
  mixed: (...args) => [budget, quota, spacing].flatMap((make) => make(...args)),
  none: () => [],
} satisfies Record<string, MakeRules>;
export type RuleKind = keyof typeof RULE_KINDS;

/** Remote sampling refuses the others. */
const REGULAR: FamilyName[] = [
  'sample',
  'tied',
  'nearlyTied',
  'colocated',
  'inOtherUnits',
  'mixedUnits',
  'illConditioned',
];

/** `designs` is empty if the rules cannot be kept. */
export function ruledInstance(seed: number, kind: RuleKind, hasTargets: boolean, moreSites: number = 0): Instance {
  const random = seededRandom(seed);
  const families = hasTargets ? REGULAR : FAMILY_NAMES;
  const family = families[seed % families.length];
  for (;;) {
    const targetCount = hasTargets ? randomInteger(random, 1, 4) : 0;
    const n = randomInteger(random, 6, 10) + moreSites + targetCount;
    const matrix = FAMILIES[family](n, random);
    if (hasTargets) for (let i = 0; i < n; i++) matrix.set(i, i, matrix.get(i, i) * (1 + 1e-6));
    const dataset = datasetOf(matrix.to2DArray());
    const order = [...Array(n).keys()]
      .map((site) => [random(), site])
      .sort(([a], [b]) => a - b)
      .map(([, site]) => site);
    const size = randomInteger(
      random,
      2,
      Math.max(2, Math.min(dataset.rank, n - targetCount - 2, kind.startsWith('spacing') || kind === 'mixed' ? 4 : n)),
    );
    const settings: Settings = {
      ...defaultSettings(size, 1),
      targets: order.splice(0, targetCount),
      required: order.splice(0, Number(random() < 0.25)),
      forbidden: order.splice(0, Number(random() < 0.25)),
      rules: RULE_KINDS[kind](n, size, random),
    };
    const isPosed = enumerateRuled(dataset, { ...settings, rules: [] }).length > 0;
    if (isPosed)
      return {
        name: `seed ${seed}: ${family}, ${kind}`,
        dataset,
        settings,
        designs: enumerateRuled(dataset, settings),
      };
  }
}

/** It shares no code with the solver, nor with the solver's check of the rules. */
export function enumerateRuled(dataset: DenseDataset, settings: Settings): Design[] {
  const { targets, rules, forbidden } = settings;
  const n = dataset.labels.length;
  const logDet = (sites: number[]): number => {
    const block = new Matrix(sites.map((i) => sites.map((j) => dataset.covariance[i * n + j])));
    return new CholeskyDecomposition(block).lowerTriangularMatrix
      .diag()
      .reduce((sum, root) => sum + 2 * Math.log(root), 0);
  };
  return enumerate(dataset, { ...settings, forbidden: [...forbidden, ...targets] })
    .filter(({ sites }) => rules.every((rule) => holds(rule, sites)))
    .map(({ sites, value }) => ({
      sites,
      value: targets.length > 0 ? value + logDet(targets) - logDet([...sites, ...targets]) : value,
    }))
    .sort((a, b) => b.value - a.value);
}

export function holds(rule: Rule, sites: number[]): boolean {
  if (rule.kind === 'faulty') return false;
  if (rule.kind === 'spacing') {
    const { x, y, z = x.map(() => 0), exempt = [], limit } = rule;
    const areApart = (i: number, j: number): boolean =>
      [x, y, z].reduce((sum, axis) => sum + (axis[i] - axis[j]) ** 2, 0) >= limit ** 2;
    return sites.every((i) =>
      sites.every((j) => i === j || areApart(i, j) || (exempt.includes(i) && exempt.includes(j))),
    );
  }
  // In tenths, all these weights are whole.
  const excess =
    sites.reduce((sum, site) => sum + Math.round(10 * rule.weights[site]), 0) - Math.round(10 * rule.limit);
  return { '<=': excess <= 0, '>=': excess >= 0, '=': excess === 0 }[rule.sense];
}
