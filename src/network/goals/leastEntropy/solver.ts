import { InputError } from '../../../common/inputError';
import { quoted } from '../../../common/wording';
import { Arena } from '../../../linalg/arena';
import { choleskyPrefix, columnSquares, invertFactor } from '../../../linalg/kernels';
import { rankTolerance } from '../../../linalg/rank';
import type { Bound } from '../../../search/contracts';
import type { FeasibleSet } from '../../../search/feasibleSet';
import { type Fixes, OUT } from '../../../search/node';
import type { Problem, SearchSetup } from '../contracts';
import { GeneralProblem } from '../determinant/generalProblem';
import { InterlacingBound } from '../determinant/interlacingBound';
import { DeterminantSolver } from '../determinant/solver';
import type { Subproblem } from '../determinant/subproblem';
import { ChainBound } from './chainBound';
import type { LeastEntropyBoundName } from './goal';

const BOUNDS: Record<LeastEntropyBoundName, (node: Subproblem) => Bound> = {
  chain: (node) => new ChainBound(node),
  eigenvalue: (node) => new InterlacingBound(node),
};

export class LeastEntropySolver extends DeterminantSolver {
  constructor(problem: Problem) {
    super(problem, -1);
  }

  /**
   * Each site adds at least its entropy given all other allowed sites. Throws if those lack full rank, since the least
   * entropy is then that of a singular design.
   */
  firstBound(fixes: Fixes): number {
    const { correlation, logVariance } = this.objective;
    const sites = [...fixes.keys()].filter((site) => fixes[site] !== OUT);
    const [n, arena] = [sites.length, new Arena()];
    const [factor, inverseFactor, precision] = [arena.matrix(n), arena.matrix(n), arena.vector(n)];
    const regular = choleskyPrefix(factor.gather(correlation, sites, n, sites, n));
    if (regular === n) {
      invertFactor(inverseFactor, factor);
      columnSquares(precision, inverseFactor);
    }
    const determined =
      regular < n ? regular : sites.findLastIndex((_, k) => !(precision.data[k] * rankTolerance(n) < 1));
    if (determined >= 0)
      throw new InputError(
        `The site ${quoted(this.problem.labels[sites[determined]])} is constant or determined by the others, so entropy has no lower limit; forbid it, or add measurement noise.`,
      );
    const slopes = new Float64Array(fixes.length);
    sites.forEach((site, k) => (slopes[site] = Math.log(precision.data[k]) - logVariance[site]));
    return this.boundOfSlopes(slopes, fixes);
  }

  setUpSearch(rootFixes: Fixes, feasible: FeasibleSet): SearchSetup {
    const problem = new GeneralProblem(this.objective, rootFixes, feasible);
    return { problem, createBound: (name) => BOUNDS[name as LeastEntropyBoundName](problem.node) };
  }
}
