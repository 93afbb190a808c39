import type { Plane, PlaneSummary } from './contracts';
import { type Fix, type Fixes, FREE, IN, OUT } from './node';

/** Reads from a plane the bound of a node, and what each further decision would take off that bound. */
export class Ranking implements PlaneSummary {
  bound = Infinity;
  private lastTaken = 0;
  private firstLeft = 0;
  private readonly sorted: Float64Array;

  constructor(
    private readonly plane: Plane,
    private readonly size: number,
  ) {
    this.sorted = new Float64Array(plane.slope.length);
  }

  get level(): number {
    return (this.lastTaken + this.firstLeft) / 2;
  }

  /** The node must still have a choice: a free site to take and one to leave. */
  rank(fixes: Fixes): void {
    const { sorted, plane } = this;
    let bound = plane.constant;
    let free = 0;
    let toTake = this.size;
    for (let site = 0; site < fixes.length; site++) {
      if (fixes[site] === FREE) sorted[free++] = plane.slope[site];
      if (fixes[site] !== IN) continue;
      bound += plane.slope[site];
      toTake--;
    }
    sorted.subarray(0, free).sort();
    for (let i = free - toTake; i < free; i++) bound += sorted[i];
    this.bound = bound;
    this.lastTaken = sorted[free - toTake];
    this.firstLeft = sorted[free - toTake - 1];
  }

  /** How far the bound falls if a free site is fixed this way. */
  penalty(site: number, fix: Fix): number {
    const slope = this.plane.slope[site];
    return Math.max(0, fix === IN ? this.lastTaken - slope : slope - this.firstLeft);
  }

  /** The side that the plane would rather have. */
  preferredFix(site: number): Fix {
    return this.plane.slope[site] > this.level ? IN : OUT;
  }
}
