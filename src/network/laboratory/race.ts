// Two searches of one problem, in words.
import { counted, formatGap, formatSeconds, rounded } from '../../common/wording';

export interface Racer {
  name: string;
  isProved: boolean;
  isRunning: boolean;
  gap: number;
  nodes: number;
  seconds: number;
}

/** Within this ratio, a second run could as well end the other way. */
const TIE_RATIO = 1.15;

export function statusOf({ isProved, gap, nodes, seconds }: Racer): string {
  return `${isProved ? 'Proved' : `Gap ${formatGap(gap)}`} after ${formatSeconds(seconds)} and ${counted(nodes, 'node')}.`;
}

export function raceSentence(racers: Racer[]): string {
  const [first, second] = racers.toSorted(
    (a, b) => Number(b.isProved) - Number(a.isProved) || (a.isProved ? a.seconds - b.seconds : a.gap - b.gap),
  );
  if (!first.isProved) {
    const lead = first.gap < second.gap ? `${first.name} has the smaller gap` : 'the gaps are the same';
    return `Neither has a proof${first.isRunning ? ' yet' : ''}, and ${lead}.`;
  }
  if (!second.isProved)
    return `${first.name} has its proof, and ${second.name} ${second.isRunning ? 'is still searching' : 'has none'}.`;
  const ratio = second.seconds / first.seconds;
  return ratio < TIE_RATIO
    ? 'Both took about as long.'
    : `${first.name} was ${rounded(ratio, 2)} times as fast as ${second.name}.`;
}
