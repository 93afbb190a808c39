import type { FreeSites } from '../optimize/sideRows';
import { type Fixes, FREE, IN, type Size } from './node';

/** Which sites a node has fixed in, and which are free. Each problem adds its own matrices on the free ones. */
export class NodeSites implements FreeSites {
  /** The site of each row. */
  readonly sites: Int32Array;
  readonly fixedIn: Int32Array;
  count = 0;
  fixedInCount = 0;

  constructor(
    siteCount: number,
    private readonly wanted: Size,
  ) {
    this.sites = new Int32Array(siteCount);
    this.fixedIn = new Int32Array(siteCount);
  }

  /** How many of the free sites to take. At any size, how many could be. */
  get size(): number {
    return (this.wanted === 'any' ? this.sites.length : this.wanted) - this.fixedInCount;
  }

  /** False if they make no design of the right size. */
  protected collect(fixes: Fixes): boolean {
    this.count = this.fixedInCount = 0;
    for (let site = 0; site < fixes.length; site++) {
      if (fixes[site] === IN) this.fixedIn[this.fixedInCount++] = site;
      if (fixes[site] === FREE) this.sites[this.count++] = site;
    }
    return this.wanted === 'any' || (this.size >= 0 && this.size <= this.count);
  }
}

/** Infinity as soon as it passes `most`. */
export function countSubsets(count: number, size: number, most: number): number {
  let subsets = 1;
  for (let k = 0; k < Math.min(size, count - size) && subsets <= most; k++) subsets = (subsets * (count - k)) / (k + 1);
  return subsets <= most ? subsets : Infinity;
}
