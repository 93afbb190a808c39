import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { InputError } from '../../../common/inputError';
import { counted, quoted } from '../../../common/wording';
import type { Factor } from '../../../linalg/factor';
import { chooseInTurn } from '../../../search/chooseInTurn';
import type { FeasibleSet } from '../../../search/feasibleSet';
import { type Design, type Fixes, IN, OUT } from '../../../search/node';
import type { AssessedDesign, GoalSolver, Loss, Problem, SearchSetup } from '../contracts';
import { Kriging } from './kriging';
import { FactorSearch } from './localSearch';
import type { FactorObjective } from './objective';
import { FactorProblem } from './problem';
import { WorkingSetBound } from './workingSetBound';

/** What the goals share where the covariance is a factor and a diagonal. */
export abstract class FactorSolver implements GoalSolver {
  protected abstract readonly objective: FactorObjective;
  protected readonly kriging: Kriging;
  protected readonly shape: { size: number; width: number };
  private last: AssessedDesign | null = null;

  constructor(
    protected readonly problem: Problem,
    factor: Factor,
  ) {
    this.shape = { size: Number(problem.size), width: factor.width };
    this.kriging = new Kriging(factor, this.shape.size);
  }

  static checkSites({ covariance, labels }: Problem, fixes: Fixes): void {
    covariance.diagonal().forEach((variance, site) => {
      if (variance > 0) return;
      if (fixes[site] === IN)
        throw new InputError(`The required site ${quoted(labels[site])} has no variance, so it tells nothing.`);
      fixes[site] = OUT;
    });
  }

  abstract toValue(objective: number): number;
  abstract recheck(sites: number[]): number;
  abstract firstBound(fixes: Fixes): number;
  /** As in `AssessedDesign`. */
  protected abstract explainedBy(design: Design, varianceLeft: () => Float64Array): number;

  design(sites: number[]): Design | null {
    return this.objective.design(sites);
  }

  assess(design: Design): AssessedDesign {
    if (this.last?.sites === design.sites) return this.last;
    const [varianceLeft, { roundingError }] = [this.kriging.varianceLeft(design.sites), this.valued(design.sites)];
    return (this.last = {
      ...design,
      varianceLeft,
      roundingError,
      explained: this.explainedBy(design, () => varianceLeft),
    });
  }

  firstDesign(fixes: Fixes): Design {
    const most = this.mostSites(fixes);
    if (most < this.shape.size)
      throw new InputError(`Only ${counted(most, 'allowed site')} have any variance, so choose no more than that.`);
    return this.valued(new FactorSearch(this.objective, this.shape, fixes).greedy());
  }

  mostSites(fixes: Fixes): number {
    return Math.min(this.shape.size, fixes.filter((fix) => fix !== OUT).length);
  }

  greedyDesign(fixes: Fixes, feasible: FeasibleSet): Design | null {
    const sites = new FactorSearch(this.objective, this.shape, fixes, feasible).greedy();
    return sites.length === this.shape.size && feasible.allows(sites) ? this.design(sites) : null;
  }

  improve(sites: number[], fixes: Fixes, feasible: FeasibleSet): Design | null {
    return new FactorSearch(this.objective, this.shape, fixes, feasible).improve(sites);
  }

  picker(fixes: Fixes, feasible: FeasibleSet): (priority: Float64Array) => number[] {
    return (priority) => chooseInTurn(fixes, this.shape.size, feasible, { score: (site) => priority[site] });
  }

  score(chosen: number[], fixes: Fixes, feasible: FeasibleSet): { design: Design; losses: Loss[] } {
    const design = this.valued(chosen);
    const { sites } = design;
    const costOf = ({ value }: Design): number =>
      Math.sign(this.toValue(-1) - this.toValue(-2)) * (this.toValue(design.value) - this.toValue(value));
    const standIns = new FactorSearch(this.objective, this.shape, fixes, feasible).standIns(sites, null, 1);
    const losses = sites.map((site, place): Loss => {
      const [without, standIn] = [this.valued(sites.toSpliced(place, 1)), standIns[place].at(0)];
      return {
        ...{
          site,
          cost: costOf(without),
          explained: this.explainedBy(without, () => this.kriging.varianceLeft(without.sites)),
        },
        standIn: standIn ? { site: standIn.site, cost: costOf(this.valued(sites.with(place, standIn.site))) } : null,
      };
    });
    return { design, losses };
  }

  setUpSearch(rootFixes: Fixes, feasible: FeasibleSet): SearchSetup {
    const problem = new FactorProblem(this.objective, this.shape, rootFixes, feasible);
    const { node } = problem;
    return { problem, createBound: (name) => new WorkingSetBound(node, this.objective.relaxation(node, name)) };
  }

  /** F on these sites, and the Cholesky factor of their covariance, with none of our kernels. */
  protected plainFactors(sites: number[]): { rows: Matrix; root: Matrix } {
    const { rows: all, width, own } = this.kriging.factor;
    const rows = new Matrix(sites.map((site) => [...all.subarray(site * width, (site + 1) * width)]));
    const covariance = rows.mmul(rows.transpose()).add(Matrix.diag(sites.map((site) => own[site])));
    return { rows, root: new CholeskyDecomposition(covariance).lowerTriangularMatrix };
  }

  private valued(sites: number[]): Required<Design> {
    const design = this.objective.design(sites);
    if (!design) throw new InputError('A site of the design has no variance, so it has no score.');
    return design;
  }
}
