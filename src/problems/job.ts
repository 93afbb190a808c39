import type { Bound, SearchProblem } from '../search/contracts';
import { Explorer } from '../search/explorer';
import { type Constraints, FeasibleSet } from '../search/feasibleSet';
import type { Fixes } from '../search/node';
import { convergedBound } from '../search/rootBound';
import type { Strategy } from '../search/strategy';
import { type BoundName, ENTROPY_BOUNDS, isRemoteBound, REMOTE_BOUNDS } from './bounds';
import { Field } from './entropy/field';
import { EntropyProblem } from './entropy/problem';
import { RemoteProblem } from './remote/problem';

/** All that a worker needs to search any node of one problem. Plain data. */
export interface Job {
  covariance: Float64Array;
  size: number;
  /** Empty for maximum entropy. */
  targets: number[];
  constraints: Constraints;
  rootFixes: Fixes;
  bound: BoundName;
  /** A bound that is named runs down to the leaves, so that bounds can be compared. */
  isAuto: boolean;
  strategy: Strategy;
}

export function assemble(job: Omit<Job, 'strategy'>): { problem: SearchProblem; bound: Bound } {
  const { covariance, size, targets, rootFixes, bound } = job;
  const field = new Field(covariance, rootFixes.length, size, targets);
  const feasible = new FeasibleSet(job.constraints, rootFixes.length);
  if (isRemoteBound(bound)) {
    const problem = new RemoteProblem(field, rootFixes, feasible, job.isAuto);
    return { problem, bound: REMOTE_BOUNDS[bound].create(problem.node, feasible.sideRows) };
  }
  const problem = new EntropyProblem(field, rootFixes, feasible);
  return { problem, bound: ENTROPY_BOUNDS[bound].create(problem.node, feasible.sideRows) };
}

export function createExplorer(job: Job): Explorer {
  const { problem, bound } = assemble(job);
  return new Explorer(problem, bound, job.strategy);
}

export function rootBound(job: Omit<Job, 'strategy'>): number {
  const { problem, bound } = assemble(job);
  return convergedBound(problem, bound, job.rootFixes);
}
