// From settings to the goal's solver, and from a job to what a worker searches with.
import type { Bound, SearchProblem } from '../search/contracts';
import { Explorer } from '../search/explorer';
import { type Constraints, FeasibleSet } from '../search/feasibleSet';
import type { Fixes } from '../search/node';
import { convergedBound } from '../search/rootBound';
import type { Strategy } from '../search/strategy';
import { goalOf, sizeOf } from './goals';
import type { GoalChoice, GoalSolver, Problem, SearchSetup } from './goals/contracts';
import { FACTOR_SOLVERS, SOLVERS } from './goals/solvers';
import { covarianceOf, factorOf, type Network, weightsOf } from './network';

type GoalSettings = GoalChoice & { targets: number[]; weights?: number[] };

/** All that a worker needs to search any node of one problem. Plain data. */
export interface Job {
  network: Network;
  settings: GoalSettings;
  constraints: Constraints;
  rootFixes: Fixes;
  bound: string;
  /** False for a bound that the user has named. It runs down to the leaves, so that bounds can be compared. */
  enumerates: boolean;
  strategy: Strategy;
}

type RootJob = Omit<Job, 'strategy'>;

/** Given `fixes`, the goal first checks the sites, and fixes out those that it cannot use. */
export function createSolver(network: Network, settings: GoalSettings, fixes?: Fixes): GoalSolver {
  const { labels, noise, isWellConditioned, isRegular, sensorVariance = null, outages = [], region = null } = network;
  const problem: Problem = {
    covariance: covarianceOf(network),
    labels,
    noise,
    ...{ isWellConditioned, isRegular, sensorVariance, outages, region },
    weights: weightsOf(network, settings),
    size: sizeOf(settings),
    targets: settings.targets,
    options: settings.goalOptions,
  };
  const [{ name }, factor] = [goalOf(settings), factorOf(network)];
  const [Solver, FactorSolver] = [SOLVERS[name], FACTOR_SOLVERS[name]];
  if (fixes) (factor ? FactorSolver : Solver)?.checkSites?.(problem, fixes);
  if (!factor) return new Solver(problem);
  if (!FactorSolver) throw new Error(`The goal ${name} takes no factor.`);
  return new FactorSolver(problem, factor);
}

function setUp({ network, settings, constraints, rootFixes, enumerates }: RootJob): SearchSetup {
  const feasible = new FeasibleSet(constraints, rootFixes.length);
  return createSolver(network, settings).setUpSearch(rootFixes, feasible, enumerates);
}

export function assemble(job: RootJob): { problem: SearchProblem; bound: Bound } {
  const setup = setUp(job);
  return { problem: setup.problem, bound: setup.createBound(job.bound) };
}

export function createExplorer(job: Job): Explorer {
  const { problem, bound } = assemble(job);
  return new Explorer(problem, bound, job.strategy);
}

/** Run to convergence, on the scale of the objective. For `auto`, the least of the bounds that it would measure. */
export function rootBound(job: RootJob): { name: string; bound: number } {
  const setup = setUp(job);
  const { problem } = setup;
  problem.restrict(job.rootFixes.slice());
  return ((job.bound === 'auto' && setup.autoBounds?.()) || [job.bound])
    .map((name) => ({ name, bound: convergedBound(problem, setup.createBound(name), job.rootFixes) }))
    .reduce((least, other) => (other.bound < least.bound ? other : least));
}
