import { selectAt } from '../linalg/vectors';
import type { ChildBounds, Plane, PlaneSummary } from './contracts';
import { type Fix, type Fixes, FREE, IN, OUT, type Size } from './node';

/** Reads from a plane the bound of a node, and what each further decision would take off that bound. */
export class Ranking implements PlaneSummary {
  bound = Infinity;
  /** A bound may fill these after `rank`, and then say so. */
  readonly children: ChildBounds;
  hasChildren = false;
  /** At any size both stay 0: a site is taken if its slope is above that. */
  private lastTaken = 0;
  private firstLeft = 0;
  private readonly slopes: Float64Array;

  constructor(
    private readonly plane: Plane,
    private readonly size: Size,
  ) {
    const [slopes, ifIn, ifOut] = [0, 1, 2].map(() => new Float64Array(plane.slope.length));
    this.slopes = slopes;
    this.children = { ifIn, ifOut };
  }

  get level(): number {
    return (this.lastTaken + this.firstLeft) / 2;
  }

  /** The node must still have a choice: a free site to take and one to leave. */
  rank(fixes: Fixes): void {
    const { slopes, plane } = this;
    let bound = plane.constant;
    let free = 0;
    let taken = 0;
    for (let site = 0; site < fixes.length; site++) {
      if (fixes[site] === FREE) slopes[free++] = plane.slope[site];
      if (fixes[site] !== IN) continue;
      bound += plane.slope[site];
      taken++;
    }
    this.hasChildren = false;
    if (this.size === 'any') {
      for (let i = 0; i < free; i++) bound += Math.max(0, slopes[i]);
    } else {
      const firstTaken = free - (this.size - taken);
      this.lastTaken = selectAt(slopes, free, firstTaken);
      for (let i = firstTaken; i < free; i++) bound += slopes[i];
      let firstLeft = -Infinity;
      for (let i = 0; i < firstTaken; i++) if (slopes[i] > firstLeft) firstLeft = slopes[i];
      this.firstLeft = firstLeft;
    }
    this.bound = bound;
  }

  /** How far the bound falls if a free site is fixed this way. */
  penalty(site: number, fix: Fix): number {
    const slope = this.plane.slope[site];
    const byPlane = Math.max(0, fix === IN ? this.lastTaken - slope : slope - this.firstLeft);
    if (!this.hasChildren) return byPlane;
    const fall = this.bound - (fix === IN ? this.children.ifIn : this.children.ifOut)[site];
    return fall > byPlane && fall < Infinity ? fall : byPlane;
  }

  /** Every design is in one of a site's two children. */
  boundOfBestSplit(fixes: Fixes): number {
    let fall = 0;
    for (let site = 0; site < fixes.length; site++)
      if (fixes[site] === FREE) fall = Math.max(fall, Math.min(this.penalty(site, IN), this.penalty(site, OUT)));
    return this.bound - fall;
  }

  /** The side that the plane would rather have. */
  preferredFix(site: number): Fix {
    if (this.hasChildren) return this.penalty(site, OUT) > this.penalty(site, IN) ? IN : OUT;
    return this.plane.slope[site] > this.level ? IN : OUT;
  }
}
