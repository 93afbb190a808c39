// The numerics of each goal. Only code that runs beside the page, and not in it, imports this.
import type { FactorSolverClass, SolverClass } from './contracts';
import { FactorEntropySolver } from './entropy/factor/solver';
import { EntropySolver } from './entropy/solver';
import { FactorErrorSolver } from './error/factor/solver';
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

/** Of the goals that have `factorBounds`. */
export const FACTOR_SOLVERS: Partial<Record<GoalName, FactorSolverClass>> = {
  entropy: FactorEntropySolver,
  error: FactorErrorSolver,
};
