// The expected error in words.
import { formatError, rounded } from '../common/wording';
import type { Design } from '../search/node';
import { usesOutages } from './goals';
import type { Network } from './network';
import type { Settings } from './settings';

/** Less of a gain is not worth a change of goal. */
const LEAST_GAIN = 0.001;

export function gainsError(error: number | null, other: Design | null): other is Design {
  return error !== null && other !== null && other.value < (1 - LEAST_GAIN) * error;
}

export function gainSentence(error: number, { value }: Design, unit: string): string {
  return `Chosen for the least error, as many sites reach ${formatError(value, unit)}, which is ${rounded(100 * (1 - value / error), 2)}% less.`;
}

/** What the error is measured in and allows for, where that is not plain. */
export function errorNotes(network: Network, settings: Settings): string[] {
  const { weights } = settings.goalOptions;
  return [
    usesOutages(settings) && network.outages?.length
      ? 'The error allows for the outages in the last fifth of the readings.'
      : '',
    weights === undefined ? '' : `Each site's error counts by its ${String(weights)}.`,
    network.scale === 'log' ? 'The error is in natural logarithms, where 0.1 is about 10% of a reading.' : '',
    network.scale === 'correlation' ? "The error is in each site's own standard deviations." : '',
  ].filter(Boolean);
}
