import { columnSquares, invertFactor, solveFactor } from '../../../linalg/kernels';
import type { Block, Matrix } from '../../../linalg/matrix';
import type { Design } from '../../../search/node';
import type { AssessedDesign } from '../contracts';
import type { Objective } from './objective';
import { CORRELATION_ERROR } from './tolerances';

export function meanExplained(
  { variance, targets }: Objective,
  sites: number[],
  varianceLeft: (site: number) => number,
): number {
  const chosen = new Set(sites);
  const others =
    targets.length > 0 ? targets : [...variance.keys()].filter((site) => !chosen.has(site) && variance[site] > 0);
  return 1 - others.reduce((sum, site) => sum + varianceLeft(site), 0) / Math.max(1, others.length);
}

/** Works out what a design leaves unknown. */
export class Assessor {
  private readonly scratch: Matrix;
  private readonly squares: Block;
  private readonly given: Assessor | null;
  private last: AssessedDesign | null = null;

  constructor(private readonly objective: Objective) {
    this.scratch = objective.arena.matrix(objective.size, objective.siteCount);
    this.squares = objective.arena.vector(objective.siteCount);
    this.given = objective.given && new Assessor(objective.given);
  }

  assess(design: Design): AssessedDesign {
    if (this.last?.sites === design.sites) return this.last;
    const { objective, scratch, squares } = this;
    const { sites } = design;
    const factor = objective.factorOf(sites, sites.length);
    if (!factor) throw new Error('The best design is singular.');

    const all = [...objective.variance.keys()];
    solveFactor(scratch.gather(objective.correlation, sites, sites.length, all, all.length), factor);
    columnSquares(squares, scratch);
    const varianceLeft = Float64Array.from(all, (site) =>
      Math.max(0, objective.correlation.get(site, site) - squares.data[site]),
    );

    invertFactor(scratch, factor);
    columnSquares(squares, scratch);
    let trace = 0;
    sites.forEach((site, row) => {
      varianceLeft[site] = 1 / squares.data[row];
      trace += squares.data[row];
    });
    const explained = meanExplained(objective, sites, (site) => varianceLeft[site]);
    return (this.last = {
      ...design,
      varianceLeft,
      explained,
      roundingError: CORRELATION_ERROR * trace + this.errorGivenTargets(design),
    });
  }

  /** C_T is a difference, so its entries are as far off as those of C, however little of a variance is left. */
  private errorGivenTargets(design: Design): number {
    const { variance, given } = this.objective;
    const left = this.given?.assess(design).varianceLeft;
    if (!left || !given) return 0;
    return design.sites.reduce(
      (sum, site) => sum + (CORRELATION_ERROR * variance[site]) / (left[site] * given.variance[site]),
      0,
    );
  }
}
