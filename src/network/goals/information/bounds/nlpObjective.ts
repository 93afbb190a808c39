import {
  cholesky,
  columnSquares,
  logDetOfFactor,
  scaleRows,
  solveFactor,
  updateByGram,
} from '../../../../linalg/kernels';
import type { Block, Matrix } from '../../../../linalg/matrix';
import type { ConcaveFunction } from '../../../../optimize/cappedSimplex';
import type { InformationNode } from '../node';

interface Term {
  /** N = I − D^(−½) K D^(−½). */
  gap: Matrix;
  /** 1 − N_jj, without the cancellation. */
  diagonal: Float64Array;
  /** U⁻ᵀ W^½ N, where UᵀU = I − W^½ N W^½. */
  whitened: Matrix;
  squares: Block;
}

/**
 * The complementary NLP relaxation of Anstreicher, Fampa, Lee and Williams (2001), in a form that stays exact as y = 1 − x
 * nears 0. With w = y^p δ^(1−y), each of its two terms is ldet(I − W^½ N W^½), up to a part that cancels. With
 * G = N + N W^½ (I − W^½ N W^½)⁻¹ W^½ N, a term's gradient by w is −diag G and its Hessian −G∘G.
 */
export class NlpObjective implements ConcaveFunction {
  readonly gradient: Float64Array;
  value = NaN;
  private readonly terms: Term[];
  private readonly factor: Matrix;
  private readonly other: Matrix;
  private readonly roots: Block;
  private readonly logDelta: Float64Array;
  private readonly power: Float64Array;
  /** The first two derivatives of w by y, and diag(G₁ − G₂). */
  private readonly rate: Float64Array;
  private readonly bend: Float64Array;
  private readonly excess: Float64Array;

  constructor(private readonly node: InformationNode) {
    const { arena, siteCount: n } = node.objective;
    this.terms = [0, 1].map(() => ({
      gap: arena.matrix(n),
      diagonal: new Float64Array(n),
      whitened: arena.matrix(n),
      squares: arena.vector(n),
    }));
    [this.factor, this.other] = [arena.matrix(n), arena.matrix(n)];
    this.roots = arena.vector(n);
    [this.gradient, this.logDelta, this.power, this.rate, this.bend, this.excess] = Array.from(
      { length: 6 },
      () => new Float64Array(n),
    );
  }

  /** `d` covers the inverse of C_T. `logDelta` is the paper's ln γd, in whatever units the sites are taken. */
  setCover(d: Float64Array, logDelta: (row: number) => number): void {
    const { count, plain, given } = this.node;
    const roots = this.roots.data;
    for (let i = 0; i < count; i++) {
      roots[i] = 1 / Math.sqrt(d[i]);
      this.logDelta[i] = logDelta(i);
      this.power[i] = (1 + Math.sqrt(1 + 4 * Math.max(0, this.logDelta[i]))) ** 2 / 4;
    }
    [plain, given].forEach(({ inverse }, k) => {
      const { gap, diagonal } = this.terms[k];
      const { data, stride } = gap.copy(inverse);
      for (let i = 0; i < count; i++) {
        for (let j = 0; j < count; j++) data[i * stride + j] *= -(roots[i] * roots[j]);
        diagonal[i] = -data[i * stride + i];
        data[i * stride + i] += 1;
      }
    });
  }

  evaluate(x: Float64Array): number {
    const { count, total } = this.node;
    const { rate, bend, excess } = this;
    const roots = this.roots.data;
    for (let i = 0; i < count; i++) {
      const [y, p, logDelta] = [1 - x[i], this.power[i], this.logDelta[i]];
      const [w, lean] = [logDelta === 0 ? y : y ** p * Math.exp(x[i] * logDelta), p - y * logDelta];
      roots[i] = Math.sqrt(w);
      rate[i] = (w * lean) / y;
      bend[i] = (w * (lean * lean - p)) / (y * y);
    }
    const [first, second] = this.terms;
    this.value = total + this.logDetOf(first) - this.logDetOf(second);
    for (let i = 0; i < count; i++) {
      excess[i] = second.diagonal[i] - first.diagonal[i] + first.squares.data[i] - second.squares.data[i];
      this.gradient[i] = excess[i] * rate[i];
    }
    return this.value;
  }

  curvature(): Matrix {
    const { factor: first, other: second, rate, terms } = this;
    const { count } = this.node;
    updateByGram(first.copy(terms[0].gap), 1, terms[0].whitened);
    updateByGram(second.copy(terms[1].gap), 1, terms[1].whitened);
    const [own, others, { stride }] = [first.data, second.data, first];
    for (let i = 0; i < count; i++) {
      for (let j = i, at = i * stride + i; j < count; j++, at++)
        own[at] = (own[at] - others[at]) * (own[at] + others[at]) * rate[i] * rate[j];
      own[i * stride + i] += this.excess[i] * this.bend[i];
    }
    return first;
  }

  /** How much the value at the last x would rise for each unit of ln d, under one common δ. */
  sensitivity(row: number, x: Float64Array): number {
    return x[row] * (1 - x[row]) * this.excess[row];
  }

  private logDetOf({ gap, diagonal, whitened, squares }: Term): number {
    const { factor } = this;
    const { count } = this.node;
    const roots = this.roots.data;
    scaleRows(whitened, gap, this.roots);
    const { data, stride } = factor.copy(whitened);
    for (let i = 0; i < count; i++) {
      for (let j = i + 1; j < count; j++) data[i * stride + j] *= -roots[j];
      const w = roots[i] * roots[i];
      data[i * stride + i] = 1 - w + w * diagonal[i];
    }
    if (!cholesky(factor)) return NaN;
    solveFactor(whitened, factor);
    columnSquares(squares, whitened);
    return logDetOfFactor(factor);
  }
}
