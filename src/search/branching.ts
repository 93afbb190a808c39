import { type Fix, type Fixes, FREE, IN, opposite, OUT } from './node';
import type { PseudoCosts } from './pseudoCosts';
import type { Ranking } from './ranking';
import type { BranchingName } from './strategy';

export interface BranchingContext {
  fixes: Fixes;
  x: Float64Array;
  ranking: Ranking;
  costs: PseudoCosts;
  /** The node's bound less the cutoff. */
  gap: number;
  diving: boolean;
}

export interface Choice {
  site: number;
  /** The child that a depth-first search takes first. */
  first: Fix;
}

/** The linx paper leaves open when a dual is "sufficiently large". These are ours: in nats, and as a share of the gap. */
const LARGE_DUAL = 0.25;
const LARGE_DUAL_SHARE = 0.5;

/** The free site with the highest score; the first of them on a tie. */
function bestFreeSite(fixes: Fixes, score: (site: number) => number): number {
  let best = -1;
  let bestScore = -Infinity;
  for (let site = 0; site < fixes.length; site++) {
    if (fixes[site] !== FREE) continue;
    const siteScore = score(site);
    if (best >= 0 && !(siteScore > bestScore)) continue;
    best = site;
    bestScore = siteScore;
  }
  return best;
}

function likelierSideFirst(site: number, x: Float64Array): Choice {
  return { site, first: x[site] > 0.5 ? IN : OUT };
}

function pseudoCost({ fixes, x, costs }: BranchingContext): Choice {
  const product = (site: number): number =>
    costs.expectedGain(site, IN) * (1 - x[site]) * costs.expectedGain(site, OUT) * x[site];
  return likelierSideFirst(bestFreeSite(fixes, product), x);
}

function mostFractional({ fixes, x }: BranchingContext): Choice {
  const closenessToHalf = (site: number): number => -Math.abs(x[site] - 0.5);
  return likelierSideFirst(bestFreeSite(fixes, closenessToHalf), x);
}

/** Anstreicher (2018), section 3: the first dive follows the largest dual; later it marks an easy child to clear first. */
function dual(context: BranchingContext): Choice {
  const { fixes, ranking, gap, diving } = context;
  const dualOf = (site: number): number => ranking.penalty(site, opposite(ranking.preferredFix(site)));
  const site = bestFreeSite(fixes, dualOf);
  const hardSide = ranking.preferredFix(site);
  if (diving) return { site, first: hardSide };
  const isLarge = dualOf(site) >= Math.max(LARGE_DUAL, LARGE_DUAL_SHARE * gap);
  return isLarge ? { site, first: opposite(hardSide) } : mostFractional(context);
}

function leastIndex({ fixes }: BranchingContext): Choice {
  return { site: fixes.indexOf(FREE), first: IN };
}

export const BRANCHING_RULES: Record<BranchingName, (context: BranchingContext) => Choice> = {
  'pseudo-cost': pseudoCost,
  dual,
  'most-fractional': mostFractional,
  'least-index': leastIndex,
};
