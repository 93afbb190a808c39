import { scaleRows, updateByGram } from '../../../../../linalg/kernels';
import type { Block, Matrix } from '../../../../../linalg/matrix';
import type { Subproblem } from '../../../determinant/subproblem';
import { MAX_COLUMNS, type VolumeForm } from '../../smallSubtree';
import type { Gamma } from './gamma';
import type { Side } from './sides';
import type { LeadingSubspace } from './subspace';

/** The range of η. */
const LINEAR_SHARE = { least: 1e-6, most: 0.9 };

/**
 * The factorization bound without its last step, Hadamard's inequality. In the symbols of `Gamma`, let
 *
 *     B = W^½ (A/δ − Σ_{i≤k} (1/δ − θᵢ) LᵢLᵢᵀ) W^½ + (t/δ) I,    whose diagonal is the gradient plus t/δ.
 *
 * Without noise, a design S is worth at most Γ + ldet B[S]. With it, the leading eigenvalues count εᵢ = t (1/δ − θᵢ) less than
 * in B. For any η from 0 to 1, ln(y − ε) ≤ (1 − η) ln y + η (y − 1) + c(ε), and so S is worth at most
 *
 *     Γ + Σ c(εᵢ) + (1 − η) ldet B[S] + η Σ_{j∈S} (Bⱼⱼ − 1).
 *
 * A small η keeps more of the determinant, and a large one more of what the noise gains.
 */
export class FactorizationVolume implements VolumeForm {
  constant = NaN;
  power = NaN;
  count = 0;
  size = 0;
  readonly sign: 1 | -1;
  readonly logSquares: Float64Array;
  /** That of B, on the scale of A. */
  private readonly diagonal: Float64Array;
  private readonly leading: Matrix;
  private readonly roots: Block;

  constructor(
    private readonly node: Subproblem,
    private readonly side: Side,
    private readonly gamma: Gamma,
    private readonly subspace: LeadingSubspace,
  ) {
    const { arena, siteCount: n } = node.objective;
    [this.logSquares, this.diagonal] = [new Float64Array(n), new Float64Array(n)];
    this.sign = side.sign;
    const most = subspace.eigenvalues.capacity;
    [this.leading, this.roots] = [arena.matrix(most, Math.min(n, MAX_COLUMNS)), arena.vector(most)];
  }

  /** After Γ has been evaluated. A design is worth at most `offset` + Γ's own part + Σ `slopes` over its rows. */
  update(offset: number, slopes: Float64Array, gap: number): this {
    const { gamma, node, side, logSquares, diagonal } = this;
    const { leadingCount, delta, noiseShare, gradient, scale } = gamma;
    const lambda = this.subspace.eigenvalues.data;
    const roots = this.roots.data;
    const t = noiseShare * delta;
    let loss = 0;
    for (let l = 0; l < leadingCount; l++) {
      roots[l] = Math.sqrt(Math.max(0, 1 - delta / (lambda[l] + t)));
      loss += (noiseShare * roots[l] ** 2) ** 2 / 2;
    }
    // About loss·(1 − η)/η is lost, and the gap counts 1/(1 − η) times.
    const odds = Math.sqrt(loss / gap);
    const eta = loss > 0 ? Math.min(LINEAR_SHARE.most, Math.max(LINEAR_SHARE.least, odds / (1 + odds))) : 0;
    this.constant = offset + gamma.value;
    this.power = 1 - eta;
    this.count = node.count;
    this.size = side.size;
    for (let l = 0; l < leadingCount && eta > 0; l++) {
      const epsilon = noiseShare * roots[l] ** 2;
      // Where the two sides of the inequality meet.
      const y = (1 + epsilon + Math.sqrt((1 + epsilon) ** 2 + (4 * epsilon * (1 - eta)) / eta)) / 2;
      this.constant += Math.log(y - epsilon) - (1 - eta) * Math.log(y) - eta * (y - 1);
    }
    // It covers the rounding of the entries beside the diagonal.
    const margin = (side.size * (leadingCount + 2) * Number.EPSILON) / delta;
    for (let row = 0; row < node.count; row++) {
      const own = gradient[row] + noiseShare + margin * scale[row];
      diagonal[row] = (own * delta) / scale[row];
      logSquares[row] = Math.log(own) + (eta * (own - 1) + slopes[row]) / (1 - eta);
    }
    return this;
  }

  gram(out: Matrix, rows: Int32Array, length: number): void {
    const { leading, diagonal } = this;
    leading.gather(this.subspace.loadings, null, this.gamma.leadingCount, rows, length);
    scaleRows(leading, leading, this.roots);
    updateByGram(this.side.block(out, rows, length), -1, leading);
    for (let i = 0; i < length; i++) out.set(i, i, diagonal[rows[i]]);
  }
}
