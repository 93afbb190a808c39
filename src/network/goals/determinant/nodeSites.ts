import type { FreeSites } from '../../../optimize/sideRows';
import { type Fixes, FREE, IN } from '../../../search/node';
import type { Objective } from './objective';

/** Which sites a node has fixed in, and which are free. Each goal adds its own matrices on the free ones. */
export class NodeSites implements FreeSites {
  /** The site of each row. */
  readonly sites: Int32Array;
  readonly fixedIn: Int32Array;
  count = 0;
  fixedInCount = 0;

  constructor(readonly objective: Objective) {
    this.sites = new Int32Array(objective.siteCount);
    this.fixedIn = new Int32Array(objective.siteCount);
  }

  /** How many of the free sites to take. It means nothing at any size. */
  get size(): number {
    return this.objective.size - this.fixedInCount;
  }

  /** False if they make no design of the right size. */
  protected collect(fixes: Fixes): boolean {
    this.count = this.fixedInCount = 0;
    for (let site = 0; site < fixes.length; site++) {
      if (fixes[site] === IN) this.fixedIn[this.fixedInCount++] = site;
      if (fixes[site] === FREE) this.sites[this.count++] = site;
    }
    return this.objective.wanted === 'any' || (this.size >= 0 && this.size <= this.count);
  }
}
