import { formatCount, formatSeconds } from '../common/wording';
import { gapText, goalOf, sizeOf } from './goals';
import type { Progress, Status } from './result';
import { hasRules, type Settings } from './settings';

export type LiveStatus = Status | 'searching' | 'paused';

/** The result as one sentence, for the page and the command line alike. */
export function headline(
  { design, gap, seconds }: Progress,
  status: LiveStatus,
  settings: Settings,
  labels: string[],
): string {
  const { text, measure } = goalOf(settings);
  const [size, siteCount] = [design.sites.length, labels.length - settings.targets.length];
  const subject =
    size === 0
      ? `Choosing none of the ${formatCount(siteCount)} sites is`
      : size === 1
        ? `This 1 site of ${formatCount(siteCount)} is`
        : `These ${size} of ${formatCount(siteCount)} sites are`;
  const scope =
    (sizeOf(settings) === 'any' ? ' of any size' : '') +
    text.scope(settings.targets.length) +
    (hasRules(settings) ? ' under your rules' : '');
  const time = formatSeconds(seconds);
  if (status === 'optimal') return `${subject} the best possible choice${scope} (proved in ${time}).`;
  // With several designs asked for, the best may be proved long before the others.
  if (measure.isNegligible(gap) && status !== 'within-tolerance' && settings.designCount > 1)
    return `${subject} the best possible choice${scope}, but the alternatives are not proved (${whenOf(status, time)}).`;
  return `${subject} at most ${gapText(gap, measure)} from the best${scope} (${whenOf(status, time)}).`;
}

function whenOf(status: Exclude<LiveStatus, 'optimal'>, time: string): string {
  return {
    searching: 'still searching',
    paused: 'paused',
    'within-tolerance': `proved in ${time}`,
    'time-limit': `time ran out after ${time}`,
    stopped: `stopped after ${time}`,
  }[status];
}
