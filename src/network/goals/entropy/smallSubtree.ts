import type { Matrix } from '../../../linalg/matrix';
import { selectAt } from '../../../linalg/vectors';
import { VolumeSearch } from '../../../linalg/volumeSearch';
import type { Incumbent } from '../../../search/incumbent';
import { OPTIMALITY_GAP } from '../contracts';
import type { Subproblem } from '../determinant/subproblem';

/**
 * A bound that keeps what a plane drops, the overlaps of the sites. With R the correlations of a Gram matrix, a design
 * that takes the columns S is worth at most constant + power·(ldet R[S] + Σ logSquares over S).
 */
export interface VolumeForm {
  constant: number;
  power: number;
  /** There is a column for each of the node's `count` rows, and `size` are taken. */
  count: number;
  size: number;
  logSquares: Float64Array;
  /** Writes the Gram matrix of the first `length` of these columns. */
  gram(out: Matrix, columns: Int32Array, length: number): void;
  /** 1 where the columns taken are the sites chosen, and −1 where they are the sites left out. */
  sign: 1 | -1;
}

export const MAX_COLUMNS = 400;
/** Single precision costs the bound about the cube of this, times 1e-7. */
const MAX_SIZE = 40;
/** Above this excess, products could leave the range of single precision. */
const MAX_EXCESS = 5;
/** With at most this many sites left to take, the node's own matrix prunes better than a bound's, since it is exact at the end. */
const FEW_SITES = 8;
/** The entries that a try may work on, for each microsecond of a node, to which so many are added. */
const ENTRIES_PER_MICROSECOND = { own: 11000, ofBound: 4000 };
const NODE_OVERHEAD = 100;
/** Valuing a design costs about as much as this many steps. */
const STEPS_PER_DESIGN = 50;
/** A step costs its row and so many entries more. That is at the `usual` size, and each further site adds the share `perSite`. */
const STEP_COST = { overhead: 50, usual: 12, perSite: 0.05 };
/** The excess that is worth a try: at first, what a failure leaves of its own, the leeway beyond that for more sites, and what each node passed over restores. */
const CAUTION = { first: 0.5, afterFailure: 0.85, forMore: 1.3, regained: 1.01 };

/** Searches a node whose bound is near the cutoff, in steps that each cost a few thousandths of a relaxation. */
export class SmallSubtree {
  private readonly search: VolumeSearch;
  private readonly gram: Matrix;
  private readonly columns = new Int32Array(MAX_COLUMNS);
  private readonly squares = new Float64Array(MAX_COLUMNS);
  private readonly sorted: Float64Array;
  /** By size. */
  private readonly mostExcess = new Float64Array(MAX_SIZE + 1).fill(CAUTION.first);

  /** `offer` is given each design that may beat the cutoff. */
  constructor(
    private readonly node: Subproblem,
    private readonly offer: (takes: (row: number) => boolean, incumbent: Incumbent) => void,
  ) {
    const { arena, siteCount } = node.objective;
    const most = Math.min(siteCount, MAX_COLUMNS);
    [this.search, this.gram] = [new VolumeSearch(arena, most, MAX_SIZE), arena.matrix(most)];
    this.sorted = new Float64Array(siteCount);
  }

  /**
   * Returns a bound on the designs that it has not offered. It gives up after the time of a few nodes, of `nodeWork` microseconds each.
   * `formOfBound` is asked only if the node's own matrix is too weak.
   */
  close(formOfBound: () => VolumeForm | null | undefined, incumbent: Incumbent, nodeWork: number): number {
    const isFew = this.node.size <= FEW_SITES;
    const form = isFew ? ownForm(this.node) : formOfBound();
    const entries = ENTRIES_PER_MICROSECOND[isFew ? 'own' : 'ofBound'] * (nodeWork + NODE_OVERHEAD);
    return form ? this.searchBy(form, incumbent, entries) : Infinity;
  }

  private searchBy(form: VolumeForm, incumbent: Incumbent, work: number): number {
    const { columns, squares, search, gram, mostExcess, sorted } = this;
    const { count, size, logSquares, power } = form;
    if (size > MAX_SIZE) return Infinity;
    for (let column = 0; column < count; column++) sorted[column] = logSquares[column];
    const level = selectAt(sorted, count, count - size);
    let top = form.constant;
    for (let k = count - size; k < count; k++) top += power * sorted[k];
    // Just below the cutoff, so that a proof's bound is its value.
    const floor = (): number => incumbent.cutoff - OPTIMALITY_GAP;
    const excess = (top - floor()) / power;
    if (!(excess < MAX_EXCESS)) return Infinity;
    if (excess <= 0) return top;
    if (excess > mostExcess[size]) {
      mostExcess[size] *= CAUTION.regained;
      return Infinity;
    }

    // A column that leads by more than the excess is taken anyway, so the rest of its lead goes into the constant.
    let length = 0;
    let logNeed = -excess;
    for (let column = 0; column < count; column++) {
      const lead = Math.min(logSquares[column] - level, 2 * excess);
      if (lead <= -excess) continue;
      if (length === MAX_COLUMNS) return Infinity;
      logNeed += Math.max(0, lead);
      columns[length] = column;
      squares[length++] = Math.exp(lead);
    }
    form.gram(gram, columns, length);
    const groups = this.conflictGroups(length, excess);
    search.load({ gram, squares, groups }, size);
    const need = (): number => Math.exp(logNeed + (floor() - top) / power + excess);
    const visit = (taken: number[]): void => {
      const own = taken.map((k) => columns[k]);
      this.offer((row) => own.includes(row) === form.sign > 0, incumbent);
    };
    const stepCost = (search.width + STEP_COST.overhead) * (1 + STEP_COST.perSite * (size - STEP_COST.usual));
    if (search.run(need, Math.ceil(work / stepCost), STEPS_PER_DESIGN, visit)) return floor();
    // More sites would fail too, with the same kind of form.
    for (let more = size; more <= (size <= FEW_SITES ? FEW_SITES : MAX_SIZE); more++)
      mostExcess[more] = Math.min(
        mostExcess[more],
        excess * CAUTION.afterFailure * (more > size ? CAUTION.forMore : 1),
      );
    return Infinity;
  }

  /** Two columns conflict if taking both loses more than the excess. In a group, all conflict with each other. */
  private conflictGroups(length: number, excess: number): number[][] {
    const { squares, gram } = this;
    const { data, stride } = gram;
    const least = Math.exp(-excess) * (1 - 1e-9);
    const groups: number[][] = [];
    const order = Array.from({ length }, (_, k) => k).sort((a, b) => squares[b] - squares[a]);
    for (const i of order) {
      const own = Math.min(1, squares[i]);
      const inverse = 1 / data[i * stride + i];
      let best = -1;
      let bestKept = least;
      for (let g = 0; g < groups.length; g++) {
        const group = groups[g];
        let kept = group.length < VolumeSearch.MAX_GROUP ? 0 : 1;
        for (let k = 0; k < group.length && kept < bestKept; k++) {
          const j = group[k];
          const overlap = (data[i * stride + j] ** 2 * inverse) / data[j * stride + j];
          kept = Math.max(kept, own * Math.min(1, squares[j]) * (1 - overlap));
        }
        if (kept < bestKept) {
          best = g;
          bestKept = kept;
        }
      }
      if (best < 0) groups.push([i]);
      else groups[best].push(i);
    }
    return groups;
  }
}

function ownForm(node: Subproblem): VolumeForm {
  const { count, size, offset, conditional } = node;
  const logSquares = new Float64Array(count);
  for (let row = 0; row < count; row++) logSquares[row] = node.logConditionalVariance(row);
  const gram: VolumeForm['gram'] = (out, rows, length) => {
    conditional.block(out, rows, length);
    // The product rounds its diagonal in another way, which matters at a site that is nearly determined.
    for (let i = 0; i < length; i++) out.set(i, i, conditional.diagonal[rows[i]]);
  };
  return { constant: offset, power: 1, count, size, sign: 1, logSquares, gram };
}
