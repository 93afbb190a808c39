// A first design that keeps the rules, or the reason why there is none.
import { InputError } from '../../common/inputError';
import { countRow } from '../../optimize/sideRows';
import { type Constraints, FeasibleSet } from '../../search/feasibleSet';
import type { Design, Fixes, Size } from '../../search/node';
import type { GoalSolver } from '../goals/contracts';
import { findDesign, type Highs } from './feasibility';

/** HiGHS cannot be stopped, so it gets no more than this. */
const MAX_SECONDS = 30;

/** Null if no design keeps the constraints. Greedy choice often runs into a dead end, and then HiGHS takes over. */
export function feasibleDesign(
  solver: GoalSolver,
  fixes: Fixes,
  size: Size,
  constraints: Constraints,
  highs: Highs,
  timeLimit: number,
): Design | null {
  const feasible = new FeasibleSet(constraints, fixes.length);
  const greedy = solver.greedyDesign(fixes, feasible);
  if (greedy) return greedy;

  const seconds = Math.min(Math.max(timeLimit, 1), MAX_SECONDS);
  const deadline = performance.now() + 1000 * seconds;
  const rows = [...constraints.rows];
  const isSingular = (sites: number[]): boolean => solver.design(sites) === null;
  for (let wasSingular = false; ;) {
    const left = (deadline - performance.now()) / 1000;
    const sites = left > 0 ? findDesign(highs, { ...constraints, rows }, fixes, size, left) : 'unknown';
    if (sites === 'unknown')
      throw new InputError(
        `Within ${seconds} s, no design that keeps the rules was found or ruled out, so loosen the tightest rule.`,
      );
    if (sites === 'none' && !wasSingular) return null;
    if (sites === 'none')
      throw new InputError(
        'Every design that keeps the rules is singular, so add measurement noise or choose fewer sites.',
      );

    const singular = isSingular(sites);
    const design = !singular && feasible.allows(sites) && solver.improve(sites, fixes, feasible);
    if (design) return design;
    // HiGHS knows nothing of the matrix, and may pass a limit within its tolerance, so a new row excludes this design.
    // A smaller singular set excludes more designs at once.
    let barred = sites;
    for (const site of singular ? sites : []) {
      const fewer = barred.filter((other) => other !== site);
      if (isSingular(fewer)) barred = fewer;
    }
    // At any size, a larger design may keep the limit that this one passes.
    const others = size === 'any' && !singular ? [...fixes.keys()].filter((site) => !barred.includes(site)) : [];
    const row = countRow([...barred, ...others], -Infinity, barred.length - 1);
    row.weights.fill(-1, barred.length);
    rows.push(row);
    wasSingular ||= singular;
  }
}
