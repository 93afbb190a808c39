import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { InputError } from '../../../common/inputError';
import { counted, quoted } from '../../../common/wording';
import type { FeasibleSet } from '../../../search/feasibleSet';
import { type Design, type Fixes, FREE, IN } from '../../../search/node';
import type { AssessedDesign, GoalSolver, Loss, Problem, SearchSetup } from '../contracts';
import { Assessor, meanExplained } from './assessment';
import { Greedy } from './heuristics/greedy';
import { Interchange } from './heuristics/interchange';
import { Objective } from './objective';

/** What the goals that are made of log-determinants share. */
export abstract class DeterminantSolver implements GoalSolver {
  protected readonly objective: Objective;
  private assessor: Assessor | undefined;

  constructor(
    protected readonly problem: Problem,
    sign: 1 | -1,
  ) {
    this.objective = new Objective(problem, sign);
  }

  abstract firstBound(fixes: Fixes): number;
  abstract setUpSearch(rootFixes: Fixes, feasible: FeasibleSet, enumerates: boolean): SearchSetup;

  toValue(objective: number): number {
    // Unlike a negation, this never gives −0.
    return this.objective.sign > 0 ? objective : 0 - objective;
  }

  design(sites: number[]): Design | null {
    return this.objective.design(sites);
  }

  recheck(sites: number[]): number {
    if (sites.length === 0) return 0;
    const block = Matrix.from1DArray(sites.length, sites.length, this.problem.covariance.block(sites, sites));
    const pivots = new CholeskyDecomposition(block).lowerTriangularMatrix.diag();
    return pivots.reduce((sum, pivot) => sum + 2 * Math.log(pivot), 0);
  }

  assess(design: Design): AssessedDesign {
    return (this.assessor ??= new Assessor(this.objective)).assess(design);
  }

  /** At any size, just the required sites. */
  firstDesign(fixes: Fixes): Design {
    const { objective } = this;
    const required = requiredSites(fixes);
    const alone = objective.design(required);
    if (!alone)
      throw new InputError(
        `The required site ${this.whySingular(required, 'the other required sites')}, so every design with it is singular.`,
      );
    if (objective.wanted === 'any') return alone;
    const greedy = new Greedy(objective, fixes);
    let sites: number[] = [];
    for (const order of ['byVariance', 'byIndependence'] as const) {
      sites = greedy[order]();
      const design = sites.length === objective.size && objective.design(sites);
      if (design) return design;
    }
    const rank = Math.min(sites.length, objective.size - 1);
    throw new InputError(
      `The sites that are allowed have rank ${rank}, so choose at most ${counted(rank, 'site')}, not ${objective.size}.`,
    );
  }

  mostSites(fixes: Fixes): number {
    return new Greedy(this.objective, fixes).byIndependence().length;
  }

  greedyDesign(fixes: Fixes, feasible: FeasibleSet): Design | null {
    const { objective } = this;
    const isAnySize = objective.wanted === 'any';
    const sites = isAnySize ? requiredSites(fixes) : new Greedy(objective, fixes, feasible).byVariance();
    return (isAnySize || sites.length === objective.size) && feasible.allows(sites) ? objective.design(sites) : null;
  }

  improve(sites: number[], fixes: Fixes, feasible: FeasibleSet): Design | null {
    return new Interchange(this.objective, fixes, feasible).improve(sites);
  }

  picker(fixes: Fixes, feasible: FeasibleSet): (priority: Float64Array) => number[] {
    const greedy = new Greedy(this.objective, fixes, feasible);
    return (priority) => greedy.byShare(priority);
  }

  score(chosen: number[], fixes: Fixes, feasible: FeasibleSet): { design: Design; losses: Loss[] } {
    const { objective } = this;
    const design = objective.design(chosen);
    if (!design)
      throw new InputError(`The site ${this.whySingular(chosen, 'the others')}, so this design has no score.`);
    const { sites } = design;
    const swaps = new Interchange(objective, fixes, feasible);
    swaps.lookAt(sites);
    const losses = sites.map((site, i): Loss => {
      const standIn = swaps.bestStandIn(sites, i, 0);
      return {
        site,
        cost: swaps.lossOf(sites, i),
        explained: meanExplained(objective, sites.toSpliced(i, 1), (other) => swaps.varianceLeftWithout(i, other)),
        standIn: standIn && { site: standIn.site, cost: -Math.log(standIn.ratio) },
      };
    });
    return { design, losses };
  }

  /** The bound of an objective to which no site can add more than its slope. */
  protected boundOfSlopes(slopes: Float64Array, fixes: Fixes): number {
    const { wanted, size } = this.objective;
    const required = slopes.filter((_, site) => fixes[site] === IN);
    const free = slopes.filter((slope, site) => fixes[site] === FREE && (wanted !== 'any' || slope > 0));
    return [...required, ...free.sort().reverse()].slice(0, size).reduce((sum, value) => sum + value, 0);
  }

  private whySingular(sites: number[], others: string): string {
    const site = this.objective.determinedAmong(sites.toSorted((a, b) => a - b));
    const cause = this.objective.variance[site] > 0 ? `is determined exactly by ${others}` : 'has no variance';
    return `${quoted(this.problem.labels[site])} ${cause}`;
  }
}

function requiredSites(fixes: Fixes): number[] {
  return [...fixes.keys()].filter((site) => fixes[site] === IN);
}
