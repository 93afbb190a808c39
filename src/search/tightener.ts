import type { Bound, Plane, SearchProblem } from './contracts';
import type { Incumbent } from './incumbent';
import { choicesLeft, type Fixes, FREE, IN, type OpenNode, opposite } from './node';
import { emptyPlane, evaluateSafely, newRound } from './plane';
import { Ranking } from './ranking';
import type { Closure } from './slice';

export type NodeOutcome = 'closed' | 'branch' | 'unfinished';

/** Lowers a node's bound round by round, and fixes the sites that the planes decide. */
export class Tightener {
  readonly plane: Plane;
  readonly ranking: Ranking;
  /** Whether `plane` belongs to the last node. */
  hasPlane = false;
  /** For the record of the last node: why it was closed, if it was, its bound until then, and the sites that its planes fixed. */
  closure: Closure = 'bound';
  boundAtClosure = Infinity;
  readonly fixedByBound: number[] = [];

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
    this.fixedByBound.length = 0;
    if (this.discards(node, incumbent, 'parent') || this.restrictOrClose(node, incumbent)) return 'closed';
    // What was fixed before the node was put aside is not known, and is most likely the bound's doing.
    if (node.rounds > 0) node.fixes.forEach((fix, site) => fix !== FREE && this.fixedByBound.push(site));
    else node.bound = Math.min(node.bound, problem.boundByStructure?.(node.fixes, incumbent) ?? Infinity);
    if (this.discards(node, incumbent, 'bound')) return 'closed';

    const effort = node.warm && node.depth > 0 ? 'warm' : 'cold';
    const warm = (node.warm = node.warm?.slice() ?? bound.coldStart());
    const round = newRound(effort, {
      index: node.rounds,
      cutoff: incumbent.cutoff,
      inherited: node.branch?.parentBound,
    });
    // The problem may go on holding sites that have been fixed out, since its planes then cover more designs.
    let restrictedAt = this.fixedByBound.length;
    for (; ; round.index++) {
      this.hasPlane = evaluateSafely(bound, warm, round, plane);
      ranking.rank(node.fixes);
      if (!this.hasPlane) {
        node.warm = null;
        return 'branch';
      }
      node.bound = Math.min(node.bound, ranking.bound);
      if (this.discards(node, incumbent, 'bound')) return 'closed';

      ranking.hasChildren = bound.lookAhead?.(ranking, ranking.children) ?? false;
      if (ranking.hasChildren) node.bound = Math.min(node.bound, ranking.boundOfBestSplit(node.fixes));
      if (this.discards(node, incumbent, 'look-ahead')) return 'closed';

      const improved = bound.improve(warm, round, ranking);
      if (!improved && this.closesSubtree(node, incumbent)) return 'closed';
      const cutsOffShares = this.fixSites(node.fixes, incumbent);
      const isStale = this.fixedByBound.length > restrictedAt;
      const needsRestriction = (cutsOffShares && improved) || (isStale && choicesLeft(node.fixes, problem.size) <= 1);
      if (needsRestriction && this.restrictOrClose(node, incumbent)) return 'closed';
      if (needsRestriction) restrictedAt = this.fixedByBound.length;
      if (!improved) return this.closeOrBranch(node, incumbent, isStale && !needsRestriction);
      node.rounds = round.index + 1;
      if (performance.now() > giveUpAt) return 'unfinished';
    }
  }

  discards(node: OpenNode, incumbent: Incumbent, closure: Closure): boolean {
    this.closure = closure;
    this.boundAtClosure = node.bound;
    return incumbent.discards(node.bound);
  }

  /** Restricts the problem to the node, and closes the node if that leaves nothing to search. */
  private restrictOrClose(node: OpenNode, incumbent: Incumbent): boolean {
    const { problem } = this;
    if (problem.restrict(node.fixes))
      return problem.solveOutright(incumbent) && this.close(node, incumbent, 'enumerated');
    if (!this.hasPlane) node.bound = -Infinity;
    return this.close(node, incumbent, 'empty');
  }

  private closesSubtree(node: OpenNode, incumbent: Incumbent): boolean {
    const rest = this.bound.searchSubtree?.(this.ranking, incumbent) ?? Infinity;
    return incumbent.discards(Math.min(rest, node.bound)) && this.close(node, incumbent, 'enumerated');
  }

  private closeOrBranch(node: OpenNode, incumbent: Incumbent, isStale: boolean): NodeOutcome {
    const { problem } = this;
    if (!problem.solveInsteadOfBranching) return 'branch';
    if (isStale && this.restrictOrClose(node, incumbent)) return 'closed';
    return problem.solveInsteadOfBranching(incumbent) && this.close(node, incumbent, 'enumerated')
      ? 'closed'
      : 'branch';
  }

  /** Whatever the node held is now on the shortlist, or at most at the cutoff. */
  private close(node: OpenNode, incumbent: Incumbent, closure: Closure): true {
    this.closure = closure;
    this.boundAtClosure = node.bound;
    node.bound = Math.min(node.bound, Math.max(incumbent.bestValue, incumbent.cutoff));
    return true;
  }

  /** False if it fixes out only sites without a share, or none. */
  private fixSites(fixes: Fixes, incumbent: Incumbent): boolean {
    const { ranking } = this;
    let cutsOffShares = false;
    for (let site = 0; site < fixes.length; site++) {
      if (fixes[site] !== FREE) continue;
      const preferred = ranking.preferredFix(site);
      if (!incumbent.discards(ranking.bound - ranking.penalty(site, opposite(preferred)))) continue;
      fixes[site] = preferred;
      this.fixedByBound.push(site);
      cutsOffShares ||= preferred === IN || this.plane.x[site] > 0;
    }
    return cutsOffShares;
  }
}
