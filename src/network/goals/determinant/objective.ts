import { Arena } from '../../../linalg/arena';
import { type Covariance, DenseCovariance } from '../../../linalg/covariance';
import {
  cholesky,
  choleskyPrefix,
  columnSquares,
  invertFactor,
  logDetOfFactor,
  solveFactor,
  updateByGram,
} from '../../../linalg/kernels';
import type { Block, Matrix } from '../../../linalg/matrix';
import { rankTolerance } from '../../../linalg/rank';
import { standardise } from '../../../linalg/standardise';
import type { Design, Size } from '../../../search/node';
import type { Problem } from '../contracts';
import { CORRELATION_ERROR, DETERMINED_SHARE } from './tolerances';

/**
 * Values designs by sign·ldet C[S], less ldet C_T[S] if there are targets. It holds C as correlations R and variances
 * v, so that no tolerance depends on a site's units: ldet C[S] = ldet R[S] + Σ ln v[i] over i ∈ S.
 */
export class Objective {
  readonly arena = new Arena();
  /** The most sites that a design can have. */
  readonly size: number;
  readonly siteCount: number;
  readonly wanted: Size;
  readonly targets: number[];
  readonly correlation: Matrix;
  readonly variance: Float64Array;
  readonly logVariance: Float64Array;
  /** With targets: C_T, the covariance given them. A design's value is then ldet C[S] − ldet C_T[S]. */
  readonly given: Objective | null;
  /** Added to the diagonal of R, this makes it positive definite despite the `noise` of the input and our own rounding. */
  readonly nugget: number;
  /** Added to the diagonal of R at each node, so that a bound also covers the designs that rounding undervalues. */
  readonly roundingMargin: number;
  private readonly isWellConditioned: boolean;
  private readonly factor: Matrix;
  private readonly inverseFactor: Matrix;
  private readonly precision: Block;

  constructor(
    {
      covariance,
      size: wanted,
      targets,
      noise,
      isWellConditioned,
    }: Pick<Problem, 'covariance' | 'size' | 'targets' | 'noise' | 'isWellConditioned'>,
    readonly sign: 1 | -1 = 1,
  ) {
    const siteCount = (this.siteCount = covariance.order);
    [this.wanted, this.targets] = [wanted, targets];
    const size = (this.size = wanted === 'any' ? siteCount : wanted);
    this.nugget = 2 * Math.max(noise, rankTolerance(siteCount));
    this.isWellConditioned = isWellConditioned;
    this.roundingMargin = isWellConditioned ? 0 : 2 * this.sign * CORRELATION_ERROR;
    this.correlation = this.arena.matrix(siteCount);
    this.factor = this.arena.matrix(size);
    this.inverseFactor = this.arena.matrix(isWellConditioned ? 0 : size);
    this.precision = this.arena.vector(size);
    this.variance = standardise(this.correlation, covariance);
    this.logVariance = this.variance.map(Math.log);
    this.given =
      targets.length > 0
        ? new Objective({ covariance: this.givenTargets(), size, targets: [], noise: 0, isWellConditioned: true })
        : null;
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

  /**
   * Values sites from the original matrix, as every incumbent must be. Null if they are singular, and this is the one
   * test of that: the trace of R[S]⁻¹ reaches 1/DETERMINED_SHARE. Unlike a pivot, the trace is the same in any order.
   */
  design(unsorted: Iterable<number>): Design | null {
    const sites = [...unsorted].sort((a, b) => a - b);
    const factor = this.factorOf(sites, sites.length);
    const known = this.given ? this.given.design(sites) : { value: 0 };
    if (!factor || !known) return null;
    const value = this.sign * this.logDet(factor, sites) - known.value;
    if (this.isWellConditioned) return { sites, value };
    const trace = this.precisionsOf(factor).reduce((sum, precision) => sum + precision, 0);
    return trace * DETERMINED_SHARE < 1 ? { sites, value, roundingError: CORRELATION_ERROR * trace } : null;
  }

  /** Of singular sites, the one that the others determine most exactly, and the last of equals. */
  determinedAmong(sites: number[]): number {
    const { factor, correlation } = this;
    const regular = choleskyPrefix(factor.gather(correlation, sites, sites.length, sites, sites.length));
    if (regular < sites.length) return sites[regular];
    const precisions = this.precisionsOf(factor);
    const highest = Math.max(...precisions);
    return sites[precisions.findLastIndex((precision) => precision >= highest / 2)];
  }

  /** The diagonal of R[S]⁻¹: one over the share of each site's variance that the others leave. */
  private precisionsOf(factor: Matrix): Float64Array {
    invertFactor(this.inverseFactor, factor);
    columnSquares(this.precision, this.inverseFactor);
    return this.precision.data.subarray(0, factor.rows);
  }

  private givenTargets(): Covariance {
    const { correlation, targets, siteCount: n } = this;
    const count = targets.length;
    const all = [...this.variance.keys()];
    const arena = new Arena();
    const rest = arena.matrix(n);
    const factor = arena.matrix(count);
    const coupling = arena.matrix(count, n);
    if (!cholesky(factor.gather(correlation, targets, count, targets, count)))
      throw new Error('The targets are singular.');
    solveFactor(coupling.gather(correlation, targets, count, all, n), factor);
    updateByGram(rest.copy(correlation), -1, coupling);
    // What rounding leaves at a site that the targets determine may be below 0.
    const scales = this.variance.map((variance, site) =>
      rest.get(site, site) > 0 && !targets.includes(site) ? Math.sqrt(variance) : 0,
    );
    const entries = rest.unload().map((entry, k) => entry * (scales[Math.floor(k / n)] * scales[k % n]));
    return new DenseCovariance(entries, n);
  }
}
