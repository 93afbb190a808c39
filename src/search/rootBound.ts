import type { Bound, SearchProblem } from './contracts';
import { Incumbent } from './incumbent';
import { choicesLeft, type Fixes } from './node';
import { Shortlist } from './shortlist';
import { StandaloneNode } from './standaloneNode';

/** A bound run to convergence on one node, with no incumbent and no fixing. Infinity if its arithmetic fails. */
export function convergedBound(problem: SearchProblem, bound: Bound, nodeFixes: Fixes): number {
  const fixes = nodeFixes.slice();
  if (!problem.restrict(fixes)) return -Infinity;
  if (choicesLeft(fixes, problem.size) > 0)
    return new StandaloneNode(problem.node, problem.size).tighten(bound, bound.coldStart(), 'converged');
  const incumbent = new Incumbent(new Shortlist(1), 0);
  return problem.solveOutright(incumbent) ? incumbent.bestValue : Infinity;
}
