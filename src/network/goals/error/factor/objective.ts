import { BLOCK_SITES } from '../../../../linalg/factor';
import { gram, multiply, updateByProduct } from '../../../../linalg/kernels';
import type { Matrix } from '../../../../linalg/matrix';
import type { Design } from '../../../../search/node';
import type { Kriging } from '../../factor/kriging';
import type { FactorNode } from '../../factor/node';
import type { Additions, FactorObjective, Relaxation, SwapVisitor } from '../../factor/objective';
import { Remainder } from '../remainder';
import { cutoffOfError, TOTAL } from '../scale';
import { ErrorRelaxation, type Masses } from './relaxation';

/**
 * Minus the mean squared error, for C = FFᵀ + D. The true values have the covariance B = FFᵀ + N, where N is D less the
 * sensors' noise. With masses W, and FᵀWF diagonal, G = BWB has the entries
 *
 *     Gᵢⱼ = fᵢᵀ Diag(powers) fⱼ + (wᵢnᵢ + wⱼnⱼ) fᵢ·fⱼ, and wᵢnᵢ² more if i = j        objective(S) = tr(G[S] C[S]⁻¹) − total
 */
export class ErrorObjective implements FactorObjective {
  /** The mean squared error for each unit of the objective. */
  readonly unitVariance: number;
  readonly masses: Masses;
  /** Gⱼⱼ, or NaN until it is needed. */
  private readonly diagonal: Float64Array;
  /** For the design that was last looked at: (Diag(powers) + wᵢnᵢ) fᵢ as columns, G[S], and G[S] K. */
  private readonly pulls: Matrix;
  private readonly among: Matrix;
  private readonly mixed: Matrix;
  private readonly wides: Matrix[];

  constructor(
    private readonly kriging: Kriging,
    size: number,
    sensorVariance: Float64Array | null,
  ) {
    const [{ weights, variances, own, powers, width }, { arena }] = [kriging.factor, kriging];
    const nuggets = own.map((each, site) => Math.max(0, each - (sensorVariance?.[site] ?? 0)));
    this.unitVariance =
      weights.reduce((sum, weight, site) => sum + weight * (variances[site] - own[site] + nuggets[site]), 0) / TOTAL;
    const scaled = (values: Float64Array): Float64Array => values.map((value) => value / this.unitVariance);
    this.masses = { mass: scaled(weights), powers: scaled(powers), nuggets };
    this.diagonal = own.map(() => NaN);
    [this.pulls, this.among, this.mixed] = [arena.matrix(width, size), arena.matrix(size), arena.matrix(size)];
    this.wides = [0, 1, 2].map(() => arena.matrix(size, BLOCK_SITES));
  }

  cutoffFor(value: number, tolerance: number): number {
    return cutoffOfError(value, tolerance);
  }

  design(chosen: number[]): Required<Design> | null {
    const sites = chosen.toSorted((a, b) => a - b);
    if (!this.lookAt(sites)) return null;
    const explained = sites.reduce((sum, _, i) => sum + this.mixed.get(i, i), 0);
    return {
      sites,
      value: Math.min(0, explained - TOTAL),
      roundingError: 4 * Number.EPSILON * TOTAL * (1 + this.kriging.trace),
    };
  }

  additions(pool: ArrayLike<number>): Additions {
    const { kriging } = this;
    const remainder = new Remainder(
      Float64Array.from(pool, (site) => kriging.factor.variances[site]),
      Float64Array.from(pool, (site) => this.diagonalAt(site)),
      (index) => {
        const [r, g] = [new Float64Array(pool.length), new Float64Array(pool.length)];
        this.lookAt([pool[index]]);
        kriging.forBlocks(pool, (block, first) => {
          r.set(kriging.couplings.row(0), first);
          g.set(this.gainRows(block, pool, first).row(0), first);
        });
        return { r, g };
      },
      0,
    );
    return { gainOf: (index) => remainder.gainOf(index), take: (index) => remainder.take(index) };
  }

  /** By the formula of `SwapGains`, a block of sites at a time. */
  swaps(sites: number[], pool: ArrayLike<number> | null, visit: SwapVisitor): void {
    const { kriging, among, mixed } = this;
    const [{ precision, weights, left }, [, rest, x]] = [kriging, this.wides];
    this.lookAt(sites);
    const inverses = sites.map((_, i) => 1 / precision.get(i, i));
    const losses = inverses.map(
      (inverse, i) => sites.reduce((sum, _, k) => sum + precision.get(k, i) * mixed.get(k, i), 0) * inverse,
    );
    const [q, all] = [new Float64Array(BLOCK_SITES), new Float64Array(BLOCK_SITES)];
    kriging.forBlocks(pool, (block, first) => {
      const rows = this.gainRows(block, pool, first);
      updateByProduct(rest.copy(rows), -1, among, weights);
      multiply(x, precision, rest);
      const [{ stride, columns: count }, zs, gs, rests, xs] = [rows, weights.data, rows.data, rest.data, x.data];
      const gains = all.subarray(0, count);
      for (let j = 0; j < count; j++) q[j] = this.diagonalAt(pool ? pool[first + j] : first + j);
      for (let i = 0; i < sites.length; i++)
        for (let j = 0, at = i * stride; j < count; j++, at++) q[j] -= zs[at] * (gs[at] + rests[at]);
      for (let i = 0; i < sites.length; i++) {
        for (let j = 0, at = i * stride, inverse = inverses[i], loss = losses[i]; j < count; j++, at++) {
          const lean = zs[at] * inverse;
          gains[j] = (q[j] + lean * (2 * xs[at] + zs[at] * loss)) / (left[j] + lean * zs[at]) - loss;
        }
        visit(i, gains, first);
      }
    });
  }

  relaxation(node: FactorNode, bound: string): Relaxation {
    return new ErrorRelaxation(node, this.kriging.factor, this.masses, bound === 'shifted');
  }

  private lookAt(sites: number[]): boolean {
    const { kriging, pulls, among, mixed } = this;
    const [{ mass, nuggets, powers }, { columns }] = [this.masses, kriging];
    if (!kriging.lookAt(sites)) return false;
    const { data, stride, rows } = pulls.copy(columns);
    const extras = sites.map((site) => mass[site] * nuggets[site]);
    for (let k = 0; k < rows; k++) for (let i = 0; i < sites.length; i++) data[k * stride + i] *= powers[k] + extras[i];
    multiply(among, pulls, columns);
    gram(mixed, columns);
    sites.forEach((site, i) => {
      for (let j = 0; j < sites.length; j++) among.data[i * among.stride + j] += extras[j] * mixed.get(i, j);
      among.addToDiagonal(i, extras[i] * nuggets[site]);
    });
    multiply(mixed, among, kriging.precision);
    return true;
  }

  /** G between the design and a block, whose couplings are current. */
  private gainRows(block: Matrix, pool: ArrayLike<number> | null, first: number): Matrix {
    const [{ mass, nuggets }, [rows], couplings] = [this.masses, this.wides, this.kriging.couplings.data];
    multiply(rows, this.pulls, block);
    const { data, stride } = rows;
    for (let j = 0; j < rows.columns; j++) {
      const site = pool ? pool[first + j] : first + j;
      for (let at = j, end = rows.rows * stride, extra = mass[site] * nuggets[site]; at < end; at += stride)
        data[at] += extra * couplings[at];
    }
    return rows;
  }

  private diagonalAt(site: number): number {
    if (!Number.isNaN(this.diagonal[site])) return this.diagonal[site];
    const [{ rows, width, variances, own }, { mass, nuggets, powers }] = [this.kriging.factor, this.masses];
    let sum = mass[site] * nuggets[site] * (2 * (variances[site] - own[site]) + nuggets[site]);
    for (let k = 0, at = site * width; k < width; k++, at++) sum += powers[k] * rows[at] * rows[at];
    return (this.diagonal[site] = sum);
  }
}
