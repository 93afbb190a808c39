import type { Outage } from '../../../common/outages';
import { Arena } from '../../../linalg/arena';
import { cholesky, columnSquares, invertFactor, multiply, solveFactor } from '../../../linalg/kernels';
import type { Block, Matrix } from '../../../linalg/matrix';
import type { Design } from '../../../search/node';
import type { Problem } from '../contracts';
import { type Estimated, estimatedRegion, estimatedSites } from './estimated';
import { TOTAL } from './scale';

/** In a singular matrix, a site with no more than this share of its variance left is known exactly. */
const KNOWN_SHARE = 1e-10;

/**
 * The error of simple kriging. Each site is scaled to a variance of 1. R holds the correlations of the readings, and B
 * their covariances with the true values, which is R less the sensors' own noise. With `mass` m,
 *
 *     left(S, j) = Bⱼⱼ − B[S,j]ᵀ R[S]⁻¹ B[S,j]        objective(S) = −Σ mⱼ left(S, j)
 *
 * Under outages it is the mean over the patterns, each with the sites of S that report. A singular matrix gets the
 * rounding of its input as a nugget, so that every design has a value.
 */
export class ErrorModel {
  readonly siteCount: number;
  readonly size: number;
  /** The places whose error counts, and the mass of each. */
  readonly estimated: Estimated;
  readonly mass: Float64Array;
  /** The mean squared error for each unit of the objective. */
  readonly unitVariance: number;
  /** For each site: one over its standard deviation, and its sensor's share of its variance. */
  readonly scale: Float64Array;
  readonly noiseShare: Float64Array;
  readonly nugget: number;
  readonly knownShare: number;
  /** Without outages, one pattern in which all report. */
  readonly patterns: Outage[];
  readonly hasOutages: boolean;
  private readonly factor: Matrix;
  private readonly inverse: Matrix;
  private readonly whitened: Matrix;
  private readonly coefficients: Matrix;
  private readonly squares: Block;

  constructor(readonly problem: Problem) {
    const { covariance, sensorVariance, outages, targets, region, isRegular, noise } = problem;
    const [n, variances] = [(this.siteCount = covariance.order), covariance.diagonal()];
    this.size = problem.size === 'any' ? n : problem.size;
    this.scale = variances.map((variance) => (variance > 0 ? 1 / Math.sqrt(variance) : 0));
    this.noiseShare = variances.map((variance, site) => (sensorVariance?.[site] ?? 0) / (variance || 1));
    [this.nugget, this.knownShare] = isRegular ? [0, 0] : [2 * noise, KNOWN_SHARE];
    this.hasOutages = outages.length > 0;
    this.patterns = this.hasOutages ? outages : [{ share: 1, reports: new Uint8Array(n).fill(1) }];

    this.estimated = region && targets.length === 0 ? estimatedRegion(this, region) : estimatedSites(this, variances);
    const { parts, trueShares } = this.estimated;
    this.unitVariance = parts.reduce((sum, part, j) => sum + part * trueShares[j], 0) / TOTAL;
    this.mass = parts.map((part) => part / this.unitVariance);

    const [arena, width] = [new Arena(), Math.max(n, parts.length)];
    [this.factor, this.inverse] = [arena.matrix(this.size), arena.matrix(this.size)];
    [this.whitened, this.coefficients] = [arena.matrix(this.size, width), arena.matrix(this.size, width)];
    this.squares = arena.vector(width);
  }

  /** Bⱼⱼ. */
  trueShare(site: number): number {
    return 1 + this.nugget - this.noiseShare[site];
  }

  /** A block of R or of B, row-major. A constant site has a 1 on the diagonal and nothing else. */
  block(matrix: 'R' | 'B', rows: ArrayLike<number>, columns: ArrayLike<number>): Float64Array {
    const [{ scale }, entries, width] = [this, this.problem.covariance.block(rows, columns), columns.length];
    for (let i = 0; i < rows.length; i++) {
      const site = rows[i];
      const diagonal = matrix === 'R' ? 1 + this.nugget : this.trueShare(site);
      for (let j = 0, at = i * width; j < width; j++, at++)
        entries[at] = columns[j] === site ? diagonal : entries[at] * scale[site] * scale[columns[j]];
    }
    return entries;
  }

  /** Null only if the arithmetic fails. */
  design(chosen: number[]): Required<Design> | null {
    const { estimated, mass, whitened, inverse, coefficients, squares } = this;
    const sites = chosen.toSorted((a, b) => a - b);
    const couplings = estimated.fromSites(sites);
    const [correlations, m] = [this.block('R', sites, sites), mass.length];
    const isExact = new Uint8Array(this.siteCount);
    let [value, roundingError] = [0, 0];
    for (const { share, reports } of this.patterns) {
      const rows = [...sites.keys()].filter((row) => reports[sites[row]]);
      const factor = this.factor.zeros(rows.length, rows.length);
      whitened.zeros(rows.length, m);
      rows.forEach((row, i) => {
        for (let k = i; k < rows.length; k++) factor.set(i, k, correlations[row * sites.length + rows[k]]);
        whitened.data.set(couplings.subarray(row * m, (row + 1) * m), i * whitened.stride);
      });
      if (!cholesky(factor)) return null;
      solveFactor(whitened, factor);
      columnSquares(squares, whitened);
      const explained = squares.data.slice(0, m);
      invertFactor(inverse, factor);
      multiply(coefficients, inverse, whitened);
      columnSquares(squares, coefficients);

      for (const site of sites) isExact[site] = Number(reports[site] && this.noiseShare[site] === 0);
      for (let j = 0; j < m; j++) {
        const left = estimated.trueShares[j] - explained[j];
        if (
          (estimated.sites[j] >= 0 && isExact[estimated.sites[j]]) ||
          (this.knownShare > 0 && left <= this.knownShare)
        )
          continue;
        value -= share * mass[j] * Math.max(0, left);
        // An error of ε in each entry moves what is left by ε times the squared kriging weights.
        roundingError += share * mass[j] * 2 * Number.EPSILON * (1 + squares.data[j]);
      }
    }
    return { sites, value, roundingError };
  }

  /** As in `AssessedDesign`: of the readings, and with every chosen site reporting. */
  varianceLeft(sites: number[]): Float64Array {
    const { factor, inverse, whitened, squares, siteCount: n } = this;
    const all = [...this.scale.keys()];
    cholesky(factor.load(this.block('R', sites, sites), sites.length, sites.length));
    solveFactor(whitened.load(this.block('R', sites, all), sites.length, n), factor);
    columnSquares(squares, whitened);
    const left = this.scale.map((scale, site) => (scale > 0 ? Math.max(0, 1 - squares.data[site]) : 0));
    invertFactor(inverse, factor);
    columnSquares(squares, inverse);
    sites.forEach((site, row) => (left[site] = Math.min(1, 1 / squares.data[row])));
    return left;
  }
}
