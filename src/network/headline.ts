import { counted, formatCount, formatSeconds } from '../common/wording';
import { gapText, goalOf, measureOf, sizeOf } from './goals';
import type { Progress, Status, Verdict } from './result';
import { hasRules, type Settings } from './settings';

export type LiveStatus = Status | 'searching' | 'paused';

/** The result as one sentence, for the page and the command line alike. */
export function headline(
  { design, bound, gap, seconds, hasGivenUp }: Progress & Pick<Verdict, 'hasGivenUp'>,
  status: LiveStatus,
  settings: Settings,
  labels: string[],
): string {
  const [{ text }, measure] = [goalOf(settings), measureOf(settings)];
  const [size, siteCount] = [design.sites.length, labels.length - settings.targets.length];
  const noun = settings.isField ? 'cell' : 'site';
  const sites =
    size === 0
      ? `Choosing none of the ${formatCount(siteCount)} sites`
      : settings.extension
        ? `${size === 1 ? 'This' : 'These'} ${counted(size, 'new site')}`
        : size === 1
          ? `This 1 ${noun} of ${formatCount(siteCount)}`
          : `These ${size} of ${counted(siteCount, noun)}`;
  const subject = `${sites} ${size > 1 ? 'are' : 'is'}`;
  const scope =
    (sizeOf(settings) === 'any' ? ' of any size' : '') +
    (settings.extension ? ` among the ${counted(siteCount, 'candidate')}` : '') +
    text.scope(settings.targets.length) +
    (hasRules(settings) ? ' under your rules' : '');
  const time = formatSeconds(seconds);
  const claim = text.claim?.({
    size,
    value: design.value,
    bound,
    targetCount: settings.targets.length,
    unit: measure.unit,
    extension: settings.extension,
    isField: settings.isField,
  });
  if (claim && status === 'optimal')
    return `${sites} ${claim.achieved}. No choice${scope} does better (proved in ${time}).`;
  if (claim && status !== 'optimal') {
    const isPending = bound === 0 && (status === 'searching' || status === 'paused');
    const limit = isPending ? 'No bound is known yet' : `No choice${scope} does better than ${claim.limit}`;
    return `${sites} ${claim.achieved}. ${limit}${hasGivenUp ? '' : ` (${whenOf(status, time)})`}.`;
  }
  if (status === 'optimal') return `${subject} the best possible choice${scope} (proved in ${time}).`;
  // With several designs asked for, the best may be proved long before the others.
  if (measure.isNegligible(gap, design.value) && status !== 'within-tolerance' && settings.designCount > 1)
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
