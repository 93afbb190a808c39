import { formatGap, formatSeconds } from '../../wording';
import type { Status } from './verdict';

export interface Standing {
  status: Status | 'searching';
  size: number;
  siteCount: number;
  gap: number;
  seconds: number;
  hasRules: boolean;
}

/** The result as one sentence, for the page and the command line alike. */
export function headline({ status, size, siteCount, gap, seconds, hasRules }: Standing): string {
  const subject = size === 1 ? `This 1 site of ${siteCount} is` : `These ${size} of ${siteCount} sites are`;
  const scope = hasRules ? ' under your rules' : '';
  const time = formatSeconds(seconds);
  if (status === 'optimal') return `${subject} the best possible choice${scope} (proved in ${time}).`;
  const when = {
    searching: 'still searching',
    'within-tolerance': `proved in ${time}`,
    'time-limit': `time ran out after ${time}`,
    stopped: `stopped after ${time}`,
  }[status];
  return `${subject} at most ${formatGap(gap)} nats from the best${scope} (${when}).`;
}
