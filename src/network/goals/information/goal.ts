// The most information about the targets: the largest ldet C[S] − ldet C_T[S], with C_T the covariance given them.
import { counted, formatGap, formatValue, rounded } from '../../../common/wording';
import type { Design } from '../../../search/node';
import type { BoundInfo, Goal } from '../contracts';
import { inNats, LOG_DETERMINANT, natsText } from '../determinant/measure';

const BOUNDS = {
  'nlp-scaled': { label: 'Scaled NLP', help: 'The NLP bound, with each site rescaled to suit it. The strongest here.' },
  'nlp-identity': { label: 'NLP, Identity', help: 'From the paper of 2001, with one scale.' },
  'nlp-diagonal': { label: 'NLP, Diagonal', help: 'From the paper of 2001, with a multiple of the diagonal.' },
  'nlp-trace': { label: 'NLP, Trace', help: 'From the paper of 2001, with the diagonal of least trace.' },
  spectral: { label: 'Spectral', help: 'From eigenvalues. Too weak to prove more than about 15 sites.' },
} satisfies Record<string, BoundInfo>;

export type InformationBoundName = keyof typeof BOUNDS;

const percentOf = (difference: number, { value }: Design): number => (100 * difference) / Math.max(value, 1e-12);

export const information: Goal<'information'> = {
  name: 'information',
  askedBy: { goal: 'entropy', minimize: false },
  takesTargets: 'always',
  takesAnySize: false,
  options: [],
  isLimitedByRank: false,
  measure: {
    ...LOG_DETERMINANT,
    name: 'value',
    title: 'Score (twice the information)',
    help: 'The score is twice the mutual information between the chosen sites and the targets.',
    derived: {
      field: 'mutualInformation',
      of: inNats,
      label: 'information',
      line: (value) => `${formatValue(inNats(value))} nats, which is half the value`,
      sentence: (value) => `The mutual information with the targets is ${natsText(value, 4)}.`,
    },
  },
  comparison: {
    loss: (shortfall, best) => `${rounded(percentOf(shortfall, best), 2)}% of the information about the targets`,
    shortfall: (shortfall, best) => `tells ${rounded(percentOf(shortfall, best), 2)}% less about the targets`,
    headroom: (gap, design) => `tell at most ${formatGap(percentOf(gap, design))}% more about them`,
    madeUp: (cost, standInCost) => 1 - standInCost / cost,
  },
  bounds: () => BOUNDS,
  comparesBounds: () => false,
  notes: () => [],
  text: {
    label: 'Learn about targets elsewhere',
    help: 'Click targets on the map. Vantage finds the other sites that tell most about them.',
    name: 'the most information',
    purpose: 'carry the most information about the targets',
    scope: (targetCount) => ` for the ${targetCount === 1 ? 'target' : `${targetCount} targets`}`,
    summary: (targetCount) => counted(targetCount, 'target'),
  },
};
