// The most entropy: the largest ldet C[S].
import { formatGap, rounded } from '../../../common/wording';
import type { Design } from '../../../search/node';
import type { BoundInfo, Goal } from '../contracts';
import { EIGENVALUE_BOUND, LOG_DETERMINANT, natsText, unitsNotes } from '../determinant/measure';

const BOUNDS = {
  'scaled-linx': {
    label: 'Scaled linx',
    help: 'Linx with a scale for each site. Strong when a third of the sites or more are chosen.',
  },
  factorization: {
    label: 'Factorization',
    help: 'Strong when few sites are chosen, and for singular matrices and thousands of sites.',
  },
  'complementary-factorization': {
    label: 'Complementary factorization',
    help: 'The same on the inverse. For when few sites are left out.',
  },
  'augmented-factorization': {
    label: 'Augmented factorization',
    help: 'Sets apart the noise of each site. Strong where much of the variance is local.',
  },
  linx: { label: 'Linx', help: 'As Anstreicher published it in 2018, with one scale.' },
  eigenvalue: EIGENVALUE_BOUND,
} satisfies Record<string, BoundInfo>;

export type EntropyBoundName = keyof typeof BOUNDS;

const BOUNDS_AT_ANY_SIZE = {
  'scaled-linx': { ...BOUNDS['scaled-linx'], help: 'Linx with a scale for each site.' },
  eigenvalue: EIGENVALUE_BOUND,
};

const NO_INVERSE_NOTE =
  'The matrix is singular and has no inverse, so the complementary bound is true but very loose; the factorization bound suits it.';

/**
 * The value is twice the sum of the logarithms of each sensor's standard deviation given those before it. So this is the
 * percentage by which a change of value moves their geometric mean, the "variation per sensor".
 */
function percentChange(change: number, { sites }: Design): number {
  return 100 * Math.expm1(change / (2 * sites.length));
}

const percentLost = (shortfall: number, best: Design): string => rounded(-percentChange(-shortfall, best), 2);

export const entropy: Goal<'entropy'> = {
  name: 'entropy',
  askedBy: { goal: 'entropy', minimize: false },
  takesTargets: 'never',
  takesAnySize: true,
  options: [],
  isLimitedByRank: true,
  measure: {
    ...LOG_DETERMINANT,
    whyNotMonotone:
      'Entropy falls where the variance that is left is below 1. That comes from the units, and a further sensor never does harm.',
  },
  comparison: {
    loss: (shortfall, best) => `${percentLost(shortfall, best)}% of the variation captured per sensor`,
    shortfall: (shortfall, best) =>
      `captures ${percentLost(shortfall, best)}% less variation per sensor (${natsText(shortfall, 2)})`,
    headroom: (gap, design) => `capture at most ${formatGap(percentChange(gap, design))}% more variation per sensor`,
    madeUp: (_, standInCost) => Math.exp(-standInCost / 2),
  },
  bounds: (size) => (size === 'any' ? BOUNDS_AT_ANY_SIZE : BOUNDS),
  factorBounds: ['factorization'],
  comparesBounds: (size) => size !== 'any',
  notes: ({ size, bound, isSingular }) => [
    ...unitsNotes(size),
    ...(bound === 'complementary-factorization' && isSingular ? [NO_INVERSE_NOTE] : []),
  ],
  text: {
    label: 'Capture the most entropy',
    help: 'Vantage finds the sites that together carry the most information. Their score is the log-determinant of their covariance.',
    name: 'the most entropy',
    purpose: 'carry the most information',
    scope: () => ' for entropy',
    summary: () => 'The whole network',
  },
};
