// What `auto` chose, and why, in words.
import { formatGap, percent } from '../common/wording';
import type { BoundUsage } from '../search/contracts';
import { boundsFor, resolveBound } from './goals';
import type { AutoChoice, Progress } from './result';
import type { Settings } from './settings';

/** A bound that held less of the tree than this goes unmentioned. */
const LEAST_SHARE = 0.01;

/** Null until the root has been bounded, and if the first bound closed it. */
export function choiceOf({ atRoot, nodes }: BoundUsage, gapTo: (bound: number) => number): AutoChoice | null {
  const chosen = atRoot.find(({ isChosen }) => isChosen);
  if (!chosen) return null;
  const total = Object.values(nodes).reduce((sum, count) => sum + count, 0);
  return {
    chosen: chosen.name,
    rootGaps: atRoot
      .filter(({ bound }) => bound < Infinity)
      .map(({ name, bound }) => ({ name, gap: gapTo(bound) }))
      .sort((a, b) => a.gap - b.gap),
    shares: Object.entries(nodes)
      .map(([name, count]) => ({ name, share: count / total }))
      .sort((a, b) => b.share - a.share),
  };
}

/** A saved search may have used a bound of a later release. */
function labelIn(settings: Settings, name: string): string {
  const bounds = boundsFor(settings);
  return Object.hasOwn(bounds, name) ? bounds[name].label.toLowerCase() : name;
}

export function choiceSentence({ chosen, rootGaps, shares }: AutoChoice, settings: Settings): string {
  const labelOf = (name: string): string => labelIn(settings, name);
  const own = rootGaps.find(({ name }) => name === chosen)?.gap ?? 0;
  const rivals = rootGaps.filter(({ name }) => name !== chosen);
  const against = new Intl.ListFormat('en-GB').format(
    rivals.map(({ name, gap }) => `${formatGap(gap)} for ${labelOf(name)}`),
  );
  const later = shares.filter(({ name, share }) => name !== chosen && share >= LEAST_SHARE);
  return [
    `Chose the ${labelOf(chosen)} bound: it left a gap of ${formatGap(own)} at the root${against && `, against ${against}`}.`,
    rivals.length === 0 && 'At this size the other bounds would take too long.',
    rivals.some(({ gap }) => gap < own) && 'Where gaps are this close, the faster bound wins.',
    ...later.map(({ name, share }) => `Further down, ${labelOf(name)} did better on ${percent(share)} of the nodes.`),
  ]
    .filter(Boolean)
    .join(' ');
}

/** Null if the user has named the bound, or while the root is still being measured. */
export function methodSentence(
  settings: Settings,
  { choice, nodes }: Pick<Progress, 'choice' | 'nodes'>,
): string | null {
  if (settings.bound !== 'auto') return null;
  const only = resolveBound(settings);
  if (only !== 'auto') return `Chose the ${labelIn(settings, only)} bound, the strongest for this goal.`;
  if (choice) return choiceSentence(choice, settings);
  return nodes > 0 ? 'The first node settled it, so no bounds had to be compared.' : null;
}
