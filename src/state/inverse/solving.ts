import { connectInverse } from '../../../workers/browser/bridge';
import type { Found, Placement } from '../../inverse/placement';
import { placeCount, type Problem, unknownCount } from '../../inverse/problem';
import { Solver } from '../solver';
import { useSetup } from './setup';

/** A model with at most so many entries takes a few seconds. */
const QUICK_ENTRIES = 3e6;

export const solver = new Solver<Problem, Found, Placement>(
  connectInverse(),
  useSetup,
  ({ model }) => placeCount(model) * unknownCount(model) <= QUICK_ENTRIES,
);
