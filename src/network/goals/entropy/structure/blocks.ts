import type { Matrix } from '../../../../linalg/matrix';
import type { Fixes } from '../../../../search/node';
import type { BlockValues } from './blockValues';
import type { Structure, StructureResult } from './contracts';

/** Sites that correlate less than this may be in different blocks. */
const LEAST_LINK = 0.01;
/** A block with a larger share of the sites is as hard as the whole. */
const LARGEST_SHARE = 0.75;
/** For each block, the nodes whose values are remembered. */
const MAX_REMEMBERED = 200;
/** For the searches of large blocks at one node, as `BlockValues` counts it. That is some seconds. */
const MAX_WORK = 5e7;

/** The groups of sites that are nearly independent of each other. Null if they do not fall apart. */
export function independentBlocks(correlation: Matrix, sites: number[]): number[][] | null {
  const blocks: number[][] = [];
  for (let rest = sites; rest.length > 0;) {
    const block = rest.slice(0, 1);
    rest = rest.slice(1);
    for (const member of block) {
      const isLinked = (site: number): boolean => Math.abs(correlation.get(member, site)) > LEAST_LINK;
      block.push(...rest.filter(isLinked));
      rest = rest.filter((site) => !isLinked(site));
      if (block.length > LARGEST_SHARE * sites.length) return null;
    }
    blocks.push(block);
  }
  return blocks;
}

/**
 * By Fischer's inequality, a determinant is at most the product of those of its blocks, and equal to it if they are
 * independent. A knapsack shares the sites out among the blocks, and only the sizes that it picks are worked out.
 */
export class Blocks implements Structure {
  private readonly known: Map<string, BlockValues>[];

  constructor(
    private readonly blocks: number[][],
    private readonly size: number,
    private readonly valuesOf: (sites: number[], fixes: Fixes) => BlockValues,
  ) {
    this.known = blocks.map(() => new Map<string, BlockValues>());
  }

  bound(fixes: Fixes, cutoff: number): StructureResult {
    const values = this.blocks.map((sites, b) => {
      const known = this.known[b];
      const own = Uint8Array.from(sites, (site) => fixes[site]);
      const key = own.join('');
      const each = known.get(key) ?? this.valuesOf(sites, own);
      if (known.size >= MAX_REMEMBERED) known.clear();
      known.set(key, each);
      return each;
    });
    for (let work = MAX_WORK; ;) {
      const { bound, sizes } = bestShares(
        values.map(({ bounds }) => bounds),
        this.size,
      );
      if (!(bound > cutoff && work > 0)) return { bound, candidates: [] };
      // A full search waits until the cheap bounds have all agreed on the sizes.
      const leastEffort = values.reduce((least, each, b) => Math.min(least, each.effortOn(sizes[b])), Infinity);
      if (leastEffort === Infinity)
        return { bound, candidates: [values.flatMap((each, b) => each.designs[sizes[b]] ?? [])] };
      for (const [b, each] of values.entries())
        if (each.effortOn(sizes[b]) === leastEffort && work > 0) work = each.refine(sizes[b], work);
    }
  }
}

/** The sizes, one for each table, that sum to `size` and have the largest sum of values. */
function bestShares(tables: Float64Array[], size: number): { bound: number; sizes: number[] } {
  let best = new Float64Array(size + 1).fill(-Infinity).fill(0, 0, 1);
  const choices = tables.map((table) => {
    const [before, choice] = [best, new Int32Array(size + 1)];
    best = new Float64Array(size + 1).fill(-Infinity);
    for (let total = 0; total <= size; total++) {
      for (let own = 0; own <= total && own < table.length; own++) {
        const value = before[total - own] + table[own];
        if (!(value > best[total])) continue;
        best[total] = value;
        choice[total] = own;
      }
    }
    return choice;
  });
  const sizes = tables.map(() => 0);
  for (let [b, left] = [tables.length - 1, size]; b >= 0; b--) left -= sizes[b] = choices[b][left];
  return { bound: best[size], sizes };
}
