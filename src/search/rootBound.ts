import type { Bound, Round, SearchProblem } from './contracts';
import { choicesLeft, type Fixes } from './node';
import { emptyPlane, evaluateSafely } from './plane';
import { Ranking } from './ranking';

/** A bound run to convergence on one node, with no incumbent and no fixing. Infinity if its arithmetic fails. */
export function convergedBound(problem: SearchProblem, bound: Bound, nodeFixes: Fixes): number {
  const fixes = nodeFixes.slice();
  if (!problem.restrict(fixes)) return -Infinity;
  if (choicesLeft(fixes, problem.size) === 0) {
    const only = problem.solveOutright();
    return only === 'needs-search' ? Infinity : (only?.value ?? -Infinity);
  }

  const plane = emptyPlane(problem.siteCount);
  const ranking = new Ranking(plane, problem.size);
  const warm = bound.coldStart();
  const round: Round = { effort: 'converged', index: 0, cutoff: -Infinity };
  let least = Infinity;
  for (; evaluateSafely(bound, warm, round, plane); round.index++) {
    ranking.rank(fixes);
    least = Math.min(least, ranking.bound);
    if (!bound.improve(warm, round, ranking)) break;
  }
  return least;
}
