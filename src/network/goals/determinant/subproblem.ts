import type { Matrix } from '../../../linalg/matrix';
import { type Fixes, OUT } from '../../../search/node';
import { NodeSites } from '../../../search/nodeSites';
import { Conditional } from './conditional';
import type { Objective } from './objective';
import { DETERMINED_SHARE } from './tolerances';

/**
 * A node as a smaller problem of the same kind: choose `size` of `count` free sites, whose matrix is the Schur
 * complement of the sites fixed in.
 */
export class Subproblem extends NodeSites {
  /** ln v of each row. */
  readonly logVariance: Float64Array;
  /** ldet C on the sites fixed in. */
  offset = NaN;
  /** Changes with each restriction, so that a bound can tell whether what it has worked out still holds. */
  version = 0;
  readonly conditional: Conditional;
  private readonly whole: Matrix;
  private wholeVersion = -1;

  constructor(readonly objective: Objective) {
    super(objective.siteCount, objective.wanted);
    this.conditional = new Conditional(this, objective.roundingMargin);
    this.whole = objective.arena.matrix(objective.siteCount);
    this.logVariance = new Float64Array(objective.siteCount);
  }

  /** R on the free sites, given the sites fixed in. With thousands of sites it costs more than some bounds, so it waits to be asked for. */
  get matrix(): Matrix {
    if (this.wholeVersion !== this.version) this.conditional.whole(this.whole);
    this.wholeVersion = this.version;
    return this.whole;
  }

  /** The logarithm of a free site's variance given the sites fixed in. */
  logConditionalVariance(row: number): number {
    return Math.log(this.conditional.diagonal[row]) + this.logVariance[row];
  }

  /** Also fixes out the sites that those fixed in determine. False if only singular designs remain, or none. */
  restrict(fixes: Fixes): boolean {
    const { objective, sites, conditional } = this;
    this.version++;
    if (!this.collect(fixes) || !conditional.update() || hasDeterminedPivot(conditional.factor)) return false;
    this.offset = objective.logDet(conditional.factor, this.fixedIn);
    let fixedAny = false;
    for (let row = 0; row < this.count; row++) {
      this.logVariance[row] = objective.logVariance[sites[row]];
      if (conditional.diagonal[row] > DETERMINED_SHARE) continue;
      fixes[sites[row]] = OUT;
      fixedAny = true;
    }
    return !fixedAny || this.restrict(fixes);
  }
}

/** Enough to make sites singular by the test of `Objective.design`, though their order may hide it. */
export function hasDeterminedPivot(factor: Matrix): boolean {
  for (let i = 0; i < factor.rows; i++) if (factor.get(i, i) ** 2 <= DETERMINED_SHARE) return true;
  return false;
}
