import { formatCount, formatGap, formatSeconds } from '../../wording';
import { hasRules, inNats, type Settings } from './settings';
import type { Status } from './verdict';

export interface Standing {
  status: Status | 'searching' | 'paused';
  settings: Settings;
  siteCount: number;
  gap: number;
  seconds: number;
}

/** The result as one sentence, for the page and the command line alike. */
export function headline({ status, settings, siteCount: allSites, gap, seconds }: Standing): string {
  const { size, targets } = settings;
  const siteCount = allSites - targets.length;
  const subject =
    size === 1 ? `This 1 site of ${formatCount(siteCount)} is` : `These ${size} of ${formatCount(siteCount)} sites are`;
  const aim = targets.length > 0 ? ` for ${targets.length === 1 ? 'the target' : `the ${targets.length} targets`}` : '';
  const scope = aim + (hasRules(settings) ? ' under your rules' : '');
  const time = formatSeconds(seconds);
  if (status === 'optimal') return `${subject} the best possible choice${scope} (proved in ${time}).`;
  const nats = formatGap(inNats(gap, settings));
  const when = {
    searching: 'still searching',
    paused: 'paused',
    'within-tolerance': `proved in ${time}`,
    'time-limit': `time ran out after ${time}`,
    stopped: `stopped after ${time}`,
  }[status];
  return `${subject} at most ${nats} ${nats === '1' ? 'nat' : 'nats'} from the best${scope} (${when}).`;
}
