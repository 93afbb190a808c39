import type { Covariance } from '../../../../linalg/covariance';
import { BLOCK_SITES } from '../../../../linalg/factor';
import { logDetOfFactor } from '../../../../linalg/kernels';
import type { Design } from '../../../../search/node';
import { CORRELATION_ERROR } from '../../determinant/tolerances';
import type { Kriging } from '../../factor/kriging';
import type { FactorNode } from '../../factor/node';
import type { Additions, FactorObjective, Relaxation, SwapVisitor } from '../../factor/objective';
import { EntropyRelaxation } from './relaxation';

/** ldet C[S], for C = FFᵀ + D. */
export class EntropyObjective implements FactorObjective {
  constructor(
    private readonly kriging: Kriging,
    private readonly covariance: Covariance,
  ) {}

  design(chosen: number[]): Required<Design> | null {
    const [{ kriging }, sites] = [this, chosen.toSorted((a, b) => a - b)];
    if (!kriging.lookAt(sites)) return null;
    return { sites, value: logDetOfFactor(kriging.root), roundingError: CORRELATION_ERROR * kriging.trace };
  }

  /** A site adds the logarithm of the variance that it has left. */
  additions(pool: ArrayLike<number>): Additions {
    const { variances, own } = this.kriging.factor;
    const [left, loadings]: [Float64Array, Float64Array[]] = [Float64Array.from(pool, (site) => variances[site]), []];
    return {
      gainOf: (index) => Math.log(Math.max(own[pool[index]], left[index])),
      take: (index) => {
        const [row, root] = [this.covariance.block([pool[index]], pool), Math.sqrt(left[index])];
        for (const earlier of loadings)
          for (let j = 0, share = earlier[index]; j < row.length; j++) row[j] -= share * earlier[j];
        for (let j = 0; j < row.length; j++) left[j] -= (row[j] /= root) ** 2;
        loadings.push(row);
      },
    };
  }

  /** Swapping i for j multiplies the determinant by Zᵢⱼ² + Kᵢᵢ rⱼ. The gain is that less 1, which spares the logarithms. */
  swaps(sites: number[], pool: ArrayLike<number> | null, visit: SwapVisitor): void {
    const [{ kriging }, all] = [this, new Float64Array(BLOCK_SITES)];
    const { weights, precision, left } = kriging;
    kriging.lookAt(sites);
    kriging.forBlocks(pool, ({ columns }, first) => {
      const [gains, z] = [all.subarray(0, columns), weights.data];
      for (let i = 0; i < sites.length; i++) {
        for (let j = 0, at = i * weights.stride, own = precision.get(i, i); j < columns; j++, at++)
          gains[j] = z[at] * z[at] + own * left[j] - 1;
        visit(i, gains, first);
      }
    });
  }

  relaxation(node: FactorNode): Relaxation {
    return new EntropyRelaxation(node, this.kriging);
  }
}
