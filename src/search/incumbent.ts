import type { Design, Probe } from './node';
import type { Shortlist } from './shortlist';

/** The value to beat during a slice, and the account of what was given up for not beating it. */
export class Incumbent {
  /** The highest bound of anything discarded. With a tolerance it can exceed the value, and the proof must count it. */
  discardedBound = -Infinity;
  /** While a probe runs, whatever lies below its floor is discarded too, and on its account. */
  probe: Probe | null = null;
  private readonly found = new Set<Design>();

  constructor(
    readonly shortlist: Shortlist,
    private readonly tolerance: number,
    private readonly problem?: { cutoffFor?(value: number, tolerance: number): number },
  ) {}

  get bestValue(): number {
    return this.shortlist.designs[0]?.value ?? -Infinity;
  }

  /** Those of the shortlist that were found here. */
  get news(): Design[] {
    return this.shortlist.designs.filter((design) => this.found.has(design));
  }

  get cutoff(): number {
    const { threshold } = this.shortlist;
    const { tolerance, problem } = this;
    return Math.max(
      problem?.cutoffFor?.(threshold, tolerance) ?? threshold + tolerance,
      this.probe?.floor ?? -Infinity,
    );
  }

  offer(design: Design | null): void {
    if (design && this.shortlist.offer(design)) this.found.add(design);
  }

  /** Whether designs with this bound can be dropped. The caller must drop them if so. */
  discards(bound: number): boolean {
    if (!(bound <= this.cutoff)) return false;
    if (this.probe) this.probe.reached = Math.max(this.probe.reached, bound);
    else this.discardedBound = Math.max(this.discardedBound, bound);
    return true;
  }
}
