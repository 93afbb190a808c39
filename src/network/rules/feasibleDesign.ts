// A design to start from, or the reason why there is none.
import { InputError } from '../../common/inputError';
import { countRow } from '../../optimize/sideRows';
import { type Constraints, FeasibleSet } from '../../search/feasibleSet';
import { type Design, type Fixes, IN, OUT } from '../../search/node';
import { counted, quoted } from '../../common/wording';
import { findDesign, type Highs } from './feasibility';
import type { Objective } from '../goals/determinant/objective';
import { Greedy } from '../goals/determinant/heuristics/greedy';
import { Interchange } from '../goals/determinant/heuristics/interchange';

/** HiGHS cannot be stopped, so it gets no more than this. */
const MAX_SECONDS = 30;

function requiredOnly(fixes: Fixes): Fixes {
  return fixes.map((fix) => (fix === IN ? IN : OUT));
}

/** Without regard to side constraints. At any size, just the required sites. */
export function greedyDesign(objective: Objective, fixes: Fixes, labels: string[]): Design {
  const required = [...fixes.keys()].filter((site) => fixes[site] === IN);
  const alone = objective.design(required);
  if (!alone) {
    const site = objective.determinedAmong(required);
    const cause =
      objective.variance[site] > 0 ? 'is determined exactly by the other required sites' : 'has no variance';
    throw new InputError(`The required site ${quoted(labels[site])} ${cause}, so every design with it is singular.`);
  }
  if (objective.wanted === 'any') return alone;
  const greedy = new Greedy(objective, fixes);
  let sites: number[] = [];
  for (const order of ['byVariance', 'byIndependence'] as const) {
    sites = greedy[order]();
    const design = sites.length === objective.size && objective.design(sites);
    if (design) return design;
  }
  const rank = Math.min(sites.length, objective.size - 1);
  throw new InputError(
    `The sites that are allowed have rank ${rank}, so choose at most ${counted(rank, 'site')}, not ${objective.size}.`,
  );
}

/** Null if no design keeps the constraints. Greedy choice often runs into a dead end, and then HiGHS takes over. */
export function constrainedDesign(
  objective: Objective,
  fixes: Fixes,
  constraints: Constraints,
  highs: Highs,
  timeLimit: number,
): Design | null {
  const feasible = new FeasibleSet(constraints, fixes.length);
  const isAnySize = objective.wanted === 'any';
  const greedy = (
    isAnySize ? new Greedy(objective, requiredOnly(fixes)) : new Greedy(objective, fixes, feasible)
  ).byVariance();
  const quick = (isAnySize || greedy.length === objective.size) && feasible.allows(greedy) && objective.design(greedy);
  if (quick) return quick;

  const seconds = Math.min(Math.max(timeLimit, 1), MAX_SECONDS);
  const deadline = performance.now() + 1000 * seconds;
  const rows = [...constraints.rows];
  const isSingular = (sites: number[]): boolean => objective.design(sites) === null;
  for (let wasSingular = false; ;) {
    const left = (deadline - performance.now()) / 1000;
    const sites = left > 0 ? findDesign(highs, { ...constraints, rows }, fixes, objective.wanted, left) : 'unknown';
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
    const design = !singular && feasible.allows(sites) && new Interchange(objective, fixes, feasible).improve(sites);
    if (design) return design;
    // HiGHS knows nothing of the matrix, and lets a limit be passed by a hair. The fewer sites are barred together, the more designs go.
    let barred = sites;
    for (const site of singular ? sites : []) {
      const fewer = barred.filter((other) => other !== site);
      if (isSingular(fewer)) barred = fewer;
    }
    // At any size, a larger design may keep the limit that this one passes.
    const others = isAnySize && !singular ? [...fixes.keys()].filter((site) => !barred.includes(site)) : [];
    const row = countRow([...barred, ...others], -Infinity, barred.length - 1);
    row.weights.fill(-1, barred.length);
    rows.push(row);
    wasSingular ||= singular;
  }
}
