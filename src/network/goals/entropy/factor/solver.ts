import type { Factor } from '../../../../linalg/factor';
import type { FeasibleSet } from '../../../../search/feasibleSet';
import { type Design, type Fixes, FREE, IN } from '../../../../search/node';
import type { Problem, SearchSetup } from '../../contracts';
import { FactorSolver } from '../../factor/solver';
import { EntropyObjective } from './objective';

export class FactorEntropySolver extends FactorSolver {
  protected readonly objective: EntropyObjective;

  constructor(problem: Problem, factor: Factor) {
    super(problem, factor);
    this.objective = new EntropyObjective(this.kriging, problem.covariance);
  }

  toValue(objective: number): number {
    return objective;
  }

  recheck(sites: number[]): number {
    return this.plainFactors(sites)
      .root.diag()
      .reduce((sum, pivot) => sum + 2 * Math.log(pivot), 0);
  }

  /** Each site adds at most its own entropy to a design. */
  firstBound(fixes: Fixes): number {
    const [required, free] = [IN, FREE].map((fix) =>
      this.kriging.factor.variances.filter((_, site) => fixes[site] === fix),
    );
    const largest = free.sort().subarray(Math.max(0, free.length - this.shape.size + required.length));
    return [...required, ...largest].reduce((sum, variance) => sum + Math.log(variance), 0);
  }

  override setUpSearch(rootFixes: Fixes, feasible: FeasibleSet): SearchSetup {
    return { ...super.setUpSearch(rootFixes, feasible), autoBounds: () => ['factorization'] };
  }

  protected explainedBy({ sites }: Design, varianceLeft: () => Float64Array): number {
    const [{ variances }, chosen] = [this.kriging.factor, new Set(sites)];
    const others = varianceLeft().filter((_, site) => variances[site] > 0 && !chosen.has(site));
    return 1 - others.reduce((sum, share) => sum + share, 0) / Math.max(1, others.length);
  }
}
