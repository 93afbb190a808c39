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

/** The checks that need no arithmetic, and so can run as the user types. */
export function validateSettings({ labels, rank }: Network, settings: Settings): void {
  const { size, required, forbidden, tolerance, timeLimit, workers } = settings;
  const n = labels.length;
  const both = required.filter((site) => forbidden.includes(site)).map((site) => labels[site]);
  const allowed = n - new Set(forbidden).size;
  const requiredCount = new Set(required).size;

  const faults: [isBroken: boolean, message: string][] = [
    [
      !isWholeBetween(size, 1, n),
      `The number of sites to choose must be a whole number from 1 to ${n}${notThis(size)}.`,
    ],
    [both.length > 0, `A site cannot be both required and forbidden: ${quotedList(both)}.`],
    [requiredCount > size, `${requiredCount} sites are required, which is more than the ${size} to choose.`],
    [
      allowed < size,
      `Forbidding ${n - allowed} of the ${n} sites leaves ${allowed}, fewer than the ${size} to choose.`,
    ],
    [
      size > rank,
      `The matrix has rank ${rank}: ${counted(rank, 'site')} can determine all the others, so choose at most ${rank}, not ${size}.`,
    ],
    [!(tolerance >= 0 && tolerance < Infinity), `The tolerance must be a number of at least 0${notThis(tolerance)}.`],
    [!(timeLimit > 0), `The time limit must be a number of seconds above 0${notThis(timeLimit)}.`],
    [
      !isWholeBetween(workers, 1, MAX_WORKERS),
      `The number of workers must be a whole number from 1 to ${MAX_WORKERS}${notThis(workers)}.`,
    ],
  ];
  const fault = faults.find(([isBroken]) => isBroken);
  if (fault) throw new InputError(fault[1]);
}

function isWholeBetween(value: number, low: number, high: number): boolean {
  return Number.isInteger(value) && value >= low && value <= high;
}

/** An empty field has no value worth repeating. */
function notThis(value: number): string {
  return Number.isNaN(value) ? '' : `, not ${value}`;
}
