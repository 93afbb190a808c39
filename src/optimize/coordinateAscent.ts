import type { Arena } from '../linalg/arena';
import type { Block, Matrix } from '../linalg/matrix';
import { activityOf, type FreeSites, movedMultiplier, type SideRow } from './sideRows';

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
  /** Among the picked entries: the model's slope, and x as it is and as it was. */
  private readonly slope: Block;
  private readonly moved: Block;
  private readonly start: Block;
  private sumPenalty = NaN;
  private damping = NaN;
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
    [this.slope, this.moved, this.start] = [0, 1, 2].map(() => arena.vector(n));
    [this.shares, this.lastMove] = [new Float64Array(n), new Float64Array(n)];
    [this.activities, this.prices] = [new Float64Array(rows.length), new Float64Array(rows.length)];
    this.entriesOf = Array.from({ length: n }, () => []);
    rows.forEach(({ sites, weights }, row) =>
      sites.forEach((site, k) => this.entriesOf[site].push({ row, weight: weights[k] })),
    );
  }

  /** Moves the picked entries of x, and the multipliers, which the gradient already counts. False if the arithmetic fails. */
  climb(x: Float64Array, multipliers: Float32Array, model: QuadraticModel, sweeps: number): boolean {
    const { rows, activities, prices, slope, moved, start } = this;
    const { gradient, curvature, picked } = model;
    const length = curvature.rows;
    let typical = 0;
    let mass = 0;
    for (let i = 0; i < length; i++) {
      moved.data[i] = start.data[i] = x[picked[i]];
      slope.data[i] = gradient[picked[i]];
      typical += x[picked[i]] * curvature.get(i, i);
      mass += x[picked[i]];
    }
    typical /= mass;
    if (!(typical > 0 && Number.isFinite(typical + model.level))) return false;
    this.sumPenalty = SUM_PENALTY * typical;
    this.damping = this.caution * DAMPING * typical;
    const rowPenalty = ROW_PENALTY * typical;
    this.measureRows(x, multipliers);

    let { level } = model;
    let excess = 0;
    for (let sweep = 0; sweep < sweeps; sweep++) {
      if (rows.length === 0) excess = this.sweep(curvature, 0, length, level, 0, excess);
      else
        for (let i = 0; i < length; i++) excess = this.moveUnderRows(model, i, level, excess, rowPenalty, multipliers);
      level += this.sumPenalty * excess;
      for (let k = 0; k < rows.length; k++)
        prices[k] = movedMultiplier(rows[k], prices[k], activities[k], 1 / rowPenalty);
    }
    if (!Number.isFinite(excess)) return false;
    for (let i = 0; i < length; i++) x[picked[i]] = moved.data[i];
    multipliers.set(prices);
    this.watchForReversal(picked, length);
    return true;
  }

  /** For another problem. */
  forget(): void {
    this.caution = 1;
    this.lastMove.fill(0);
  }

  /** See `linalg/assembly/coordinateSweep.ts`. */
  private sweep(curvature: Matrix, from: number, to: number, price: number, stiffness: number, excess: number): number {
    const { moved, slope, start, sumPenalty, damping } = this;
    const { kernels, address, strideBytes, rows: n } = curvature;
    return kernels.coordinateSweep(
      moved.address,
      slope.address,
      start.address,
      address,
      strideBytes,
      n,
      from,
      to,
      price,
      stiffness,
      sumPenalty,
      damping,
      excess,
    );
  }

  /** The rows that a site is in add to its price and its stiffness. */
  private moveUnderRows(
    { curvature, picked }: QuadraticModel,
    i: number,
    level: number,
    excess: number,
    penalty: number,
    multipliers: Float32Array,
  ): number {
    const { rows, prices, activities, sign } = this;
    const entries = this.entriesOf[this.node.sites[picked[i]]];
    let stiffness = 0;
    for (const { row, weight } of entries) {
      const price = movedMultiplier(rows[row], prices[row], activities[row], 1 / penalty);
      level += sign * weight * (price - multipliers[row]);
      if (price !== 0) stiffness += penalty * weight * weight;
    }
    const after = this.sweep(curvature, i, i + 1, level, stiffness, excess);
    for (const { row, weight } of entries) activities[row] += sign * weight * (after - excess);
    return after;
  }

  private watchForReversal(picked: Int32Array, length: number): void {
    const { lastMove, moved, start } = this;
    let overlap = 0;
    let square = 0;
    for (let i = 0; i < length; i++) {
      const site = this.node.sites[picked[i]];
      const move = moved.data[i] - start.data[i];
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
