import type { Bound, Plane, Round, SearchProblem } from './contracts';
import type { Incumbent } from './incumbent';
import { choicesLeft, type Fixes, FREE, type OpenNode, opposite } from './node';
import { emptyPlane, evaluateSafely } from './plane';
import { Ranking } from './ranking';

export type NodeOutcome = 'closed' | 'branch' | 'unfinished';

/** Lowers a node's bound round by round, and fixes the sites that the planes decide. */
export class Tightener {
  readonly plane: Plane;
  readonly ranking: Ranking;
  /** Whether `plane` belongs to the last node. */
  hasPlane = false;

  constructor(
    private readonly problem: SearchProblem,
    private readonly bound: Bound,
  ) {
    this.plane = emptyPlane(problem.siteCount);
    this.ranking = new Ranking(this.plane, problem.size);
  }

  /** Changes `node` in place. After `giveUpAt` it is left unfinished, to be taken up again where it stands. */
  tighten(node: OpenNode, incumbent: Incumbent, giveUpAt: number): NodeOutcome {
    const { problem, bound, plane, ranking } = this;
    this.hasPlane = false;
    if (incumbent.discards(node.bound) || this.restrictOrClose(node, incumbent)) return 'closed';

    const effort = node.warm && node.depth > 0 ? 'warm' : 'cold';
    const warm = (node.warm = node.warm?.slice() ?? bound.coldStart());
    const round: Round = { effort, index: node.rounds, cutoff: incumbent.cutoff, inherited: node.branch?.parentBound };
    for (; ; round.index++) {
      this.hasPlane = evaluateSafely(bound, warm, round, plane);
      ranking.rank(node.fixes);
      if (!this.hasPlane) {
        node.warm = null;
        return 'branch';
      }
      node.bound = Math.min(node.bound, ranking.bound);
      if (incumbent.discards(node.bound)) return 'closed';

      ranking.hasChildren = bound.lookAhead?.(ranking, ranking.children) ?? false;
      if (ranking.hasChildren) node.bound = Math.min(node.bound, ranking.boundOfBestSplit(node.fixes));
      if (incumbent.discards(node.bound)) return 'closed';

      const improved = bound.improve(warm, round, ranking);
      const fixedAny = this.fixSites(node.fixes, incumbent);
      const needsRestriction = fixedAny && (improved || choicesLeft(node.fixes, problem.size) <= 1);
      if (needsRestriction && this.restrictOrClose(node, incumbent)) return 'closed';
      if (!improved) return this.closeOrBranch(node, incumbent, fixedAny && !needsRestriction);
      node.rounds = round.index + 1;
      if (performance.now() > giveUpAt) return 'unfinished';
    }
  }

  /** Restricts the problem to the node, and closes the node if that leaves nothing to search. */
  private restrictOrClose(node: OpenNode, incumbent: Incumbent): boolean {
    const { problem } = this;
    if (problem.restrict(node.fixes)) return problem.solveOutright(incumbent) && this.close(node, incumbent);
    if (!this.hasPlane) node.bound = -Infinity;
    return this.close(node, incumbent);
  }

  private closeOrBranch(node: OpenNode, incumbent: Incumbent, isStale: boolean): NodeOutcome {
    const { problem } = this;
    if (!problem.solveInsteadOfBranching) return 'branch';
    if (isStale && this.restrictOrClose(node, incumbent)) return 'closed';
    return problem.solveInsteadOfBranching(incumbent) && this.close(node, incumbent) ? 'closed' : 'branch';
  }

  /** Whatever the node held is now on the shortlist, or at most at the cutoff. */
  private close(node: OpenNode, incumbent: Incumbent): true {
    node.bound = Math.min(node.bound, Math.max(incumbent.bestValue, incumbent.cutoff));
    return true;
  }

  private fixSites(fixes: Fixes, incumbent: Incumbent): boolean {
    const { ranking } = this;
    let fixedAny = false;
    for (let site = 0; site < fixes.length; site++) {
      if (fixes[site] !== FREE) continue;
      const preferred = ranking.preferredFix(site);
      if (!incumbent.discards(ranking.bound - ranking.penalty(site, opposite(preferred)))) continue;
      fixes[site] = preferred;
      fixedAny = true;
    }
    return fixedAny;
  }
}
