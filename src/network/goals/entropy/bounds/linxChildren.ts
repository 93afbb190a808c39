import { linxChild } from '../../../../linalg/kernels';
import type { Block } from '../../../../linalg/matrix';
import type { ChildBounds, PlaneSummary } from '../../../../search/contracts';
import type { Subproblem } from '../../determinant/subproblem';
import type { LinxSystem } from './linxSystem';

/** A child that moves x by less than this keeps the node's bound, since it would gain next to nothing. */
const LEAST_MOVE = 0.1;

/**
 * Bounds both children of every site, each by a rank-two change of the node's own plane. At good weights nearly all
 * slopes are level, so the plane alone fixes almost nothing. These bounds fix a third of the sites, for O(n²) in all.
 */
export class LinxChildren {
  /** Weights that make the column which the plane takes at each site count 1, and the other less. */
  private readonly columns: { a: Block; b: Block; p: Block; q: Block };
  private readonly scratch: Block;

  constructor(
    private readonly node: Subproblem,
    private readonly system: LinxSystem,
  ) {
    const { arena, siteCount: n } = node.objective;
    this.columns = { a: arena.vector(n), b: arena.vector(n), p: system.p, q: system.q };
    this.scratch = arena.vector(4 * n + 4);
  }

  /** `d` is twice the plane's slope at each row, and `x` its share. */
  bound(d: Float64Array, x: Float64Array, { bound, level }: PlaneSummary, { ifIn, ifOut }: ChildBounds): void {
    const { system, columns, scratch } = this;
    const { count, sites } = this.node;
    const a = columns.a.data;
    const b = columns.b.data;
    const p = system.p.data;
    const q = system.q.data;
    const { cwc, cw, wc, w } = system.formProducts();
    for (let i = 0; i < count; i++) {
      const odds = Math.exp(d[i] - 2 * level);
      a[i] = Math.min(1, odds) / p[i];
      b[i] = Math.min(1, 1 / odds) / q[i];
    }
    for (let j = 0; j < count; j++) {
      ifIn[sites[j]] = ifOut[sites[j]] = bound;
      if (x[j] < 1 - LEAST_MOVE) {
        const ratio = a[j] * p[j] * linxChild(scratch, j, columns, cwc, wc, cw, w, p[j], cw.get(j, j), q[j]);
        ifIn[sites[j]] += Math.log(ratio) / 2;
      }
      if (x[j] > LEAST_MOVE) {
        const ratio = b[j] * q[j] * linxChild(scratch, j, columns, wc, cwc, w, cw, q[j], cw.get(j, j), p[j]);
        ifOut[sites[j]] += Math.log(ratio) / 2;
      }
    }
  }
}
