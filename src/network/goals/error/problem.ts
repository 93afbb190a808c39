import type { SearchProblem } from '../../../search/contracts';
import type { FeasibleSet } from '../../../search/feasibleSet';
import type { Incumbent } from '../../../search/incumbent';
import { type Design, type Fixes, FREE } from '../../../search/node';
import { countSubsets } from '../../../search/nodeSites';
import { LocalSearch } from './localSearch';
import { ErrorNode } from './node';
import { cutoffOfError } from './scale';
import type { SiteRows } from './siteRows';
import { MAX_DEPTH, MAX_SITES, SmallNodes } from './smallNodes';
import { MAX_VECTOR_SITES } from './spectrum';

/** Times the cube of the free sites: the designs that are tried before a bound, and after one that has left the node open. */
const TRIALS_PER_CUBE = { outright: 4, afterBound: 20 };
/** A fraction of a second, since a node cannot be put aside in the middle of them. */
const MAX_TRIALS = 1e8;
/** Designs that only rounding lets through. With more of them the node is split, which makes its margins smaller. */
const MAX_FUTILE = 500;
/** Designs that beat the last of the list by no more than this share of its objective count as tied with it. */
const TIE = 1e-9;

/** The least error as the search sees it. */
export class ErrorProblem implements SearchProblem {
  readonly siteCount: number;
  readonly size: number;
  readonly node: ErrorNode;
  readonly twinClass: Int32Array;
  private readonly search: LocalSearch;
  private readonly small: SmallNodes;

  constructor(
    rows: SiteRows,
    private readonly rootFixes: Fixes,
    private readonly feasible: FeasibleSet,
    private readonly enumerates: boolean,
  ) {
    [this.siteCount, this.size] = [rows.model.siteCount, rows.model.size];
    this.node = new ErrorNode(rows.model);
    this.twinClass = Int32Array.from(rootFixes.keys());
    this.search = new LocalSearch(rows, rootFixes, feasible);
    this.small = new SmallNodes(this.node);
  }

  cutoffFor(threshold: number, tolerance: number): number {
    return cutoffOfError(threshold, tolerance);
  }

  restrict(fixes: Fixes): boolean {
    return this.feasible.propagate(fixes, this.size) && this.node.restrict(fixes);
  }

  solveOutright(incumbent: Incumbent): boolean {
    const { size, count } = this.node;
    if (size > 0 && size < count) return this.enumerate(incumbent, TRIALS_PER_CUBE.outright);
    this.offer(
      Array.from({ length: size }, (_, row) => row),
      incumbent,
    );
    return true;
  }

  solveInsteadOfBranching(incumbent: Incumbent): boolean {
    const { count, size } = this.node;
    const wasTried = countSubsets(count, size, TRIALS_PER_CUBE.outright * count ** 3) < Infinity;
    return !wasTried && this.enumerate(incumbent, TRIALS_PER_CUBE.afterBound);
  }

  startingDesign(): Design | null {
    return this.search.best();
  }

  designsBeside({ sites }: Design): Design[] {
    return this.search.standIns(sites).flatMap((standIn, place) => {
      const swapped = standIn && this.rootFixes[sites[place]] === FREE && sites.with(place, standIn.site);
      return (swapped && this.feasible.allows(swapped) && this.node.model.design(swapped)) || [];
    });
  }

  designNear(x: Float64Array): Design | null {
    // Among more sites the bound has no shares worth rounding.
    return this.node.count > MAX_VECTOR_SITES ? null : this.search.near(x);
  }

  private enumerate(incumbent: Incumbent, trialsPerCube: number): boolean {
    const { node, small } = this;
    const { size, count, model } = node;
    const isSmall =
      size <= 2 ||
      (!model.hasOutages &&
        size <= MAX_DEPTH &&
        count <= MAX_SITES &&
        countSubsets(count, size, Math.min(MAX_TRIALS, trialsPerCube * count ** 3)) < Infinity);
    if (!isSmall || (size > 1 && !this.enumerates)) return false;

    const { shortlist } = incumbent;
    const level = (): number => shortlist.threshold * (1 - TIE);
    let futile = 0;
    const visit = (rows: number[]): boolean => {
      const design = this.offer(rows, incumbent);
      return !design || shortlist.designs.includes(design) || ++futile < MAX_FUTILE;
    };
    const isDone = size <= 2 ? small.tryPairs(level, visit) : small.tryAll(level, visit);
    // The matrices may now be those of one pattern.
    node.version++;
    if (isDone) incumbent.discards(level());
    return isDone;
  }

  /** Null if the design breaks the rules. */
  private offer(rows: number[], incumbent: Incumbent): Design | null {
    const { fixedIn, fixedInCount, sites, model } = this.node;
    const chosen = [...fixedIn.subarray(0, fixedInCount), ...rows.map((row) => sites[row])];
    if (!this.feasible.allows(chosen)) return null;
    const design = model.design(chosen);
    if (!design) throw new Error('A design could not be valued.');
    incumbent.offer(design);
    return design;
  }
}
