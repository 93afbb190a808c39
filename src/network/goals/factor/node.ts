import type { Arena } from '../../../linalg/arena';
import { type Factor, FactorBlocks } from '../../../linalg/factor';
import { cholesky, invertFactor, updateByGram } from '../../../linalg/kernels';
import type { Matrix } from '../../../linalg/matrix';
import type { Fixes } from '../../../search/node';
import { NodeSites } from '../../../search/nodeSites';

export class FactorNode extends NodeSites {
  restrict(fixes: Fixes): boolean {
    return this.collect(fixes);
  }

  get given(): number[] {
    return [...this.fixedIn.subarray(0, this.fixedInCount)];
  }

  get free(): Int32Array {
    return this.sites.subarray(0, this.count);
  }
}

/** Given some sites, the others have the covariance (FL)(FL)ᵀ + D, where LLᵀ is the inverse of I + Σ fᵢfᵢᵀ/dᵢ over the given. */
export class ConditionalFactor {
  readonly blocks: FactorBlocks;
  /** Lᵀ. */
  readonly root: Matrix;
  /** Of the matrix that was inverted. Rounding grows with it. */
  trace = 0;
  private readonly information: Matrix;
  private key: string | null = null;

  constructor(
    arena: Arena,
    private readonly factor: Factor,
    depth: number,
  ) {
    this.blocks = new FactorBlocks(arena, factor, depth);
    [this.root, this.information] = [arena.matrix(depth), arena.matrix(depth)];
  }

  isGiven(sites: number[]): boolean {
    return String(sites) === this.key;
  }

  /** False if the arithmetic fails. */
  condition(sites: number[]): boolean {
    const { information, blocks, factor } = this;
    information.zeros(blocks.depth, blocks.depth);
    for (let k = 0; k < blocks.depth; k++) information.set(k, k, 1);
    blocks.forRows(sites, (block, first) => {
      for (let i = 0; i < block.rows; i++)
        block.row(i).set(block.row(i).map((entry) => entry / Math.sqrt(factor.own[sites[first + i]])));
      updateByGram(information, 1, block);
    });
    this.trace = sites.reduce((sum, site) => sum + factor.variances[site] / factor.own[site], 1);
    this.key = cholesky(information) ? String(sites) : null;
    if (this.key !== null) invertFactor(this.root, information);
    return this.key !== null;
  }
}
