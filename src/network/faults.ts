// What is wrong with some settings, if anything.
import { InputError } from '../common/inputError';
import type { Rule } from '../common/rules';
import { counted, notThis, quoted, quotedList } from '../common/wording';
import { boundFault, factorFault, goalFault, goalOf, sizeOf } from './goals';
import { factorOf, type Network } from './network';
import type { Settings } from './settings';
import { MAX_DESIGNS, MAX_WORKERS } from './spec';

/** Swaps cost the square of the size for each site. */
const MAX_FACTOR_SIZE = 500;

export type NumericSetting = 'size' | 'designCount' | 'tolerance' | 'timeLimit' | 'workers';

export interface Fault {
  setting: NumericSetting | 'required' | 'forbidden' | 'targets' | 'rules' | 'bound' | 'goal';
  message: string;
}

export function validateSettings(network: Network, settings: Settings): void {
  const fault = findFault(network, settings);
  if (fault) throw new InputError(fault.message);
}

/** The checks that need no arithmetic, and so can run as the user types. */
export function findFault(network: Network, settings: Settings): Fault | null {
  const { labels, rank } = network;
  const ofFactor = factorOf(network) && factorFault(settings);
  const { size, designCount, required, forbidden, targets, rules, tolerance, timeLimit, workers } = settings;
  const hasSize = sizeOf(settings) !== 'any';
  const [ofGoal, ofBound, ofWeights] = [goalFault(settings), boundFault(settings), weightsFault(settings, labels)];
  const n = labels.length;
  const both = required.filter((site) => forbidden.includes(site)).map((site) => labels[site]);
  const allowed = n - new Set([...forbidden, ...targets]).size;
  const measured = required.filter((site) => targets.includes(site)).map((site) => labels[site]);
  const requiredCount = new Set(required).size;

  const faults: [setting: Fault['setting'], isBroken: boolean, message: string][] = [
    [
      'size',
      hasSize && !isWholeBetween(size, 1, n),
      `The number of sites to choose must be a whole number from 1 to ${n}${notThis(size)}.`,
    ],
    ['forbidden', both.length > 0, `A site cannot be both required and forbidden: ${quotedList(both)}.`],
    [
      'targets',
      measured.length > 0,
      `A site cannot be both a target and required (${quotedList(measured)}): a sensor there would know it exactly. Make it one or the other, or add a second site at that place, with measurement noise.`,
    ],
    [targets.length > 0 ? 'targets' : 'goal', ofGoal !== null, ofGoal ?? ''],
    ['goal', ofWeights !== null, ofWeights ?? ''],
    [
      'designCount',
      !isWholeBetween(designCount, 1, MAX_DESIGNS),
      `The number of designs to find must be a whole number from 1 to ${MAX_DESIGNS}${notThis(designCount)}.`,
    ],
    ['bound', ofBound !== null, ofBound ?? ''],
    ['goal', ofFactor !== null, ofFactor ?? ''],
    [
      'size',
      factorOf(network) !== null && size > MAX_FACTOR_SIZE,
      `Of so many sites, at most ${MAX_FACTOR_SIZE} can be chosen${notThis(size)}.`,
    ],
    [
      'required',
      hasSize && requiredCount > size,
      `${requiredCount} sites are required, which is more than the ${size} to choose.`,
    ],
    [
      'forbidden',
      hasSize && allowed < size,
      `${targets.length > 0 ? 'Forbidding or targeting' : 'Forbidding'} ${n - allowed} of the ${n} sites leaves ${allowed}, fewer than the ${size} to choose.`,
    ],
    [
      'size',
      hasSize && size > rank && goalOf(settings).isLimitedByRank,
      `The matrix has rank ${rank}: ${counted(rank, 'site')} can determine all the others, so choose at most ${rank}, not ${size}.`,
    ],
    [
      'tolerance',
      !(tolerance >= 0 && tolerance < Infinity),
      `The tolerance must be a number of at least 0${notThis(tolerance)}.`,
    ],
    ['timeLimit', !(timeLimit > 0), `The time limit must be a number of seconds above 0${notThis(timeLimit)}.`],
    [
      'workers',
      !isWholeBetween(workers, 1, MAX_WORKERS),
      `The number of workers must be a whole number from 1 to ${MAX_WORKERS}${notThis(workers)}.`,
    ],
  ];
  for (const rule of rules) faults.push(['rules', ...ruleFault(rule, settings, labels)]);
  const fault = faults.find(([, isBroken]) => isBroken);
  return fault ? { setting: fault[0], message: fault[2] } : null;
}

function weightsFault({ weights, targets, goalOptions, extension }: Settings, labels: string[]): string | null {
  if (!weights) return null;
  if (extension && targets.length === 0)
    return 'For new sites, the error counts by area over the region, and takes no weights.';
  const column = quoted(String(goalOptions.weights));
  if (weights.length === 0) return `The weights need a table of sites with numbers in a column ${column}.`;
  const weighed = targets.length > 0 ? targets : [...labels.keys()];
  const those = (isWrong: (weight: number) => boolean): string[] =>
    weighed.filter((site) => isWrong(weights[site])).map((site) => labels[site]);
  const [missing, negative] = [those((weight) => !Number.isFinite(weight)), those((weight) => weight < 0)];
  if (missing.length > 0)
    return `The column ${column} has no weight for ${quotedList(missing)}; give 0 where a site's error does not count.`;
  if (negative.length > 0)
    return `Weights cannot be negative, but the column ${column} has such for ${quotedList(negative)}.`;
  if (those((weight) => weight > 0).length > 0) return null;
  return `The column ${column} gives every ${targets.length > 0 ? 'target' : 'site'} the weight 0, so no error would count.`;
}

function ruleFault(
  rule: Rule,
  { forbidden, targets }: Settings,
  labels: string[],
): [isBroken: boolean, message: string] {
  if (rule.kind === 'faulty') return [true, rule.message];
  if (!Number.isFinite(rule.limit) || (rule.kind === 'spacing' && rule.limit < 0))
    return [
      true,
      `The rule ${quoted(rule.name)} needs a number for its limit${rule.kind === 'spacing' ? ', of at least 0' : ''}.`,
    ];
  const barred = new Set([...forbidden, ...targets]);
  const entryOf = (site: number): number =>
    rule.kind === 'linear' ? rule.weights[site] : rule.x[site] + rule.y[site] + (rule.z?.[site] ?? 0);
  const lacking = labels.filter((_, site) => !Number.isFinite(entryOf(site)) && !barred.has(site));
  const [what, remedy] = rule.kind === 'linear' && !rule.needs ? ['a cost', 'a default cost'] : ['coordinates', 'them'];
  return [
    lacking.length > 0,
    `The rule ${quoted(rule.name)} needs ${what} for ${quotedList(lacking)}; give ${remedy}, or forbid those sites.`,
  ];
}

function isWholeBetween(value: number, low: number, high: number): boolean {
  return Number.isInteger(value) && value >= low && value <= high;
}
