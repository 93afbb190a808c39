// Improves a design by moving one sensor at a time, for A and for D.
import type { Arena } from '../linalg/arena';
import { addProduct, addTransposedProduct, updateByGram } from '../linalg/kernels';
import type { Block, Matrix } from '../linalg/matrix';
import { Panels } from '../linalg/panels';
import { dot } from '../linalg/vectors';
import type { DesignCriterion } from '../optimize/designCriterion';
import { HESSIAN_BLOCK } from '../optimize/newtonSystem';

interface Swap {
  leaving: number;
  entering: number;
  gain: number;
}

/** A swap must gain this share of what its sensor tells, so that ties do not cycle. */
const LEAST_GAIN = 1e-9;

/** By Woodbury's identity, from P and Q at the sensor i that leaves and the place j that enters. */
function logDetGain(pii: number, pjj: number, pij: number): number {
  return Math.log((1 - pii) * (1 + pjj) + pij * pij);
}

function traceGain(pii: number, pjj: number, pij: number, qii: number, qjj: number, qij: number): number {
  return ((1 - pii) * qjj - (1 + pjj) * qii + 2 * pij * qij) / ((1 - pii) * (1 + pjj) + pij * pij);
}

/**
 * A round finds the best move for every sensor at once, by matrix products. One move changes the gain of another, so each is then
 * valued again after those before it, in the space of the features, and made if it still gains.
 */
export class Swapper {
  private readonly rowsOfP: Panels;
  /** M⁻¹ where the round began with M = I. */
  private readonly inverse: Matrix;
  private readonly update: Matrix;
  private readonly sides: { feature: Block; solved: Block; weighted: Block }[];

  constructor(
    arena: Arena,
    private readonly criterion: DesignCriterion,
  ) {
    const { features, spread } = criterion.candidates;
    const { rows, columns } = features;
    this.rowsOfP = new Panels(arena, HESSIAN_BLOCK, columns);
    [this.inverse, this.update] = [arena.matrix(rows), arena.matrix(1, rows)];
    this.sides = [0, 1].map(() => ({
      feature: arena.vector(rows),
      solved: arena.vector(rows),
      weighted: arena.vector(spread?.columns ?? rows),
    }));
  }

  /** Changes the 0-1 weights in place, and yields their value before each round. Ends where no swap gains. */
  *improve(weights: Float64Array): Generator<number> {
    const before = weights.slice();
    for (let reached = -Infinity; ;) {
      const value = this.criterion.evaluate(weights);
      if (!(value > reached)) return weights.set(before);
      yield (reached = value);
      before.set(weights);
      if (this.apply(this.propose(weights), weights) === 0) return;
    }
  }

  private propose(weights: Float64Array): Swap[] {
    const { criterion, rowsOfP } = this;
    const { diagonalOfP: p, diagonalOfQ: q, trace, gradient } = criterion;
    const { freeCount } = criterion.candidates;
    const credits = weights.map((_, i) => criterion.creditOf(i, 1));
    const ratios = credits.map(Math.exp);
    const movable = [...weights.subarray(0, freeCount).keys()].filter((i) => weights[i] === 1);
    const swaps: Swap[] = [];
    for (let start = 0; start < movable.length; start += HESSIAN_BLOCK) {
      const block = movable.slice(start, start + HESSIAN_BLOCK);
      const rowsOfQ = criterion.rowsOf(rowsOfP, block);
      block.forEach((i, row) => {
        let [best, entering] = [-Infinity, -1];
        rowsOfP.forEach(({ data: pi, stride, columns }, first, index) => {
          const qi = rowsOfQ.panels[index].data;
          for (let j = first, at = row * stride; j < Math.min(first + columns, freeCount); j++, at++) {
            // For D this is the exponential of the gain, which ranks alike and spares a logarithm.
            const score = trace
              ? traceGain(p[i], p[j], pi[at], q[i], q[j], qi[at]) + credits[j]
              : ((1 - p[i]) * (1 + p[j]) + pi[at] * pi[at]) * ratios[j];
            if (score > best && weights[j] === 0) [best, entering] = [score, j];
          }
        });
        const gain = (trace ? best : Math.log(best)) - credits[i];
        if (gain > LEAST_GAIN * gradient[i]) swaps.push({ leaving: i, entering, gain });
      });
    }
    return swaps.sort((a, b) => b.gain - a.gain);
  }

  /** Returns how many were made. */
  private apply(swaps: Swap[], weights: Float64Array): number {
    const { criterion, inverse, sides } = this;
    const { rows } = criterion.whitened;
    inverse.zeros(rows, rows);
    for (let k = 0; k < rows; k++) inverse.set(k, k, 1);
    const [i, j] = sides;
    let made = 0;
    for (const { leaving, entering } of swaps) {
      if (weights[entering] === 1) continue;
      this.look(i, leaving);
      this.look(j, entering);
      const p = [
        dot(i.feature.data, i.solved.data),
        dot(j.feature.data, j.solved.data),
        dot(i.feature.data, j.solved.data),
      ] as const;
      const gain = criterion.trace
        ? traceGain(
            ...p,
            dot(i.weighted.data, i.weighted.data),
            dot(j.weighted.data, j.weighted.data),
            dot(i.weighted.data, j.weighted.data),
          )
        : logDetGain(...p);
      if (!(gain + criterion.creditOf(entering, 1) - criterion.creditOf(leaving, 1) > 0)) continue;

      const [pii, pjj, pij] = p;
      this.changeInverse(-1, j.solved, 1 + pjj);
      for (let k = 0; k < rows; k++) i.solved.data[k] -= (j.solved.data[k] * pij) / (1 + pjj);
      this.changeInverse(1, i.solved, 1 - pii + (pij * pij) / (1 + pjj));
      [weights[leaving], weights[entering]] = [0, 1];
      made++;
    }
    return made;
  }

  private look({ feature, solved, weighted }: Swapper['sides'][number], candidate: number): void {
    const { whitened, trace } = this.criterion;
    for (const { data } of [feature, solved, weighted]) data.fill(0);
    whitened.copyColumn(candidate, 1, feature.data);
    addProduct(solved, this.inverse, feature);
    if (trace) addTransposedProduct(weighted, trace.transform, solved);
  }

  /** Sherman and Morrison: M⁻¹ ← M⁻¹ ± uuᵀ/denominator. */
  private changeInverse(sign: 1 | -1, u: Block, denominator: number): void {
    const { update, inverse } = this;
    const { data } = update.zeros(1, inverse.rows);
    for (let k = 0; k < inverse.rows; k++) data[k] = u.data[k] / Math.sqrt(denominator);
    updateByGram(inverse, sign, update);
  }
}
