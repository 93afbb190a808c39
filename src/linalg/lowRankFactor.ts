import { type Random, seededRandom } from '../common/random';
import type { Arena } from './arena';
import { choleskyPrefix, updateByGram, updateByProduct } from './kernels';
import type { Matrix } from './matrix';
import { Panels } from './panels';
import { PivotedCholesky } from './pivotedCholesky';
import { leastOf } from './vectors';

/** A positive semidefinite matrix that is too large to form. */
export interface ImplicitMatrix {
  diagonal: Float64Array;
  /** out ← the principal submatrix on these indices. */
  block(out: Matrix, indices: number[]): void;
  rows(out: Panels, indices: number[]): void;
}

/** Candidates drawn for each pivot of a block. */
export const POOL_FACTOR = 2;
/** Pivots far below the residual elsewhere would magnify rounding, so a block ends once they have fallen this far. */
const LEAST_PIVOT_RATIO = 1e-3;
/** This share of a diagonal entry is rounding. */
const NOISE_SHARE = 1e-14;

/**
 * K = BᵀB + R with R ⪰ 0, by Cholesky on a block of pivots at a time. The largest residuals lie side by side and tell
 * the same, so candidates are drawn in proportion to their residual, and the pivots are chosen greedily among those.
 */
export class LowRankFactor {
  readonly factor: Panels;
  /** The diagonal of R. */
  readonly residual: Float64Array;
  private readonly newRows: Panels;
  private readonly pool: Matrix;
  private readonly corner: Matrix;
  private readonly gathered: Matrix;
  private readonly greedy: PivotedCholesky;
  private readonly random: Random = seededRandom(1);

  constructor(arena: Arena, order: number, maxRank: number, blockSize: number) {
    this.factor = new Panels(arena, maxRank, order);
    this.residual = new Float64Array(order);
    this.newRows = new Panels(arena, blockSize, order);
    this.pool = arena.matrix(POOL_FACTOR * blockSize);
    this.corner = arena.matrix(blockSize);
    this.gathered = arena.matrix(maxRank, POOL_FACTOR * blockSize);
    this.greedy = new PivotedCholesky(arena, POOL_FACTOR * blockSize, blockSize);
  }

  start(matrix: ImplicitMatrix): void {
    this.factor.zeros(0);
    this.residual.set(matrix.diagonal);
  }

  /** Adds a block of pivots above `floor`. False if there is none, or no room. */
  extend(matrix: ImplicitMatrix, floor: number): boolean {
    const { factor, residual, newRows, gathered } = this;
    const pivots = this.choosePivots(matrix, floor);
    if (pivots.length === 0) return false;
    matrix.rows(newRows, pivots);
    factor.gather(gathered, pivots);
    newRows.forEach((panel, _, index) => updateByProduct(panel, -1, gathered, factor.panels[index]));
    newRows.solveFactor(this.corner);
    factor.append(newRows);
    const explained = newRows.columnSquares(new Float64Array(residual.length));
    explained.forEach((part, i) => (residual[i] = Math.max(0, residual[i] - part)));
    for (const pivot of pivots) residual[pivot] = 0;
    return true;
  }

  /** Leaves the Cholesky factor of R on the pivots in `corner`. */
  private choosePivots(matrix: ImplicitMatrix, floor: number): number[] {
    const { factor, pool, greedy, corner } = this;
    const room = Math.min(this.newRows.maxRows, factor.maxRows - factor.rows);
    const floorAt = (i: number): number => Math.max(floor, NOISE_SHARE * matrix.diagonal[i]);
    const candidates = this.draw(POOL_FACTOR * room, floorAt);
    if (candidates.length === 0) return [];
    matrix.block(pool, candidates);
    updateByGram(pool, -1, factor.gather(this.gathered, candidates));

    const taken: number[] = [];
    const left = greedy.residual;
    greedy.start(pool);
    for (let least = 0; taken.length < room;) {
      let best = -1;
      for (let k = 0; k < candidates.length; k++)
        if (left[k] > Math.max(least, floorAt(candidates[k])) && (best < 0 || left[k] > left[best])) best = k;
      if (best < 0) break;
      least ||= LEAST_PIVOT_RATIO * left[best];
      greedy.eliminate(pool, best);
      taken.push(best);
    }
    const cornerOn = (count: number): number => choleskyPrefix(corner.gather(pool, taken, count, taken, count));
    const sound = cornerOn(taken.length);
    if (sound < taken.length) cornerOn(sound);
    return taken.slice(0, sound).map((k) => candidates[k]);
  }

  /** Without replacement: each index waits an exponential time at the rate of its residual. */
  private draw(count: number, floorAt: (index: number) => number): number[] {
    const { residual, random } = this;
    const waits = residual.map((rate, i) => (rate > floorAt(i) ? -Math.log(1 - random()) / rate : Infinity));
    return leastOf(waits, count).sort((a, b) => a - b);
  }
}
