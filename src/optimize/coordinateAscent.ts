import type { Arena } from '../linalg/arena';
import { addScaledRow } from '../linalg/kernels';
import type { Block, Matrix } from '../linalg/matrix';
import { activityOf, clamp, type FreeSites, movedMultiplier, type SideRow } from './sideRows';

/** As shares of the mean curvature: the penalties on the sum and on a row, and what holds each share back. */
const SUM_PENALTY = 0.1;
const ROW_PENALTY = 0.3;
const DAMPING = 0.05;
/** The damping is multiplied by one of these after each step, as it undoes the last one or carries it on. */
const CAUTION = { afterReversal: 3, otherwise: 0.8, least: 0.2 };

export interface QuadraticModel {
  /** For all of x. */
  gradient: Float64Array;
  /** A first guess of the sum's multiplier. */
  level: number;
  /** Minus the Hessian, among the picked entries. */
  curvature: Matrix;
  picked: Int32Array;
}

/**
 * A Newton step for weights from 0 to 1 with a fixed sum, by coordinate ascent on the quadratic model and the method
 * of multipliers. A few sweeps suit a model that is itself rough. They land exactly on 0, and cost no factorisation.
 */
export class CoordinateAscent {
  private readonly slope: Block;
  private readonly start: Float64Array;
  /** By site. */
  private readonly lastMove: Float64Array;
  private caution = 1;
  private readonly shares: Float64Array;
  /** For each site, the rows that it is in. */
  private readonly entriesOf: { row: number; weight: number }[][];
  private readonly activities: Float64Array;
  private readonly prices: Float64Array;

  /** With a `sign` of −1, x holds the shares in which the sites are left out. */
  constructor(
    arena: Arena,
    private readonly node: FreeSites,
    private readonly rows: SideRow[],
    private readonly sign: 1 | -1,
  ) {
    const n = node.sites.length;
    this.slope = arena.vector(n);
    [this.start, this.shares, this.lastMove] = [0, 1, 2].map(() => new Float64Array(n));
    [this.activities, this.prices] = [new Float64Array(rows.length), new Float64Array(rows.length)];
    this.entriesOf = Array.from({ length: n }, () => []);
    rows.forEach(({ sites, weights }, row) =>
      sites.forEach((site, k) => this.entriesOf[site].push({ row, weight: weights[k] })),
    );
  }

  /** Moves the picked entries of x, and the multipliers, which the gradient already counts. False if the arithmetic fails. */
  climb(x: Float64Array, multipliers: Float32Array, model: QuadraticModel, sweeps: number): boolean {
    const { start, rows, activities, prices, entriesOf, sign } = this;
    const { gradient, curvature, picked } = model;
    const slope = this.slope.data;
    const length = curvature.rows;
    let typical = 0;
    let mass = 0;
    let level = model.level;
    for (let i = 0; i < length; i++) {
      start[i] = x[picked[i]];
      slope[i] = gradient[picked[i]];
      typical += start[i] * curvature.get(i, i);
      mass += start[i];
    }
    typical /= mass;
    if (!(typical > 0 && Number.isFinite(typical + level))) return false;
    const sumPenalty = SUM_PENALTY * typical;
    const rowPenalty = ROW_PENALTY * typical;
    const damping = this.caution * DAMPING * typical;
    this.measureRows(x, multipliers);

    let excess = 0;
    for (let sweep = 0; sweep < sweeps; sweep++) {
      for (let i = 0; i < length; i++) {
        const share = x[picked[i]];
        let force = slope[i] - level - sumPenalty * excess - damping * (share - start[i]);
        let stiffness = curvature.get(i, i) + sumPenalty + damping;
        const entries = entriesOf[this.node.sites[picked[i]]];
        for (let k = 0; k < entries.length; k++) {
          const { row, weight } = entries[k];
          const price = movedMultiplier(rows[row], prices[row], activities[row], 1 / rowPenalty);
          force -= sign * weight * (price - multipliers[row]);
          if (price !== 0) stiffness += rowPenalty * weight * weight;
        }
        const moved = clamp(share + force / stiffness, 0, 1);
        if (moved === share) continue;
        x[picked[i]] = moved;
        excess += moved - share;
        addScaledRow(this.slope, share - moved, curvature, i);
        for (let k = 0; k < entries.length; k++)
          activities[entries[k].row] += sign * entries[k].weight * (moved - share);
      }
      level += sumPenalty * excess;
      for (let k = 0; k < rows.length; k++)
        prices[k] = movedMultiplier(rows[k], prices[k], activities[k], 1 / rowPenalty);
    }
    if (!Number.isFinite(excess)) return false;
    multipliers.set(prices);
    this.watchForReversal(x, picked, length);
    return true;
  }

  /** For another problem. */
  forget(): void {
    this.caution = 1;
    this.lastMove.fill(0);
  }

  private watchForReversal(x: Float64Array, picked: Int32Array, length: number): void {
    const { lastMove, start } = this;
    let overlap = 0;
    let square = 0;
    for (let i = 0; i < length; i++) {
      const site = this.node.sites[picked[i]];
      const move = x[picked[i]] - start[i];
      overlap += move * lastMove[site];
      square += lastMove[site] ** 2;
      lastMove[site] = move;
    }
    this.caution = Math.max(
      CAUTION.least,
      this.caution * (overlap < -square / 2 ? CAUTION.afterReversal : CAUTION.otherwise),
    );
  }

  private measureRows(x: Float64Array, multipliers: Float32Array): void {
    const { rows, shares, node } = this;
    if (rows.length === 0) return;
    shares.fill(0);
    for (let i = 0; i < node.fixedInCount; i++) shares[node.fixedIn[i]] = 1;
    for (let i = 0; i < node.count; i++) shares[node.sites[i]] = this.sign > 0 ? x[i] : 1 - x[i];
    rows.forEach((row, k) => (this.activities[k] = activityOf(row, shares)));
    this.prices.set(multipliers);
  }
}
