import type { Bound, SearchProblem } from '../search/contracts';
import { Explorer } from '../search/explorer';
import { type Constraints, FeasibleSet } from '../search/feasibleSet';
import type { Fixes } from '../search/node';
import { convergedBound } from '../search/rootBound';
import type { Strategy } from '../search/strategy';
import { type Aim, isVariant, sizeOf } from './goals/aim';
import {
  type BoundChoice,
  type BoundName,
  contendersFor,
  entropyBoundsFor,
  isRemoteBound,
  REMOTE_BOUNDS,
} from './goals/bounds';
import { AutoBound } from './goals/entropy/bounds/auto';
import { rootContenders } from './goals/entropy/bounds/contenders';
import { Objective } from './goals/determinant/objective';
import { EntropyProblem } from './goals/entropy/problem';
import { RemoteProblem } from './goals/information/problem';
import { VariantProblem } from './goals/determinant/generalProblem';

/** All that a worker needs to search any node of one problem. Plain data. */
export interface Job extends Aim {
  covariance: Float64Array;
  /** As in `Network`. */
  noise: number;
  isWellConditioned: boolean;
  size: number;
  constraints: Constraints;
  rootFixes: Fixes;
  bound: BoundChoice;
  /** A bound that is named runs down to the leaves, so that bounds can be compared. */
  isAuto: boolean;
  strategy: Strategy;
}

type Posed = Omit<Job, 'strategy'>;

function objectiveOf(job: Posed): { objective: Objective; feasible: FeasibleSet } {
  const n = job.rootFixes.length;
  return {
    objective: new Objective(job.covariance, n, sizeOf(job), job.targets, job),
    feasible: new FeasibleSet(job.constraints, n),
  };
}

export function assemble(job: Posed): { problem: SearchProblem; bound: Bound } {
  const { rootFixes, bound, isAuto } = job;
  const { objective, feasible } = objectiveOf(job);
  const rows = feasible.sideRows;
  if (isRemoteBound(bound)) {
    const problem = new RemoteProblem(objective, rootFixes, feasible, isAuto);
    return { problem, bound: REMOTE_BOUNDS[bound].create(problem.node, rows) };
  }
  const problem = isVariant(job)
    ? new VariantProblem(objective, rootFixes, feasible)
    : new EntropyProblem(objective, rootFixes, feasible, isAuto);
  const { node } = problem;
  const named = bound !== 'auto' && entropyBoundsFor(job)[bound]?.create(node, rows);
  return {
    problem,
    bound: named || new AutoBound(node, contendersFor(node, rows), 2 * objective.siteCount + rows.length),
  };
}

export function createExplorer(job: Job): Explorer {
  const { problem, bound } = assemble(job);
  return new Explorer(problem, bound, job.strategy);
}

/** Converged. For `auto`, the least of the bounds that it would measure. */
export function namedRootBound(job: Posed): { name: BoundName; value: number } {
  if (job.bound !== 'auto') {
    const { problem, bound } = assemble(job);
    return { name: job.bound, value: convergedBound(problem, bound, job.rootFixes) };
  }
  const { objective, feasible } = objectiveOf(job);
  const problem = new EntropyProblem(objective, job.rootFixes, feasible, false);
  problem.restrict(job.rootFixes.slice());
  return rootContenders(contendersFor(problem.node, feasible.sideRows), problem.node)
    .map(({ name, create }) => ({ name: name as BoundName, value: convergedBound(problem, create(), job.rootFixes) }))
    .reduce((least, other) => (other.value < least.value ? other : least));
}

export function rootBound(job: Posed): number {
  return namedRootBound(job).value;
}
