import { Arena } from '../../linalg/arena';
import { cholesky, logDetOfFactor } from '../../linalg/kernels';
import type { Matrix } from '../../linalg/matrix';
import { standardise } from '../../linalg/standardise';
import type { Design } from '../../search/node';

/** The covariance C as correlations R and variances v: ldet C[S] = ldet R[S] + Σ ln v[i] over i ∈ S. */
export class Field {
  readonly arena = new Arena();
  readonly correlation: Matrix;
  readonly variance: Float64Array;
  readonly logVariance: Float64Array;
  private readonly factor: Matrix;

  constructor(
    covariance: Float64Array,
    readonly siteCount: number,
    /** Sites in a design. */
    readonly size: number,
  ) {
    this.correlation = this.arena.matrix(siteCount);
    this.factor = this.arena.matrix(size);
    this.variance = standardise(this.correlation, covariance, siteCount);
    this.logVariance = this.variance.map(Math.log);
  }

  /** The Cholesky factor of R on the first `count` of these sites, valid until the next call. Null if singular. */
  factorOf(sites: ArrayLike<number>, count: number): Matrix | null {
    return cholesky(this.factor.gather(this.correlation, sites, count, sites, count)) ? this.factor : null;
  }

  /** ldet C on the sites whose factor this is. */
  logDet(factor: Matrix, sites: ArrayLike<number>): number {
    let value = logDetOfFactor(factor);
    for (let i = 0; i < factor.rows; i++) value += this.logVariance[sites[i]];
    return value;
  }

  /** Values sites from the original matrix, as every incumbent must be. */
  design(unsorted: Iterable<number>): Design | null {
    const sites = [...unsorted].sort((a, b) => a - b);
    const factor = this.factorOf(sites, sites.length);
    return factor && { sites, value: this.logDet(factor, sites) };
  }
}
