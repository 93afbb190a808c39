// The least entropy: the smallest ldet C[S]. The objective is its negative.
import type { BoundInfo, Goal } from '../contracts';
import { EIGENVALUE_BOUND, LOG_DETERMINANT, unitsNotes } from '../determinant/measure';

const BOUNDS_AT_ANY_SIZE = {
  chain: { label: 'Chain', help: 'Mixes the entropies of the sites in many orders. Nearly exact.' },
  eigenvalue: EIGENVALUE_BOUND,
} satisfies Record<string, BoundInfo>;

export type LeastEntropyBoundName = keyof typeof BOUNDS_AT_ANY_SIZE;

export const leastEntropy: Goal<'leastEntropy'> = {
  name: 'leastEntropy',
  askedBy: { goal: 'entropy', minimize: true },
  takesTargets: 'never',
  takesAnySize: true,
  options: [],
  isLimitedByRank: true,
  measure: { ...LOG_DETERMINANT, sign: -1 },
  comparison: null,
  bounds: (size) => (size === 'any' ? BOUNDS_AT_ANY_SIZE : { eigenvalue: EIGENVALUE_BOUND }),
  comparesBounds: () => false,
  notes: ({ size }) => unitsNotes(size),
  text: {
    label: 'Find the most redundant sites',
    help: 'Vantage finds the sites that together carry the least information: those that repeat each other, or hardly vary.',
    name: 'the least entropy',
    purpose: 'carry the least information',
    scope: () => ' for the least entropy',
    summary: () => 'The most redundant sites',
  },
};
