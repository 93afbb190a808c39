import type { Arena } from '../linalg/arena';
import type { Matrix } from '../linalg/matrix';
import { CappedSimplexMaximiser, type ConcaveFunction, type StoppingRule } from './cappedSimplex';
import { activityOf, addRow, type FreeSites, movedMultiplier, type SideRow, spread } from './sideRows';

/** The penalty's curvature, for each squared unit of a row's excess. */
const STIFFNESS = 4;

/**
 * The method of multipliers around the capped simplex. It needs no interior point, so equalities, redundant rows and
 * nodes without a design take no special care: in the last, the multipliers grow until the plane prunes.
 */
export class ConstrainedMaximiser implements ConcaveFunction {
  readonly gradient: Float64Array;
  private readonly simplex: CappedSimplexMaximiser;
  private readonly shares: Float64Array;
  private readonly push: Float64Array;
  private readonly entryOf: Int32Array;
  private readonly moved: Float64Array;
  private multipliers: Float32Array = new Float32Array(0);

  constructor(
    private readonly f: ConcaveFunction,
    private readonly node: FreeSites,
    private readonly rows: SideRow[],
    arena: Arena,
  ) {
    const n = node.sites.length;
    this.simplex = new CappedSimplexMaximiser(arena, n);
    [this.gradient, this.shares, this.push] = Array.from({ length: 3 }, () => new Float64Array(n));
    this.entryOf = new Int32Array(n);
    this.moved = new Float64Array(rows.length);
  }

  /** Improves `x` and `multipliers`, which then tilt the tangent of `f` at `x`. False if `f` fails. */
  maximise(x: Float64Array, multipliers: Float32Array, stop: StoppingRule, maxUpdates: number): boolean {
    const { node, rows, moved } = this;
    if (rows.length === 0) return !Number.isNaN(this.simplex.maximise(this.f, x, node.count, node.size, stop));
    this.multipliers = multipliers;
    this.entryOf.fill(-1);
    for (let i = 0; i < node.count; i++) this.entryOf[node.sites[i]] = i;
    for (let update = 0; update < maxUpdates; update++) {
      const value = this.simplex.maximise(this, x, node.count, node.size, stop);
      if (Number.isNaN(value)) return false;
      const gain = moved.reduce((sum, next, k) => sum + (next - multipliers[k]) ** 2, 0) / (2 * STIFFNESS);
      multipliers.set(moved);
      if (gain <= stop.gap / 10 || value - gain + stop.gap <= stop.cutoff) break;
    }
    return true;
  }

  evaluate(x: Float64Array): number {
    const { node, rows, moved, multipliers, push, f } = this;
    let value = f.evaluate(x);
    spread(this.shares, x, node);
    push.fill(0);
    for (let k = 0; k < rows.length; k++) {
      moved[k] = movedMultiplier(rows[k], multipliers[k], activityOf(rows[k], this.shares), 1 / STIFFNESS);
      value -= (moved[k] ** 2 - multipliers[k] ** 2) / (2 * STIFFNESS);
      addRow(push, rows[k], moved[k]);
    }
    for (let i = 0; i < node.count; i++) this.gradient[i] = f.gradient[i] - push[node.sites[i]];
    return value;
  }

  curvature(): Matrix {
    const { entryOf } = this;
    const matrix = this.f.curvature();
    const { data, stride } = matrix;
    this.rows.forEach(({ sites, weights }, k) => {
      if (this.moved[k] === 0) return;
      for (let a = 0; a < sites.length; a++) {
        const i = entryOf[sites[a]];
        if (i < 0) continue;
        for (let b = a; b < sites.length; b++) {
          const j = entryOf[sites[b]];
          if (j >= 0) data[i * stride + j] += STIFFNESS * weights[a] * weights[b];
        }
      }
    });
    return matrix;
  }
}
