import type { Block, Matrix } from '../../../../../linalg/matrix';
import { selectAt } from '../../../../../linalg/vectors';
import { clamp } from '../../../../../optimize/sideRows';
import type { Subproblem } from '../../../determinant/subproblem';
import type { Side } from './sides';
import type { WeightedRows } from './subspace';

/** The most sites with a share, unless the size needs more. A step's cost grows with their square. */
const MAX_SUPPORT = 1000;

/** Rows are fetched anew once less than this share of them is wanted. */
const LEAST_USED = 0.85;

export function supportLimit(count: number, size: number): number {
  return Math.min(count, Math.max(MAX_SUPPORT, 3 * size));
}

/** The shares x of a node's free sites, and the matrix's rows for those that have one or are about to get one. */
export class Support implements WeightedRows {
  readonly x: Float64Array;
  readonly rows: Matrix;
  readonly block: Matrix;
  readonly picked: Int32Array;
  readonly weights: Block;
  /** Whether `rows` belong to this node, and to all sites with a share. */
  hasRows = false;
  private readonly sorted: Float64Array;

  constructor(
    private readonly node: Subproblem,
    private readonly side: Side,
    readonly limit: number,
  ) {
    const { arena, siteCount: n } = node.objective;
    [this.x, this.sorted] = [new Float64Array(n), new Float64Array(n)];
    [this.rows, this.block, this.weights] = [arena.matrix(limit, n), arena.matrix(limit), arena.vector(limit)];
    this.picked = new Int32Array(limit);
  }

  /** Where too few sites have a share, as at a cold start, all get one, or else an even sample of them. */
  read(bySite: Float32Array): void {
    const { x, limit } = this;
    const { sites, count } = this.node;
    const { size } = this.side;
    let support = 0;
    for (let row = 0; row < count; row++) support += Number((x[row] = clamp(bySite[sites[row]], 0, 1)) > 0);
    if (support < size) {
      const stride = count <= limit ? 1 : Math.ceil(count / (limit - support));
      for (let row = 0; row < count; row += stride) x[row] = Math.max(x[row], size / count);
      this.hasRows = false;
    }
    this.rescale();
    if (!this.hasRows) this.fetch(x, Infinity);
  }

  write(bySite: Float32Array): void {
    const { sites, count } = this.node;
    for (let row = 0; row < count; row++) bySite[sites[row]] = this.x[row];
  }

  /** Also takes in the sites that pull harder than `least`, as far as there is room. */
  widen(pull: Float64Array, least: number): void {
    const { x, sorted, limit } = this;
    const { count } = this.node;
    if (count <= limit) return this.fetch(pull, least);
    for (let row = 0; row < count; row++) sorted[row] = x[row] > 0 ? Infinity : pull[row];
    this.fetch(pull, Math.max(least, selectAt(sorted, count, count - limit - 1)));
  }

  /** Gives the rows another diagonal, and each its weight. */
  weigh(diagonal: Float64Array, scale: Float64Array): void {
    const { rows, block, picked, x } = this;
    const weights = this.weights.data;
    for (let i = 0; i < rows.rows; i++) {
      rows.set(i, picked[i], diagonal[picked[i]]);
      block.set(i, i, diagonal[picked[i]]);
      weights[i] = x[picked[i]] * scale[picked[i]];
    }
  }

  private fetch(pull: Float64Array, least: number): void {
    const { x, picked, limit } = this;
    const { count } = this.node;
    if (this.hasRows && this.serves(pull, least)) return;
    let length = 0;
    for (let row = 0; row < count && length < limit; row++) if (x[row] > 0 || pull[row] > least) picked[length++] = row;
    this.block.gatherColumns(this.side.rows(this.rows, picked, length), picked, length);
    this.hasRows = true;
  }

  /** Whether the present rows hold all that are wanted, and few others. */
  private serves(pull: Float64Array, least: number): boolean {
    const { x, picked } = this;
    const length = this.rows.rows;
    let at = 0;
    let wanted = 0;
    for (let row = 0; row < this.node.count; row++) {
      const isPicked = at < length && picked[at] === row;
      if (isPicked) at++;
      if (!(x[row] > 0 || pull[row] > least)) continue;
      if (!isPicked) return false;
      wanted++;
    }
    return wanted > LEAST_USED * length;
  }

  /** Towards a sum of the side's size. Shares of 0 stay there, and so do shares of 1 while others can give. */
  private rescale(): void {
    const { x } = this;
    const { count } = this.node;
    for (let pass = 0; pass < 4; pass++) {
      let missing = this.side.size;
      let room = 0;
      for (let row = 0; row < count; row++) {
        missing -= x[row];
        room += x[row] * (1 - x[row]);
      }
      const factor = Math.max(-0.9, Math.min(1, missing / room));
      if (!(Math.abs(factor) > 1e-9)) return;
      for (let row = 0; row < count; row++) x[row] += factor * x[row] * (1 - x[row]);
    }
  }
}
