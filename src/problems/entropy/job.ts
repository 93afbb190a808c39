import type { Bound } from '../../search/contracts';
import { Explorer } from '../../search/explorer';
import type { Fixes } from '../../search/node';
import { convergedBound } from '../../search/rootBound';
import type { Strategy } from '../../search/strategy';
import { type BoundName, BOUNDS } from './bounds';
import { Field } from './field';
import { EntropyProblem } from './problem';

/** All that a worker needs to search any node of one problem. Plain data. */
export interface EntropyJob {
  covariance: Float64Array;
  size: number;
  rootFixes: Fixes;
  bound: BoundName;
  strategy: Strategy;
}

export function assemble({ covariance, size, rootFixes, bound }: Omit<EntropyJob, 'strategy'>): {
  problem: EntropyProblem;
  bound: Bound;
} {
  const problem = new EntropyProblem(new Field(covariance, rootFixes.length, size), rootFixes);
  return { problem, bound: new BOUNDS[bound].create(problem.node) };
}

export function createExplorer(job: EntropyJob): Explorer {
  const { problem, bound } = assemble(job);
  return new Explorer(problem, bound, job.strategy);
}

export function rootBound(job: Omit<EntropyJob, 'strategy'>): number {
  const { problem, bound } = assemble(job);
  return convergedBound(problem, bound, job.rootFixes);
}
