/** What one child of a branching came to: its parent's gap to the cutoff, and its own fall. Infinite if it was closed. */
export type Fall = [parentGap: number, fall: number];

const BINS_PER_OCTAVE = 8;
/** The latest falls of each bin are kept, and each step of the grid uses at least as many. */
const SAMPLE = 100;
const GRID = 48;
const BISECTIONS = 24;
/** A tree grows by less than e to this power in one step of the grid, as far as an estimate cares. */
const MAX_GROWTH = 12;

const binOf = (gap: number): number => Math.round(BINS_PER_OCTAVE * Math.log2(gap));

/**
 * Estimates the work that is left from how branching has lowered bounds so far, after the abstract trees of Le Bodic and
 * Nemhauser. A node that is branched at a gap g has T(g) = 2 + 2·mean T(g − fall) nodes below it, with the falls that were
 * seen near that gap, and T = 0 for a child that is closed.
 */
export class TreeSize {
  private readonly bins = new Map<number, number[]>();

  observe(falls: Fall[]): void {
    for (const [gap, fall] of falls) {
      const bin = this.bins.get(binOf(gap)) ?? [];
      if (bin.push(fall) > SAMPLE) bin.shift();
      this.bins.set(binOf(gap), bin);
    }
  }

  /** For open nodes with these gaps, each of which is one child of a branching. NaN without any falls. */
  nodesLeft(gaps: number[]): number {
    const step = gaps.reduce((widest, gap) => Math.max(widest, gap), 0) / GRID;
    if (step === 0) return gaps.length;
    if (this.bins.size === 0 || step === Infinity) return NaN;
    const logs = [Math.log(2)];
    const sizeAt = (at: number): number => {
      const below = Math.min(Math.floor(at), logs.length - 2);
      return at <= 0 ? 0 : Math.exp(logs[below] + (at - below) * (logs[below + 1] - logs[below]));
    };
    for (let k = 1; k <= GRID; k++) {
      const falls = this.fallsNear(k * step);
      // Small falls end within this step, so T(g) is on both sides of the equation.
      let [low, high] = [logs[k - 1], logs[k - 1] + MAX_GROWTH];
      for (let round = 0; round < BISECTIONS; round++) {
        logs[k] = (low + high) / 2;
        const mean = falls.reduce((sum, fall) => sum + sizeAt(k - fall / step), 0) / falls.length;
        if (2 + 2 * mean > Math.exp(logs[k])) low = logs[k];
        else high = logs[k];
      }
    }
    return gaps.reduce((sum, gap) => sum + Math.max(1, sizeAt(gap / step) / 2), 0);
  }

  private fallsNear(gap: number): number[] {
    const falls: number[] = [];
    const distance = ([bin]: [number, number[]]): number => Math.abs(bin - binOf(gap));
    for (const [, own] of [...this.bins].sort((a, b) => distance(a) - distance(b)))
      if (falls.length < SAMPLE) falls.push(...own);
    return falls;
  }
}
