import { InputError } from '../../inputError';
import { counted, quotedList } from '../../wording';
import { MAX_WORKERS, type Settings } from './settings';

/** A checked covariance matrix. */
export interface Network {
  labels: string[];
  /** Row-major. */
  covariance: Float64Array;
  rank: number;
  /** A share of a site's variance this small is lost in the rounding of the input. */
  noise: number;
}

export type NumericSetting = 'size' | 'tolerance' | 'timeLimit' | 'workers';

export interface Fault {
  setting: NumericSetting | 'required' | 'forbidden';
  message: string;
}

export function validateSettings(network: Network, settings: Settings): void {
  const fault = findFault(network, settings);
  if (fault) throw new InputError(fault.message);
}

/** The checks that need no arithmetic, and so can run as the user types. */
export function findFault({ labels, rank }: Network, settings: Settings): Fault | null {
  const { size, required, forbidden, tolerance, timeLimit, workers } = settings;
  const n = labels.length;
  const both = required.filter((site) => forbidden.includes(site)).map((site) => labels[site]);
  const allowed = n - new Set(forbidden).size;
  const requiredCount = new Set(required).size;

  const faults: [setting: Fault['setting'], isBroken: boolean, message: string][] = [
    [
      'size',
      !isWholeBetween(size, 1, n),
      `The number of sites to choose must be a whole number from 1 to ${n}${notThis(size)}.`,
    ],
    ['forbidden', both.length > 0, `A site cannot be both required and forbidden: ${quotedList(both)}.`],
    [
      'required',
      requiredCount > size,
      `${requiredCount} sites are required, which is more than the ${size} to choose.`,
    ],
    [
      'forbidden',
      allowed < size,
      `Forbidding ${n - allowed} of the ${n} sites leaves ${allowed}, fewer than the ${size} to choose.`,
    ],
    [
      'size',
      size > rank,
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
  const fault = faults.find(([, isBroken]) => isBroken);
  return fault ? { setting: fault[0], message: fault[2] } : null;
}

function isWholeBetween(value: number, low: number, high: number): boolean {
  return Number.isInteger(value) && value >= low && value <= high;
}

/** An empty field has no value worth repeating. */
function notThis(value: number): string {
  return Number.isNaN(value) ? '' : `, not ${value}`;
}
