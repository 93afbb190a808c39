import { columnSquares, solveFactor, updateByGram } from '../../linalg/kernels';
import type { Block, Matrix } from '../../linalg/matrix';
import { type Fixes, OUT } from '../../search/node';
import type { Field } from './field';
import { NodeSites } from './nodeSites';
import { DETERMINED_SHARE } from './tolerances';

/**
 * A node as a smaller problem of the same kind: choose `size` of `count` free sites, whose matrix is the Schur
 * complement of the sites fixed in. It is rebuilt from the original matrix each time, so rounding does not pile up
 * with depth; that costs about a hundredth of a node.
 */
export class Subproblem extends NodeSites {
  /** R on the free sites, given the sites fixed in. */
  readonly matrix: Matrix;
  /** ln v of each row. */
  readonly logVariance: Float64Array;
  /** ldet C on the sites fixed in. */
  offset = 0;
  private readonly coupling: Matrix;
  private readonly explained: Block;

  constructor(field: Field) {
    super(field);
    const { arena, siteCount, size } = field;
    this.matrix = arena.matrix(siteCount);
    this.coupling = arena.matrix(size, siteCount);
    this.explained = arena.vector(siteCount);
    this.logVariance = new Float64Array(siteCount);
  }

  /** The logarithm of a free site's variance given the sites fixed in. */
  logConditionalVariance(row: number): number {
    return Math.log(this.matrix.get(row, row)) + this.logVariance[row];
  }

  /** Also fixes out the sites that those fixed in determine. False if only singular designs remain, or none. */
  restrict(fixes: Fixes): boolean {
    const { field, sites, fixedIn, coupling } = this;
    if (!this.collect(fixes)) return false;
    for (let row = 0; row < this.count; row++) this.logVariance[row] = field.logVariance[sites[row]];
    const factor = field.factorOf(fixedIn, this.fixedInCount);
    if (!factor || hasDeterminedPivot(factor)) return false;
    this.offset = field.logDet(factor, fixedIn);

    solveFactor(coupling.gather(field.correlation, fixedIn, this.fixedInCount, sites, this.count), factor);
    if (this.fixOutDetermined(fixes)) return this.restrict(fixes);
    updateByGram(this.matrix.gather(field.correlation, sites, this.count, sites, this.count), -1, coupling);
    return true;
  }

  private fixOutDetermined(fixes: Fixes): boolean {
    columnSquares(this.explained, this.coupling);
    let fixedAny = false;
    for (let row = 0; row < this.count; row++) {
      const site = this.sites[row];
      if (this.field.correlation.get(site, site) - this.explained.data[row] > DETERMINED_SHARE) continue;
      fixes[site] = OUT;
      fixedAny = true;
    }
    return fixedAny;
  }
}

export function hasDeterminedPivot(factor: Matrix): boolean {
  for (let i = 0; i < factor.rows; i++) if (factor.get(i, i) ** 2 <= DETERMINED_SHARE) return true;
  return false;
}
