import { formatCount, formatGap, formatSeconds } from '../common/wording';
import { hasRules, inNats, type Settings } from './settings';
import { OPTIMALITY_GAP } from './goals/determinant/tolerances';
import type { Status } from './verdict';

export interface Standing {
  status: Status | 'searching' | 'paused';
  settings: Settings;
  siteCount: number;
  /** Sites in the design. */
  size: number;
  gap: number;
  seconds: number;
}

/** The result as one sentence, for the page and the command line alike. */
export function headline({ status, settings, siteCount: allSites, size, gap, seconds }: Standing): string {
  const { targets, minimize, anySize } = settings;
  const siteCount = allSites - targets.length;
  const subject =
    size === 0
      ? `Choosing none of the ${formatCount(siteCount)} sites is`
      : size === 1
        ? `This 1 site of ${formatCount(siteCount)} is`
        : `These ${size} of ${formatCount(siteCount)} sites are`;
  const aim = targets.length > 0 ? ` for ${targets.length === 1 ? 'the target' : `the ${targets.length} targets`}` : '';
  const variant = (anySize ? ' of any size' : '') + (minimize ? ' for the least entropy' : '');
  const scope = aim + variant + (hasRules(settings) ? ' under your rules' : '');
  const time = formatSeconds(seconds);
  if (status === 'optimal') return `${subject} the best possible choice${scope} (proved in ${time}).`;
  // With several designs asked for, the best may be proved long before the others.
  if (gap <= OPTIMALITY_GAP && status !== 'within-tolerance' && settings.designCount > 1)
    return `${subject} the best possible choice${scope}, but the alternatives are not proved (${whenOf(status, time)}).`;
  const nats = formatGap(inNats(gap));
  return `${subject} at most ${nats} ${nats === '1' ? 'nat' : 'nats'} from the best${scope} (${whenOf(status, time)}).`;
}

function whenOf(status: Exclude<Standing['status'], 'optimal'>, time: string): string {
  return {
    searching: 'still searching',
    paused: 'paused',
    'within-tolerance': `proved in ${time}`,
    'time-limit': `time ran out after ${time}`,
    stopped: `stopped after ${time}`,
  }[status];
}
