import type { Matrix } from '../../../linalg/matrix';
import type { Incumbent } from '../../../search/incumbent';
import type { Subproblem } from '../determinant/subproblem';
import { DETERMINED_SHARE } from '../determinant/tolerances';

/** Sites left to take. With more, relaxations are faster. */
const MAX_SIZE = 8;
/** About this many multiplications, some tens of milliseconds, are spent on a node before it is given up. */
const MAX_WORK = 3e7;
/** In the log-determinant: how far below a failure the next try must start, and how much each node passed over restores. */
const CAUTION = { afterFailure: 0.1, regained: 0.002 };

/** The sites that may still be taken at one depth, by falling variance. */
interface Level {
  rows: Int32Array;
  /** Given the sites taken so far, as a multiple of the node's largest. */
  variances: Float64Array;
  /** By row: the Cholesky factor's row for the site taken here. */
  factor: Float64Array;
}

/**
 * Searches a node with few sites left to take by the cheapest plane of all: a determinant is at most the product of
 * the conditional variances. A step costs one row of a Cholesky factor, a thousandth of a relaxation.
 */
export class SmallSubtree {
  private readonly levels: Level[];
  /** For each size, how far above the cutoff the plane may lie for a try to be worth it. */
  private readonly mostExcess = new Float64Array(MAX_SIZE + 1).fill(Infinity);
  private readonly units: Float64Array;
  private readonly path: number[] = [];
  private matrix!: Matrix;
  private incumbent!: Incumbent;
  /** ln of a design's determinant, less ln of the product of its `variances`. */
  private base = 0;
  private toBeat = 0;
  private highestDropped = 0;
  private workLeft = 0;

  /** `offer` is given the rows of each design that may beat the cutoff. */
  constructor(
    private readonly node: Subproblem,
    private readonly offer: (rows: number[], incumbent: Incumbent) => void,
  ) {
    const n = node.objective.siteCount;
    this.units = new Float64Array(n);
    this.levels = Array.from({ length: MAX_SIZE }, () => ({
      rows: new Int32Array(n),
      variances: new Float64Array(n),
      factor: new Float64Array(n),
    }));
  }

  /** False if it would take too long. The node is then as open as before. */
  close(incumbent: Incumbent): boolean {
    const { node, units, mostExcess } = this;
    if (node.size > MAX_SIZE) return false;
    const { rows, variances } = this.levels[0];
    const { diagonal } = node.conditional;
    let largest = -Infinity;
    for (let row = 0; row < node.count; row++) largest = Math.max(largest, node.logConditionalVariance(row));
    for (let row = 0; row < node.count; row++) {
      units[row] = Math.exp(node.logVariance[row] - largest);
      insert(rows, variances, row, row, diagonal[row] * units[row]);
    }
    // Products of variances must stay within the range of doubles.
    if (!(variances[node.count - 1] > 1e-25)) return false;
    this.base = node.offset + node.size * largest;
    let excess = this.base - incumbent.cutoff;
    for (let k = 0; k < node.size; k++) excess += Math.log(variances[k]);
    if (excess > mostExcess[node.size]) {
      mostExcess[node.size] += CAUTION.regained;
      return false;
    }

    [this.matrix, this.incumbent] = [node.matrix, incumbent];
    [this.toBeat, this.highestDropped, this.workLeft] = [Math.exp(incumbent.cutoff - this.base), 0, MAX_WORK];
    if (!this.extend(0, node.count, 1)) {
      mostExcess[node.size] = excess - CAUTION.afterFailure;
      return false;
    }
    incumbent.discards(Math.min(incumbent.cutoff, this.base + Math.log(this.highestDropped)));
    return true;
  }

  private extend(depth: number, length: number, product: number): boolean {
    const { rows, variances } = this.levels[depth];
    const toTake = this.node.size - depth;
    for (let first = 0; first + toTake <= length; first++) {
      let allButLast = product;
      for (let k = 0; k < toTake - 1; k++) allButLast *= variances[first + k];
      if (this.drops(allButLast * variances[first + toTake - 1])) break;
      this.path[depth] = rows[first];
      if (toTake === 1) {
        this.offer(this.path.slice(0, depth + 1), this.incumbent);
        this.toBeat = Math.exp(this.incumbent.cutoff - this.base);
        this.workLeft -= 10 * this.node.sites.length;
      } else {
        const left = this.condition(depth, first, length, allButLast, toTake === 2);
        if (!this.extend(depth + 1, left, product * variances[first])) return false;
      }
      if (this.workLeft < 0) return false;
    }
    return true;
  }

  /** Fills the next level with the sites after the one taken that could still be in a better design. */
  private condition(depth: number, taken: number, length: number, allButLast: number, isLast: boolean): number {
    const { levels, units } = this;
    const { rows, variances, factor } = levels[depth];
    const next = levels[depth + 1];
    const pivot = rows[taken];
    const { data, stride } = this.matrix;
    const scale = Math.sqrt(units[pivot] / variances[taken]);
    let count = 0;
    let at = taken + 1;
    for (; at < length && !this.drops(allButLast * variances[at]); at++) {
      const row = rows[at];
      let entry = data[pivot * stride + row];
      for (let earlier = 0; earlier < depth; earlier++)
        entry -= levels[earlier].factor[pivot] * levels[earlier].factor[row];
      factor[row] = entry *= scale;
      const variance = variances[at] - entry * entry * units[row];
      if (variance > DETERMINED_SHARE * units[row] && !this.drops(allButLast * variance))
        insert(next.rows, next.variances, count++, row, variance);
    }
    this.workLeft -= (at - taken) * (depth + 2) + (isLast ? 0 : (count * count) / 4);
    return count;
  }

  private drops(product: number): boolean {
    if (product > this.toBeat) return false;
    if (product > this.highestDropped) this.highestDropped = product;
    return true;
  }
}

/** Into a list of this length, by falling variance. */
function insert(rows: Int32Array, variances: Float64Array, length: number, row: number, variance: number): void {
  let at = length;
  for (; at > 0 && variances[at - 1] < variance; at--) {
    rows[at] = rows[at - 1];
    variances[at] = variances[at - 1];
  }
  rows[at] = row;
  variances[at] = variance;
}
