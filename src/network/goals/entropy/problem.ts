import { cholesky, columnSquares, invertFactor } from '../../../linalg/kernels';
import type { Block, Matrix } from '../../../linalg/matrix';
import type { SearchProblem } from '../../../search/contracts';
import type { FeasibleSet } from '../../../search/feasibleSet';
import type { Incumbent } from '../../../search/incumbent';
import type { Fixes } from '../../../search/node';
import type { Objective } from '../determinant/objective';
import { SelectionProblem } from '../determinant/selectionProblem';
import { Subproblem } from '../determinant/subproblem';
import type { StructureBound } from './structure/structureBound';

/** Beyond this, the diagonal of an inverse is too inexact to say which one site to leave out. */
const MAX_TRUSTED_PRECISION = 1e6;

/** Maximum-entropy sampling as the search sees it. */
export class EntropyProblem extends SelectionProblem implements SearchProblem {
  readonly node: Subproblem;
  private readonly factor: Matrix;
  private readonly inverseFactor: Matrix;
  private readonly precision: Block;

  constructor(
    objective: Objective,
    rootFixes: Fixes,
    feasible: FeasibleSet,
    private readonly structure: StructureBound | null,
    readonly symmetries: Int32Array[],
  ) {
    super(objective, rootFixes, feasible);
    this.node = new Subproblem(objective);
    this.factor = objective.arena.matrix(objective.size + 1);
    this.inverseFactor = objective.arena.matrix(objective.size + 1);
    this.precision = objective.arena.vector(objective.size + 1);
  }

  solveOutright(incumbent: Incumbent): boolean {
    const { node } = this;
    if (node.size === 0 || node.size === node.count) this.offerWith(() => node.size > 0, incumbent);
    else if (node.size === 1) this.takeOne(incumbent);
    else return node.size === node.count - 1 && this.leaveOneOut(incumbent);
    return true;
  }

  boundByStructure(fixes: Fixes, incumbent: Incumbent): number {
    return this.structure?.bound(fixes, incumbent) ?? Infinity;
  }

  private takeOne(incumbent: Incumbent): void {
    const { node } = this;
    this.offerBestRows((row) => node.offset + node.logConditionalVariance(row), true, incumbent);
  }

  /** Leaving out a site multiplies the determinant by its diagonal entry of the inverse. */
  private leaveOneOut(incumbent: Incumbent): boolean {
    const { node, factor, inverseFactor, precision } = this;
    if (!cholesky(factor.copy(node.matrix))) return false;
    invertFactor(inverseFactor, factor);
    columnSquares(precision, inverseFactor);
    for (let row = 0; row < node.count; row++) if (!(precision.data[row] < MAX_TRUSTED_PRECISION)) return false;
    const whole = node.offset + node.objective.logDet(factor, node.sites);
    this.offerBestRows((row) => whole + Math.log(precision.data[row]) - node.logVariance[row], false, incumbent);
    return true;
  }

  /** Of the designs that differ in the one row that they take, or leave out. */
  private offerBestRows(valueOf: (row: number) => number, isTaken: boolean, incumbent: Incumbent): void {
    const { threshold } = incumbent.shortlist;
    const better: { row: number; value: number }[] = [];
    for (let row = 0; row < this.node.count; row++) {
      const value = valueOf(row);
      if (value > threshold) better.push({ row, value });
    }
    for (const { row, value } of better.sort((a, b) => b.value - a.value))
      if (value > incumbent.shortlist.threshold) this.offerWith((other) => (other === row) === isTaken, incumbent);
  }
}
