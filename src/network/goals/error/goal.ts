// The least error: the smallest root-mean-square error of simple kriging, at all sites or at the targets.
import { counted, digitsToTell, formatError, formatGap, rounded } from '../../../common/wording';
import type { Design } from '../../../search/node';
import { type BoundInfo, type Goal, OPTIMALITY_GAP } from '../contracts';

const BOUNDS = {
  shifted: { label: 'Shifted', help: 'Charges each site for the variance that is its own. The strongest here.' },
  eigenvalue: { label: 'Eigenvalue', help: 'No sites explain more than as many principal components. Cheap and weak.' },
} satisfies Record<string, BoundInfo>;

export type ErrorBoundName = keyof typeof BOUNDS;

const percentOf = (difference: number, { value }: Design): number => (100 * difference) / value;
const placesOf = (targetCount: number): string =>
  targetCount === 0 ? 'the network' : targetCount === 1 ? 'the target' : `the ${targetCount} targets`;

export const error: Goal<'error'> = {
  name: 'error',
  askedBy: { goal: 'error', minimize: false },
  takesTargets: 'optional',
  takesAnySize: false,
  options: ['weights', 'outages'],
  isLimitedByRank: false,
  givesUpEarly: true,
  measure: {
    name: 'root-mean-square error',
    title: 'RMSE',
    help: 'The root-mean-square error (RMSE) to expect when the chosen sites are used to estimate the network by kriging.',
    sign: -1,
    unit: null,
    inUnit: (difference) => difference,
    isNegligible: (shortfall, value) => shortfall <= OPTIMALITY_GAP * value,
  },
  comparison: {
    loss: (shortfall, best) =>
      best.value > 0 ? `${rounded(percentOf(shortfall, best), 2)}% more error` : 'an exact estimate',
    shortfall: (shortfall, best) =>
      best.value > 0 ? `has ${rounded(percentOf(shortfall, best), 2)}% more error` : 'has more error',
    headroom: (gap, design) => `have at most ${formatGap(percentOf(gap, design))}% less error`,
    madeUp: (cost, standInCost) => (cost > 0 ? 1 - standInCost / cost : 1),
  },
  bounds: () => BOUNDS,
  factorBounds: Object.keys(BOUNDS),
  comparesBounds: () => false,
  notes: () => [],
  text: {
    label: 'Estimate with the least error',
    help: 'Vantage finds the sites from which all others are estimated best, in the units of your readings.',
    name: 'the least error',
    purpose: 'estimate with the least root-mean-square error',
    scope: () => '',
    summary: (targetCount) => `Least error${targetCount > 0 ? ` at ${counted(targetCount, 'target')}` : ''}`,
    estimated: 'sites',
    claim({ size, value, bound, targetCount, unit, extension, isField }) {
      const ending = size === 1 ? 's' : '';
      if (!extension || targetCount > 0)
        return {
          achieved: `estimate${ending} ${isField && targetCount === 0 ? 'the field' : placesOf(targetCount)} to ${formatError(value, unit)}`,
          limit: formatError(bound, '', 'down'),
        };
      const digits = digitsToTell(extension.before, value);
      const [before, after] = [
        formatError(extension.before, '', 'nearest', digits),
        formatError(value, unit, 'nearest', digits),
      ];
      return {
        achieved: `bring${ending} the error over ${extension.region} from ${before} to ${after}`,
        limit: formatError(bound, '', 'down', digits),
      };
    },
  },
};
