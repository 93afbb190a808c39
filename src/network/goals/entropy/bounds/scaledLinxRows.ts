import { activityOf, movedMultiplier, type SideRow, spread } from '../../../../optimize/sideRows';
import type { Subproblem } from '../../determinant/subproblem';

/** Each row in a step costs one more right-hand side. The others keep their multipliers. */
const MAX_WORKING_ROWS = 32;
/** A row this near to its limit may be broken by the step. */
const NEAR = 0.15;
/** As if a row answered this much to its multiplier anyway. It limits the move where all its sites sit at 0 or 1. */
const LEAST_RESPONSE = 0.5;
const SWEEPS = 30;

/** The side constraints in a Newton step of scaled linx: which to carry, and how ν and their multipliers move together. */
export class ScaledLinxRows {
  /** For each working row, its weights on the free sites. */
  readonly weights: Float64Array[];
  working: number[] = [];
  private readonly activities: Float64Array;
  private readonly bySite: Float64Array;

  constructor(
    private readonly node: Subproblem,
    private readonly rows: SideRow[],
  ) {
    const n = node.objective.siteCount;
    this.weights = rows.slice(0, MAX_WORKING_ROWS).map(() => new Float64Array(n));
    [this.activities, this.bySite] = [new Float64Array(rows.length), new Float64Array(n)];
  }

  choose(x: Float64Array, multipliers: Float32Array): void {
    const { rows, activities, bySite, node } = this;
    if (rows.length === 0) return;
    spread(bySite, x, node);
    const urgencies = rows.map((row, k) => {
      const activity = (activities[k] = activityOf(row, bySite));
      const excess = Math.max(activity - row.high, row.low - activity);
      return multipliers[k] === 0 ? excess + NEAR : Math.abs(excess) + 2 * NEAR;
    });
    this.working = [...rows.keys()]
      .filter((k) => urgencies[k] > 0)
      .sort((a, b) => urgencies[b] - urgencies[a])
      .slice(0, MAX_WORKING_ROWS);
    this.working.forEach((k, at) => {
      bySite.fill(0);
      rows[k].sites.forEach((site, entry) => (bySite[site] = rows[k].weights[entry]));
      for (let i = 0; i < node.count; i++) this.weights[at][i] = bySite[node.sites[i]];
    });
  }

  /**
   * `changes` holds the change of x for the base move, for each unit of ν, and for each unit of twice a multiplier.
   * Returns the units of the last two kinds to take off the base move, and moves the multipliers.
   */
  balance(changes: Float64Array[], excess: number, multipliers: Float32Array): number[] {
    const { working, rows } = this;
    const { count } = this.node;
    const sumOf = (change: Float64Array, weights?: Float64Array): number => {
      let sum = 0;
      for (let i = 0; i < count; i++) sum += weights ? weights[i] * change[i] : change[i];
      return sum;
    };
    const used = changes.slice(0, 2 + working.length);
    const totals = used.map((change) => sumOf(change));
    totals[0] += excess;
    // At any size ν stays 0. Otherwise it follows each move so as to hold Σx.
    if (this.node.objective.wanted === 'any') totals[1] = Infinity;
    const effects = working.map((_, at) => {
      const own = used.map((change) => sumOf(change, this.weights[at]));
      return own.map((effect, move) => effect - (own[1] * totals[move]) / totals[1]);
    });

    const steps = working.map(() => 0);
    for (let sweep = 0; sweep < (working.length > 1 ? SWEEPS : 1); sweep++) {
      working.forEach((k, at) => {
        let activity = this.activities[k] + effects[at][0] - LEAST_RESPONSE * steps[at];
        for (let other = 0; other < steps.length; other++) activity -= effects[at][2 + other] * steps[other];
        const response = Math.max(0, effects[at][2 + at]) + LEAST_RESPONSE;
        steps[at] = movedMultiplier(rows[k], 2 * multipliers[k] + steps[at], activity, response) - 2 * multipliers[k];
      });
    }
    const nu = steps.reduce((rest, step, at) => rest - step * totals[2 + at], totals[0]) / totals[1];
    if (Number.isFinite(nu)) working.forEach((k, at) => (multipliers[k] += steps[at] / 2));
    return [nu, ...steps];
  }
}
