// The error to expect of a design, whatever goal it was chosen for.
import { FeasibleSet } from '../search/feasibleSet';
import type { Design } from '../search/node';
import { errorChoiceFor } from './goals';
import { createSolver, type Job } from './job';
import type { Network } from './network';
import type { Settings } from './settings';

/** Null if it has none, as when nothing varies. */
export function expectedError(network: Network, settings: Settings, sites: number[]): number | null {
  const solver = createSolver(network, { ...settings, ...errorChoiceFor(settings, sites.length) });
  const design = solver.design(sites);
  return design && Number.isFinite(solver.toValue(design.value)) ? solver.toValue(design.value) : null;
}

/** Under the job's rules, by swaps from the job's own design and from the greedy one. Its value is its error. */
export function designOfLessError(
  { network, settings, constraints }: Job,
  fixes: Job['rootFixes'],
  sites: number[],
): Design | null {
  const solver = createSolver(network, { ...settings, ...errorChoiceFor(settings, sites.length) });
  const feasible = new FeasibleSet(constraints, fixes.length);
  const [best] = [sites, solver.greedyDesign(fixes, feasible)?.sites ?? []]
    .flatMap((start) => solver.improve(start, fixes, feasible) ?? [])
    .sort((a, b) => b.value - a.value) as [Design?];
  return best ? { sites: best.sites, value: solver.toValue(best.value) } : null;
}
