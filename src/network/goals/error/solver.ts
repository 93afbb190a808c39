import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { InputError } from '../../../common/inputError';
import { chooseInTurn } from '../../../search/chooseInTurn';
import type { FeasibleSet } from '../../../search/feasibleSet';
import type { Design, Fixes } from '../../../search/node';
import { OUT } from '../../../search/node';
import type { AssessedDesign, GoalSolver, Loss, Problem, SearchSetup } from '../contracts';
import { EigenvalueBound } from './eigenvalueBound';
import { greedySites } from './greedy';
import { LocalSearch } from './localSearch';
import { ErrorModel } from './model';
import { ErrorProblem } from './problem';
import { errorOf, explainedShareOf, gapOfError } from './scale';
import { ShiftedBound } from './shiftedBound';
import { SiteRows } from './siteRows';

export class ErrorSolver implements GoalSolver {
  private readonly model: ErrorModel;
  private knownRows: SiteRows | undefined;
  private last: AssessedDesign | null = null;

  constructor(problem: Problem) {
    this.model = new ErrorModel(problem.options.outages === false ? { ...problem, outages: [] } : problem);
  }

  /** Valuing a design needs none of them. */
  private get rows(): SiteRows {
    return (this.knownRows ??= new SiteRows(this.model));
  }

  toValue(objective: number): number {
    return errorOf(objective, this.model.unitVariance);
  }

  gapBetween(objective: number, bound: number): number {
    return gapOfError(objective, bound);
  }

  design(sites: number[]): Design | null {
    return this.model.design(sites);
  }

  recheck(sites: number[]): number {
    const { model } = this;
    const { estimated, mass } = model;
    let objective = 0;
    for (const { share, reports } of model.patterns) {
      const reporting = sites.filter((site) => reports[site]);
      const matrixOf = (entries: Float64Array, columns: number): Matrix =>
        Matrix.from1DArray(reporting.length, columns, entries);
      const [r, b] = [
        matrixOf(model.block('R', reporting, reporting), reporting.length),
        matrixOf(estimated.fromSites(reporting), mass.length),
      ];
      const explained = b.isEmpty() ? [] : new CholeskyDecomposition(symmetric(r)).solve(b).mul(b).sum('column');
      estimated.sites.forEach((site, j) => {
        const left = estimated.trueShares[j] - (explained.at(j) ?? 0);
        const isExact = reporting.includes(site) && model.noiseShare[site] === 0;
        if (!isExact && left > model.knownShare) objective -= share * mass[j] * left;
      });
    }
    return this.toValue(objective);
  }

  assess(design: Design): AssessedDesign {
    if (this.last?.sites === design.sites) return this.last;
    return (this.last = {
      ...design,
      roundingError: this.valued(design.sites).roundingError,
      varianceLeft: this.model.varianceLeft(design.sites),
      explained: explainedShareOf(design.value),
    });
  }

  firstBound(): number {
    return 0;
  }

  firstDesign(fixes: Fixes): Design {
    if (!(this.model.unitVariance > 0))
      throw new InputError('No site whose error counts has any variance, so every design is as good as any other.');
    return this.valued(greedySites(this.rows, fixes));
  }

  mostSites(fixes: Fixes): number {
    return Math.min(this.model.size, fixes.filter((fix) => fix !== OUT).length);
  }

  greedyDesign(fixes: Fixes, feasible: FeasibleSet): Design | null {
    const sites = greedySites(this.rows, fixes, feasible);
    return sites.length === this.model.size && feasible.allows(sites) ? this.design(sites) : null;
  }

  improve(sites: number[], fixes: Fixes, feasible: FeasibleSet): Design | null {
    return new LocalSearch(this.rows, fixes, feasible).improve(sites);
  }

  picker(fixes: Fixes, feasible: FeasibleSet): (priority: Float64Array) => number[] {
    return (priority) => chooseInTurn(fixes, this.model.size, feasible, { score: (site) => priority[site] });
  }

  score(chosen: number[], fixes: Fixes, feasible: FeasibleSet): { design: Design; losses: Loss[] } {
    const design = this.valued(chosen);
    const { sites } = design;
    const costOf = ({ value }: Design): number => this.toValue(value) - this.toValue(design.value);
    const losses = new LocalSearch(this.rows, fixes, feasible).standIns(sites).map((standIn, place): Loss => {
      const without = this.valued(sites.toSpliced(place, 1));
      return {
        site: sites[place],
        cost: costOf(without),
        explained: explainedShareOf(without.value),
        standIn: standIn && { site: standIn.site, cost: costOf(this.valued(sites.with(place, standIn.site))) },
      };
    });
    return { design, losses };
  }

  setUpSearch(rootFixes: Fixes, feasible: FeasibleSet, enumerates: boolean): SearchSetup {
    const problem = new ErrorProblem(this.rows, rootFixes, feasible, enumerates);
    const { node } = problem;
    return {
      problem,
      createBound: (name) =>
        name === 'shifted' ? new ShiftedBound(node, feasible.sideRows) : new EigenvalueBound(node),
    };
  }

  private valued(sites: number[]): Required<Design> {
    const design = this.model.design(sites);
    if (!design)
      throw new InputError(
        'The covariance is too near to singular for an error to be worked out, so add measurement noise.',
      );
    return design;
  }
}

/** Scaling the entries can leave the two triangles a bit apart, which ml-matrix refuses. */
function symmetric(matrix: Matrix): Matrix {
  return Matrix.add(matrix, matrix.transpose()).div(2);
}
