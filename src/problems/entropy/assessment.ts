import { columnSquares, invertFactor, solveFactor } from '../../linalg/kernels';
import type { Block, Matrix } from '../../linalg/matrix';
import type { Design } from '../../search/node';
import type { Field } from './field';

export interface AssessedDesign extends Design {
  /** The share of each site's variance that the chosen sites leave. For a chosen site: that the other chosen sites leave. */
  varianceLeft: Float64Array;
  /** The share of the variance that the chosen sites explain at the others that have any, on average. 1 if there are none. */
  explained: number;
  /** How far the value moves when each correlation is off in its last bits: 2ε times the trace of R[S]⁻¹. */
  roundingError: number;
}

export function meanExplained({ variance }: Field, sites: number[], varianceLeft: (site: number) => number): number {
  const chosen = new Set(sites);
  const others = [...variance.keys()].filter((site) => !chosen.has(site) && variance[site] > 0);
  return 1 - others.reduce((sum, site) => sum + varianceLeft(site), 0) / Math.max(1, others.length);
}

/** Works out what a design leaves unknown. */
export class Assessor {
  private readonly scratch: Matrix;
  private readonly squares: Block;
  private last: AssessedDesign | null = null;

  constructor(private readonly field: Field) {
    this.scratch = field.arena.matrix(field.size, field.siteCount);
    this.squares = field.arena.vector(field.siteCount);
  }

  assess(design: Design): AssessedDesign {
    if (this.last?.sites === design.sites) return this.last;
    const { field, scratch, squares } = this;
    const { sites } = design;
    const factor = field.factorOf(sites, sites.length);
    if (!factor) throw new Error('The best design is singular.');

    const all = [...field.variance.keys()];
    solveFactor(scratch.gather(field.correlation, sites, sites.length, all, all.length), factor);
    columnSquares(squares, scratch);
    const varianceLeft = Float64Array.from(all, (site) =>
      Math.max(0, field.correlation.get(site, site) - squares.data[site]),
    );

    invertFactor(scratch, factor);
    columnSquares(squares, scratch);
    let trace = 0;
    sites.forEach((site, row) => {
      varianceLeft[site] = 1 / squares.data[row];
      trace += squares.data[row];
    });
    const explained = meanExplained(field, sites, (site) => varianceLeft[site]);
    return (this.last = { ...design, varianceLeft, explained, roundingError: 2 * Number.EPSILON * trace });
  }
}
