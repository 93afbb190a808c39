import type { ChildBounds } from './contracts';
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
  /** As in `Bound`. */
  hardSide?: Fix;
  /** The bound's own guess of what each decision takes off it, if it has one. */
  estimateFalls: () => ChildBounds | null;
}

export interface BranchDecision {
  site: number;
  /** The child that a depth-first search takes first. */
  first: Fix;
}

/** The linx paper leaves open when a dual is "sufficiently large". These are ours: a least size, and a least share of the gap. */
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

function likelierSideFirst(site: number, x: Float64Array): BranchDecision {
  return { site, first: x[site] > 0.5 ? IN : OUT };
}

/**
 * What is sure to come off the bound counts this much beside what has been learned, and beside the geometric mean of that
 * and the bound's own estimate. Beside the estimate alone it only breaks ties, since it mostly shows how far the plane
 * is from converged.
 */
const PENALTY_WEIGHT = { learned: 3, both: 0.17, estimated: 0.01 };
const NEWTON_STEPS = 6;

/** If every branching took `a` and `b` off the bound, the tree would grow by e to this power for each unit of the gap. */
function growthRate(a: number, b: number): number {
  let rate = (2 * Math.LN2) / (a + b);
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const first = Math.exp(-rate * a);
    const second = Math.exp(-rate * b);
    rate += (first + second - 1) / (a * first + b * second);
  }
  return rate;
}

/** The site of least growth (Le Bodic and Nemhauser, 2017). A fall beyond the gap gains nothing more. */
function byEstimate({ fixes, ranking, gap }: BranchingContext, { ifIn, ifOut }: ChildBounds): number {
  let least = Infinity;
  return bestFreeSite(fixes, (site) => {
    const a = Math.min(gap, ifIn[site] + PENALTY_WEIGHT.estimated * ranking.penalty(site, IN));
    const b = Math.min(gap, ifOut[site] + PENALTY_WEIGHT.estimated * ranking.penalty(site, OUT));
    // Most sites are seen to grow faster than the best so far without working out how fast.
    if (!(a > 0 && b > 0 && Math.exp(-least * a) + Math.exp(-least * b) < 1)) return 0;
    least = growthRate(a, b);
    return 1 / least;
  });
}

function byRecord({ fixes, x, costs, ranking, hardSide }: BranchingContext, falls: ChildBounds | null): number {
  const gain = (site: number, fix: Fix): number => {
    const learned = costs.expectedGain(site, fix) * (fix === IN ? 1 - x[site] : x[site]);
    const penalty = ranking.penalty(site, fix);
    const expected = falls
      ? Math.sqrt(learned * (fix === IN ? falls.ifIn : falls.ifOut)[site]) + PENALTY_WEIGHT.both * penalty
      : learned + PENALTY_WEIGHT.learned * penalty;
    // The tree grows on the hard side, so the other counts only by its eighth root.
    return hardSide === opposite(fix) ? Math.sqrt(Math.sqrt(Math.sqrt(expected))) : expected;
  };
  return bestFreeSite(fixes, (site) => gain(site, IN) * gain(site, OUT));
}

function pseudoCost(context: BranchingContext): BranchDecision {
  const falls = context.estimateFalls();
  // A bound that looks ahead lowers its children by fixing sites, which only the record can foresee.
  const site = falls && !context.ranking.hasChildren ? byEstimate(context, falls) : byRecord(context, falls);
  return likelierSideFirst(site, context.x);
}

function mostFractional({ fixes, x }: BranchingContext): BranchDecision {
  const closenessToHalf = (site: number): number => -Math.abs(x[site] - 0.5);
  return likelierSideFirst(bestFreeSite(fixes, closenessToHalf), x);
}

/** Anstreicher (2018), section 3: the first dive follows the largest dual; later it marks an easy child to clear first. */
function dual(context: BranchingContext): BranchDecision {
  const { fixes, ranking, gap, diving } = context;
  const dualOf = (site: number): number => ranking.penalty(site, opposite(ranking.preferredFix(site)));
  const site = bestFreeSite(fixes, dualOf);
  const likelier = ranking.preferredFix(site);
  if (diving) return { site, first: likelier };
  const isLarge = dualOf(site) >= Math.max(LARGE_DUAL, LARGE_DUAL_SHARE * gap);
  return isLarge ? { site, first: opposite(likelier) } : mostFractional(context);
}

function leastIndex({ fixes }: BranchingContext): BranchDecision {
  return { site: fixes.indexOf(FREE), first: IN };
}

export const BRANCHING_RULES: Record<BranchingName, (context: BranchingContext) => BranchDecision> = {
  'pseudo-cost': pseudoCost,
  dual,
  'most-fractional': mostFractional,
  'least-index': leastIndex,
};
