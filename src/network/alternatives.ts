// What a list of the best designs says about the sites.
import type { Design } from '../search/node';
import { counted, formatCount, formatGap } from '../common/wording';
import { inNats, type Settings } from './settings';
import { OPTIMALITY_GAP } from './goals/determinant/tolerances';

export interface Alternatives {
  /** Best first. Fewer than were asked for, if no more have been found or exist. */
  designs: Design[];
  /** No other design is worth more. */
  bound: number;
}

/** By how much a design that is not listed may beat the last that is. */
export function listGap({ designs, bound }: Alternatives): number {
  return Math.max(0, bound - designs[designs.length - 1].value);
}

/** For each site that is in any of the designs, in how many. The commonest first. */
export function siteCounts(designs: Design[]): { site: number; count: number }[] {
  const counts = new Map<number, number>();
  for (const site of designs.flatMap(({ sites }) => sites)) counts.set(site, (counts.get(site) ?? 0) + 1);
  return [...counts].map(([site, count]) => ({ site, count })).sort((a, b) => b.count - a.count || a.site - b.site);
}

/** What a design drops from the best one, and what it takes instead. */
export function changesFrom(best: Design, { sites }: Design): { dropped: number[]; added: number[] } {
  return {
    dropped: best.sites.filter((site) => !sites.includes(site)),
    added: sites.filter((site) => !best.sites.includes(site)),
  };
}

export function alternativesSentence(alternatives: Alternatives, settings: Settings): string {
  const { designs, bound } = alternatives;
  const gap = listGap(alternatives);
  const isComplete = bound === -Infinity;
  if (designs.length === 1) return isComplete ? 'No other design is possible.' : 'No other design has been found yet.';
  const count = formatCount(designs.length);
  const standing = isComplete
    ? `These ${count} are all the designs there are.`
    : gap <= OPTIMALITY_GAP && designs.length === settings.designCount
      ? `These are the ${count} best designs, proved.`
      : `These are the ${count} best designs found; another may beat the last by up to ${formatGap(inNats(gap))} nats.`;
  const counts = siteCounts(designs);
  const always = counts.filter((each) => each.count === designs.length).length;
  return `${standing} They use ${counted(counts.length, 'site')}, of which ${always === 0 ? 'none' : formatCount(always)} ${always > 1 ? 'are' : 'is'} in all of them.`;
}
