import type { Design } from './node';

/** The value to beat during a slice, and the account of what was given up for not beating it. */
export class Incumbent {
  /** A design found here that beats the value given at the start. */
  design: Design | null = null;
  /** The highest bound of anything discarded. With a tolerance it can exceed the value, and the proof must count it. */
  discardedBound = -Infinity;

  constructor(
    public value: number,
    private readonly tolerance: number,
  ) {}

  get cutoff(): number {
    return this.value + this.tolerance;
  }

  offer(design: Design | null): void {
    if (!design || !(design.value > this.value)) return;
    this.design = design;
    this.value = design.value;
  }

  /** Whether designs with this bound can be dropped. The caller must drop them if so. */
  discards(bound: number): boolean {
    if (!(bound <= this.cutoff)) return false;
    this.discardedBound = Math.max(this.discardedBound, bound);
    return true;
  }
}
