import { cholesky, columnSquares, invertFactor } from '../../linalg/kernels';
import type { Block, Matrix } from '../../linalg/matrix';
import type { SearchProblem } from '../../search/contracts';
import { betterDesign, type Design, type Fixes } from '../../search/node';
import type { Field } from './field';
import { dualGreedy } from './heuristics/dualGreedy';
import { Greedy } from './heuristics/greedy';
import { Interchange } from './heuristics/interchange';
import { hasDeterminedPivot, Subproblem } from './subproblem';
import { twinClasses } from './twins';

/** Beyond this, the diagonal of an inverse is too inexact to say which one site to leave out. */
const MAX_TRUSTED_PRECISION = 1e6;

/** Maximum-entropy sampling as the search sees it. */
export class EntropyProblem implements SearchProblem {
  readonly siteCount: number;
  readonly size: number;
  readonly twinClass: Int32Array;
  readonly node: Subproblem;
  private readonly greedy: Greedy;
  private readonly interchange: Interchange;
  private readonly factor: Matrix;
  private readonly inverseFactor: Matrix;
  private readonly precision: Block;

  constructor(
    private readonly field: Field,
    private readonly rootFixes: Fixes,
  ) {
    this.siteCount = field.siteCount;
    this.size = field.size;
    this.twinClass = twinClasses(field);
    this.node = new Subproblem(field);
    this.greedy = new Greedy(field, rootFixes);
    this.interchange = new Interchange(field, rootFixes);
    this.factor = field.arena.matrix(field.size + 1);
    this.inverseFactor = field.arena.matrix(field.size + 1);
    this.precision = field.arena.vector(field.size + 1);
  }

  restrict(fixes: Fixes): boolean {
    return this.node.restrict(fixes);
  }

  solveOutright(): Design | null | 'needs-search' {
    const { node } = this;
    if (node.size === 0) return this.designWith(() => false);
    if (node.size === node.count) return this.takeAll();
    if (node.size === 1) {
      const best = this.bestRow((row) => node.logConditionalVariance(row));
      return this.designWith((row) => row === best);
    }
    return node.size === node.count - 1 ? this.leaveOneOut() : 'needs-search';
  }

  startingDesign(): Design | null {
    const starts = [this.greedy.byVariance(), dualGreedy(this.field, this.rootFixes)];
    return starts.map((sites) => this.polish(sites)).reduce(betterDesign);
  }

  designNear(x: Float64Array): Design | null {
    return this.polish(this.greedy.byShare(x));
  }

  private polish(sites: number[]): Design | null {
    return sites.length === this.size ? this.interchange.improve(sites) : null;
  }

  private takeAll(): Design | null {
    const isRegular = cholesky(this.factor.copy(this.node.matrix)) && !hasDeterminedPivot(this.factor);
    return isRegular ? this.designWith(() => true) : null;
  }

  /** Leaving out a site multiplies the determinant by its diagonal entry of the inverse. */
  private leaveOneOut(): Design | null | 'needs-search' {
    const { node, factor, inverseFactor, precision } = this;
    if (!cholesky(factor.copy(node.matrix))) return 'needs-search';
    invertFactor(inverseFactor, factor);
    columnSquares(precision, inverseFactor);
    for (let row = 0; row < node.count; row++)
      if (!(precision.data[row] < MAX_TRUSTED_PRECISION)) return 'needs-search';
    const leftOut = this.bestRow((row) => Math.log(precision.data[row]) - node.logVariance[row]);
    return this.designWith((row) => row !== leftOut);
  }

  private bestRow(score: (row: number) => number): number {
    let best = 0;
    for (let row = 1; row < this.node.count; row++) if (score(row) > score(best)) best = row;
    return best;
  }

  private designWith(takes: (row: number) => boolean): Design | null {
    const { fixedIn, fixedInCount, sites, count } = this.node;
    const taken = sites.subarray(0, count).filter((_, row) => takes(row));
    return this.field.design([...fixedIn.subarray(0, fixedInCount), ...taken]);
  }
}
