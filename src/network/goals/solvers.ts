// The numerics of each goal. Only code that runs beside the page, and not in it, imports this.
import type { SolverClass } from './contracts';
import { EntropySolver } from './entropy/solver';
import { ErrorSolver } from './error/solver';
import type { GoalName } from './index';
import { InformationSolver } from './information/solver';
import { LeastEntropySolver } from './leastEntropy/solver';

export { LOG_GAMMA } from './entropy/bounds/linx';

export const SOLVERS: Record<GoalName, SolverClass> = {
  entropy: EntropySolver,
  error: ErrorSolver,
  information: InformationSolver,
  leastEntropy: LeastEntropySolver,
};
