import { gram } from '../../../../linalg/kernels';
import type { Matrix } from '../../../../linalg/matrix';
import { minimise } from '../../../../optimize/quasiNewton';
import type { SideRow } from '../../../../optimize/sideRows';
import type { Bound, Plane, Round } from '../../../../search/contracts';
import { EVALUATIONS, partialLogDet, RowPrices } from '../../determinant/spectrum';
import type { InformationNode } from '../node';

/**
 * The spectral bound of Anstreicher, Fampa, Lee and Williams (2001), minimised over the scaling v of each site and the
 * multipliers π, which the warm start holds in that order. With u = Aᵀπ, it takes the largest eigenvalues of C under
 * the scaling v − u, and the smallest of C_T under v.
 */
export class SpectralBound implements Bound {
  private readonly matrices: Matrix[];
  private readonly prices: RowPrices;
  private readonly shares: Float64Array[];

  constructor(
    private readonly node: InformationNode,
    private readonly rows: SideRow[],
  ) {
    const { arena, siteCount } = node.objective;
    this.matrices = [arena.matrix(siteCount), arena.matrix(siteCount)];
    this.shares = [0, 1].map(() => new Float64Array(siteCount));
    this.prices = new RowPrices(node, rows);
  }

  coldStart(): Float32Array {
    return new Float32Array(this.node.objective.siteCount + this.rows.length);
  }

  evaluate(warm: Float32Array, { effort, cutoff }: Round, plane: Plane): boolean {
    const { sites, count, objective, plain, given } = this.node;
    [plain, given].forEach(({ factor }, k) => gram(this.matrices[k], factor));
    const places = [...sites.subarray(0, count), ...this.rows.map((_, k) => objective.siteCount + k)];
    const point = Float64Array.from(places, (place) => warm[place]);
    minimise((at, gradient) => this.boundAt(at, gradient), point, EVALUATIONS[effort], cutoff);
    places.forEach((place, k) => (warm[place] = point[k]));
    plane.constant = this.boundAt(point, point.slice());
    for (let i = 0; i < count; i++) plane.x[sites[i]] = Math.min(1, this.shares[0][i]);
    return true;
  }

  improve(): boolean {
    return false;
  }

  private boundAt(point: Float64Array, gradient: Float64Array): number {
    const { count, size, offset, roundingError } = this.node;
    const { matrices, shares, prices } = this;
    const v = Array.from(point.subarray(0, count));
    const u = prices.pushOf(point.subarray(count));
    const largest = partialLogDet(
      (i, j) => matrices[0].get(i, j),
      v.map((value, i) => value - u[i]),
      size,
      'largest',
      shares[0],
    );
    const smallest = partialLogDet((i, j) => matrices[1].get(i, j), v, size, 'smallest', shares[1]);
    for (let i = 0; i < count; i++) gradient[i] = shares[0][i] - shares[1][i];
    return offset + roundingError + largest - smallest + prices.total(shares[0], gradient.subarray(count));
  }
}
