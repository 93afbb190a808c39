import type { Design } from './node';

/** The best designs so far, best first, each once. */
export class Shortlist {
  readonly designs: Design[];
  /** The most that a design which missed the list, or fell off it, may be worth in spite of its rounding. */
  missedBound = -Infinity;

  constructor(
    readonly capacity: number,
    designs: Design[] = [],
  ) {
    this.designs = designs.slice();
  }

  /** The value that a design must beat to join. */
  get threshold(): number {
    return this.designs.length < this.capacity ? -Infinity : this.designs[this.capacity - 1].value;
  }

  offer(design: Design | null): boolean {
    const { designs } = this;
    if (!design || !(design.value + (design.roundingError ?? 0) > this.threshold)) return false;
    let at = designs.length;
    while (at > 0 && designs[at - 1].value < design.value) at--;
    // The same sites always come to the same value.
    for (let k = at - 1; k >= 0 && designs[k].value === design.value; k--)
      if (String(designs[k].sites) === String(design.sites)) return false;
    designs.splice(at, 0, design);
    const [missed] = designs.splice(this.capacity) as [Design?];
    if (missed?.roundingError) this.missedBound = Math.max(this.missedBound, missed.value + missed.roundingError);
    return missed !== design;
  }
}
