import { Arena } from './arena';
import type { Covariance } from './covariance';
import { BLOCK_SITES, type Factor, FactorBlocks } from './factor';
import { multiply } from './kernels';
import type { Matrix } from './matrix';
import { dotAt } from './vectors';

export class FactorCovariance implements Covariance {
  readonly order: number;
  private work: { blocks: FactorBlocks; left: Matrix; products: Matrix } | undefined;

  constructor(readonly factor: Factor) {
    this.order = factor.own.length;
  }

  diagonal(): Float64Array {
    return this.factor.variances.slice();
  }

  block(rows: ArrayLike<number>, columns: ArrayLike<number>): Float64Array {
    const { blocks, left, products } = (this.work ??= this.allocate());
    const [block, width] = [new Float64Array(rows.length * columns.length), columns.length];
    for (let top = 0; top < rows.length; top += BLOCK_SITES) {
      const some = Array.prototype.slice.call(rows, top, top + BLOCK_SITES) as number[];
      blocks.gather(left, some);
      blocks.forColumns(columns, (right, first) => {
        multiply(products, left, right);
        some.forEach((site, i) => {
          const start = (top + i) * width + first;
          block.set(products.row(i), start);
          for (let j = 0; j < right.columns; j++)
            if (columns[first + j] === site) block[start + j] = this.factor.variances[site];
        });
      });
    }
    return block;
  }

  product(vector: Float64Array): Float64Array {
    const { rows, width, own } = this.factor;
    const inner = new Float64Array(width);
    vector.forEach((entry, site) => {
      for (let k = 0, start = site * width; k < width; k++) inner[k] += entry * rows[start + k];
    });
    return vector.map((entry, site) => own[site] * entry + dotAt(inner, rows, site * width));
  }

  private allocate(): NonNullable<FactorCovariance['work']> {
    const arena = new Arena();
    return {
      blocks: new FactorBlocks(arena, this.factor),
      ...{ left: arena.matrix(this.factor.width, BLOCK_SITES), products: arena.matrix(BLOCK_SITES) },
    };
  }
}
