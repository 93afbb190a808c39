// What a list of the best designs says about the sites.
import { counted, formatCount } from '../common/wording';
import type { Design } from '../search/node';
import { gapText, measureOf } from './goals';
import type { Alternatives } from './result';
import type { Settings } from './settings';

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

export function alternativesSentence({ designs, gap, isComplete }: Alternatives, settings: Settings): string {
  const measure = measureOf(settings);
  if (designs.length === 1) return isComplete ? 'No other design is possible.' : 'No other design has been found yet.';
  const count = formatCount(designs.length);
  const opening = isComplete
    ? `These ${count} are all the designs there are.`
    : measure.isNegligible(gap, designs[designs.length - 1].value) && designs.length === settings.designCount
      ? `These are the ${count} best designs, proved.`
      : `These are the ${count} best designs found; another may beat the last by up to ${gapText(gap, measure)}.`;
  const counts = siteCounts(designs);
  const always = counts.filter((each) => each.count === designs.length).length;
  return `${opening} They use ${counted(counts.length, 'site')}, of which ${always === 0 ? 'none' : formatCount(always)} ${always > 1 ? 'are' : 'is'} in all of them.`;
}
