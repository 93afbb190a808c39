import type { FeasibleSet } from './feasibleSet';
import { type Fixes, FREE, IN, OUT } from './node';

export interface Chooser {
  /** The free site with the highest score is next. NaN for one that cannot be taken. */
  score(site: number): number;
  /** Whether a site that is fixed in can be taken. By default it can. */
  canTake?(site: number): boolean;
  take?(site: number): void;
}

/** Each refused site costs a pass over all. A whole matrix never has sites enough to reach this. */
const MAX_REFUSAL_WORK = 3e7;

/** Builds a design one site at a time, those fixed in first. It comes out short at a dead end. */
export function chooseInTurn(
  start: Fixes,
  size: number,
  feasible: FeasibleSet | undefined,
  chooser: Chooser,
): number[] {
  const sites = new Set<number>();
  let fixes: Fixes = start.slice();
  let refusals = 0;
  while (sites.size < size && (feasible?.propagate(fixes, size) ?? true)) {
    const required = fixes.findIndex((fix, site) => fix === IN && !sites.has(site));
    const site = required >= 0 ? required : bestFreeSite(fixes, chooser);
    if (site < 0 || (site === required && chooser.canTake?.(site) === false)) break;
    const taken = fixes.with(site, IN);
    if (feasible && !feasible.propagate(taken, size)) {
      if (site === required || ++refusals * fixes.length > MAX_REFUSAL_WORK) break;
      fixes[site] = OUT;
      continue;
    }
    fixes = taken;
    chooser.take?.(site);
    sites.add(site);
  }
  return [...sites];
}

function bestFreeSite(fixes: Fixes, chooser: Chooser): number {
  let best = -1;
  let bestScore = -Infinity;
  for (let site = 0; site < fixes.length; site++) {
    const score = fixes[site] === FREE ? chooser.score(site) : NaN;
    if (score > bestScore || (best < 0 && score === bestScore)) {
      best = site;
      bestScore = score;
    }
  }
  return best;
}
