import { cholesky, gram, invertFactor, logDetOfFactor } from '../../../linalg/kernels';
import type { Matrix } from '../../../linalg/matrix';
import { type Fixes } from '../../../search/node';
import { NodeSites } from '../../../search/nodeSites';
import type { Objective } from '../determinant/objective';

/** Times the traces of the inverses: more than rounding can move a log-determinant that is made of them. */
const ERROR_PER_TRACE = 8 * Number.EPSILON;

/** One of a node's two matrices, C or C_T, on its free sites and given those fixed in. Both have the units of R. */
export interface Half {
  /** UᵀU is the matrix. */
  factor: Matrix;
  inverse: Matrix;
}

/** value(S) = offset + ldet plain[S] − ldet given[S], for S among the free sites. */
export class InformationNode extends NodeSites {
  readonly plain: Half;
  readonly given: Half;
  /** The values of the sites fixed in, and of those with all free sites. */
  offset = 0;
  total = 0;
  /** Each plane is raised by this. */
  roundingError = 0;
  /** R given the targets. */
  private readonly conditional: Matrix;
  private readonly order: Int32Array;
  private readonly rows: Int32Array;
  private readonly scratch: Matrix;

  constructor(readonly objective: Objective) {
    super(objective.siteCount, objective.wanted);
    const { arena, siteCount: n, given } = objective;
    [this.order, this.rows] = [new Int32Array(n), new Int32Array(n)];
    [this.plain, this.given] = [0, 1].map(() => ({ factor: arena.matrix(n), inverse: arena.matrix(n) }));
    [this.scratch, this.conditional] = [arena.matrix(n), arena.matrix(n)];
    if (!given) throw new Error('Remote sampling needs targets.');
    const left = given.variance.map((variance, site) => Math.sqrt(variance / objective.variance[site]) || 0);
    for (let i = 0; i < n; i++)
      for (let j = 0; j < n; j++) this.conditional.set(i, j, given.correlation.get(i, j) * (left[i] * left[j]));
  }

  /** False if no design is left. */
  restrict(fixes: Fixes): boolean {
    if (!this.collect(fixes)) return false;
    this.order.set(this.fixedIn.subarray(0, this.fixedInCount));
    this.order.set(this.sites.subarray(0, this.count), this.fixedInCount);
    for (let i = 0; i < this.count; i++) this.rows[i] = this.fixedInCount + i;
    this.offset = this.total = this.roundingError = 0;
    this.factorise(this.plain, this.objective.correlation, 1);
    this.factorise(this.given, this.conditional, -1);
    return true;
  }

  /** With the sites fixed in first, the rest of the factor is that of the Schur complement. */
  private factorise({ factor, inverse }: Half, source: Matrix, sign: 1 | -1): void {
    const { scratch, order, rows, count } = this;
    const all = this.fixedInCount + count;
    // A principal block of a matrix that was checked to be well away from singular.
    if (!cholesky(scratch.gather(source, order, all, order, all)))
      throw new Error('A node of a regular problem is singular.');
    factor.gather(scratch, rows, count, rows, count);
    for (let i = 1; i < count; i++) factor.data.fill(0, i * factor.stride, i * factor.stride + i);
    const logDet = logDetOfFactor(scratch);
    this.total += sign * logDet;
    this.offset += sign * (logDet - logDetOfFactor(factor));
    invertFactor(scratch, factor);
    gram(inverse, scratch, 'lower');
    for (let i = 0; i < count; i++) this.roundingError += ERROR_PER_TRACE * inverse.get(i, i);
  }
}
