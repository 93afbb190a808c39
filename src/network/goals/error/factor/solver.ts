import { inverse } from 'ml-matrix';
import { InputError } from '../../../../common/inputError';
import { type Factor, sharesOf, withWeights } from '../../../../linalg/factor';
import { dotAt } from '../../../../linalg/vectors';
import type { Design, Fixes } from '../../../../search/node';
import type { Problem } from '../../contracts';
import { FactorSolver } from '../../factor/solver';
import { errorOf, explainedShareOf, gapOfError } from '../scale';
import { ErrorObjective } from './objective';

export class FactorErrorSolver extends FactorSolver {
  protected readonly objective: ErrorObjective;

  constructor(problem: Problem, factor: Factor) {
    super(problem, withWeights(factor, weightsOf(problem)));
    this.objective = new ErrorObjective(this.kriging, this.shape.size, problem.sensorVariance);
  }

  toValue(objective: number): number {
    return errorOf(objective, this.objective.unitVariance);
  }

  gapBetween(objective: number, bound: number): number {
    return gapOfError(objective, bound);
  }

  /** Site by site, where the objective takes a trace. */
  recheck(sites: number[]): number {
    const [{ rows: all, width, weights }, { nuggets }] = [this.kriging.factor, this.objective.masses];
    const { rows, root } = this.plainFactors(sites);
    const whitening = inverse(root);
    const loadings = whitening
      .mmul(rows)
      .to2DArray()
      .map((row) => Float64Array.from(row));
    const meanSquare = weights.reduce((sum, weight, site) => {
      if (weight === 0) return sum;
      const [row, place] = [all.subarray(site * width, (site + 1) * width), sites.indexOf(site)];
      let left = dotAt(row, row, 0) + nuggets[site];
      for (let i = 0; i < sites.length; i++)
        left -= (dotAt(loadings[i], row, 0) + (place < 0 ? 0 : whitening.get(i, place) * nuggets[site])) ** 2;
      return sum + weight * left;
    }, 0);
    return Math.sqrt(Math.max(0, meanSquare));
  }

  firstBound(): number {
    return 0;
  }

  override firstDesign(fixes: Fixes): Design {
    if (!(this.objective.unitVariance > 0))
      throw new InputError('No site whose error counts has any variance, so every design is as good as any other.');
    return super.firstDesign(fixes);
  }

  protected explainedBy({ value }: Design): number {
    return explainedShareOf(value);
  }
}

function weightsOf({ weights, targets, labels }: Problem): Float64Array {
  if (targets.length === 0) return sharesOf(weights, labels.length);
  const own = new Float64Array(labels.length);
  for (const site of targets) own[site] = weights?.[site] ?? 1;
  return sharesOf(own, labels.length);
}
