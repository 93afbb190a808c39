import { cholesky, columnSquares, invertFactor } from '../../linalg/kernels';
import type { Block, Matrix } from '../../linalg/matrix';
import type { SearchProblem } from '../../search/contracts';
import type { FeasibleSet } from '../../search/feasibleSet';
import type { Design, Fixes } from '../../search/node';
import type { Field } from './field';
import { SelectionProblem } from './selectionProblem';
import { hasDeterminedPivot, Subproblem } from './subproblem';

/** Beyond this, the diagonal of an inverse is too inexact to say which one site to leave out. */
const MAX_TRUSTED_PRECISION = 1e6;

/** Maximum-entropy sampling as the search sees it. */
export class EntropyProblem extends SelectionProblem implements SearchProblem {
  readonly node: Subproblem;
  private readonly factor: Matrix;
  private readonly inverseFactor: Matrix;
  private readonly precision: Block;

  constructor(field: Field, rootFixes: Fixes, feasible: FeasibleSet) {
    super(field, rootFixes, feasible);
    this.node = new Subproblem(field);
    this.factor = field.arena.matrix(field.size + 1);
    this.inverseFactor = field.arena.matrix(field.size + 1);
    this.precision = field.arena.vector(field.size + 1);
  }

  restrict(fixes: Fixes): boolean {
    return this.feasible.propagate(fixes, this.size) && this.node.restrict(fixes);
  }

  solveOutright(): Design | null | 'needs-search' {
    const { node } = this;
    if (node.size === 0)
      return this.outright(
        this.designWith(node, () => false),
        true,
      );
    if (node.size === node.count) return this.outright(this.takeAll(), true);
    if (node.size === 1) {
      const best = bestRow(node.count, (row) => node.logConditionalVariance(row));
      return this.outright(
        this.designWith(node, (row) => row === best),
        false,
      );
    }
    return node.size === node.count - 1 ? this.leaveOneOut() : 'needs-search';
  }

  private takeAll(): Design | null {
    const isRegular = cholesky(this.factor.copy(this.node.matrix)) && !hasDeterminedPivot(this.factor);
    return isRegular ? this.designWith(this.node, () => true) : null;
  }

  /** Leaving out a site multiplies the determinant by its diagonal entry of the inverse. */
  private leaveOneOut(): Design | null | 'needs-search' {
    const { node, factor, inverseFactor, precision } = this;
    if (!cholesky(factor.copy(node.matrix))) return 'needs-search';
    invertFactor(inverseFactor, factor);
    columnSquares(precision, inverseFactor);
    for (let row = 0; row < node.count; row++)
      if (!(precision.data[row] < MAX_TRUSTED_PRECISION)) return 'needs-search';
    const leftOut = bestRow(node.count, (row) => Math.log(precision.data[row]) - node.logVariance[row]);
    return this.outright(
      this.designWith(node, (row) => row !== leftOut),
      false,
    );
  }
}

function bestRow(count: number, score: (row: number) => number): number {
  let best = 0;
  for (let row = 1; row < count; row++) if (score(row) > score(best)) best = row;
  return best;
}
