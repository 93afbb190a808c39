// The fewest sites that reach a given error, and how few are proved not to.
import { InputError } from '../../common/inputError';
import { notThis } from '../../common/wording';
import { FeasibleSet } from '../../search/feasibleSet';
import { expectedError } from '../expectedError';
import { validateSettings } from '../faults';
import { measuresError } from '../goals';
import type { Network } from '../network';
import { highsFor, prepareSearch } from '../prepare';
import type { Progress } from '../result';
import { Infeasible } from '../rules/conflict';
import { runSearch, type SearchPool } from '../searchRun';
import type { Settings } from '../settings';

export interface Fewest {
  maxError: number;
  /** Whether a design reaches it. */
  reached: boolean;
  /** The fewest sites that were found to reach it, or else the size of the best design that was found. */
  size: number;
  /** Of that design. */
  error: number;
  /** No design of this many sites or fewer reaches it. That is proved. */
  tooFew: number;
}

/** For the size just below the answer, unless a time limit was given, and for each of the others. */
const PROOF_SECONDS = { closest: 3, others: 1 };

export async function fewestSites(
  pool: SearchPool,
  network: Network,
  asked: Settings,
  maxError: number,
  signal?: AbortSignal,
): Promise<Fewest> {
  if (!measuresError(asked)) throw new InputError('A largest error goes only with the goal error.');
  if (!(maxError >= 0 && maxError < Infinity))
    throw new InputError(`The largest error must be a number of at least 0${notThis(maxError)}.`);
  const barred = new Set([...asked.forbidden, ...asked.targets]);
  const allowed = [...network.labels.keys()].filter((site) => !barred.has(site));
  const least = Math.max(1, asked.required.length);
  const settings = { ...asked, size: least, designCount: 1, tolerance: 0, givesUp: false };
  validateSettings(network, settings);
  const [highs, hasRules] = [await highsFor(settings), settings.rules.length > 0];

  const errors = new Map<number, number>();
  /** Of greedy and swaps. Infinite if the rules allow no design of this size. */
  const errorAt = (size: number): number => {
    try {
      const { job, solver, greedy } = prepareSearch(network, { ...settings, size, timeLimit: 1 }, highs, false);
      const design = solver.improve(
        greedy.sites,
        job.rootFixes,
        new FeasibleSet(job.constraints, job.rootFixes.length),
      );
      errors.set(size, solver.toValue((design ?? greedy).value));
    } catch (error) {
      if (!(error instanceof Infeasible)) throw error;
    }
    return errors.get(size) ?? Infinity;
  };
  /** False if that stays open, or a design is found to reach the error. */
  const isTooFew = async (size: number, timeLimit: number, rules: Settings['rules']): Promise<boolean> => {
    const isEnough = ({ design, bound }: Progress): boolean => design.value <= maxError || bound > maxError;
    try {
      const { design, bound } = await runSearch(
        pool,
        network,
        { ...settings, size, timeLimit, rules },
        { signal, isEnough },
      );
      if (rules === settings.rules) errors.set(size, design.value);
      return bound > maxError;
    } catch (error) {
      if (error instanceof Infeasible) return true;
      throw error;
    }
  };

  const withAll = expectedError(network, settings, allowed) ?? 0;
  if (!hasRules && withAll > maxError)
    return { maxError, reached: false, size: allowed.length, error: withAll, tooFew: allowed.length };
  // A further site never adds error, but rules may allow only some sizes.
  if (hasRules) {
    for (let size = least; size <= allowed.length; size++) {
      const error = errorAt(size);
      if (error <= maxError || (error === Infinity && errors.size > 0)) break;
    }
  } else {
    let high = least;
    while (high < allowed.length && errorAt(high) > maxError) high = Math.min(2 * high, allowed.length);
    errors.set(allowed.length, withAll);
    await lastThatHolds(Math.max(least - 1, high >> 1), high, (size) => errorAt(size) > maxError);
  }
  // This throws, and names the rules that conflict.
  if (errors.size === 0) prepareSearch(network, settings, highs);

  const best = (): Pick<Fewest, 'reached' | 'size' | 'error'> => {
    const rank = ([size, error]: [number, number]): number =>
      error <= maxError ? size - network.labels.length - 1 : error;
    const [size, error] = [...errors].reduce((a, b) => (rank(b) < rank(a) ? b : a));
    return { reached: error <= maxError, size, error };
  };
  if (withAll > maxError) return { maxError, ...best(), tooFew: allowed.length };

  // A search may find what the swaps have missed, and then the next size down is in question.
  const closestSeconds = asked.givesUp ? PROOF_SECONDS.closest : asked.timeLimit;
  let [closest, isClosestProved] = [Infinity, false];
  while (best().reached && best().size - 1 < closest && (closest = best().size - 1) >= least)
    isClosestProved = await isTooFew(closest, closestSeconds, settings.rules);
  const top = best().reached ? closest : allowed.length + 1;
  let tooFew =
    isClosestProved && !hasRules
      ? top
      : await lastThatHolds(least - 1, top, (size) =>
          isTooFew(size, PROOF_SECONDS.others, hasRules ? [] : settings.rules),
        );
  while (hasRules && tooFew + 1 < top && (await isTooFew(tooFew + 1, PROOF_SECONDS.others, settings.rules))) tooFew++;
  if (isClosestProved && tooFew + 1 === top) tooFew = top;
  return { maxError, ...best(), tooFew };
}

/** By bisection, for a test that is taken to hold at `low` and to fail at `high`. */
async function lastThatHolds(
  low: number,
  high: number,
  holds: (size: number) => boolean | Promise<boolean>,
): Promise<number> {
  if (high - low <= 1) return low;
  const middle = (low + high) >> 1;
  return (await holds(middle)) ? lastThatHolds(middle, high, holds) : lastThatHolds(low, middle, holds);
}
