import { type Fixes, IN, OUT } from '../../../../search/node';
import type { Objective } from '../../determinant/objective';
import type { RecentSites } from './recentSites';

/**
 * Dynamic programming along a line of sites, where each chosen site counts with its variance given the chosen one before it.
 * Sites are named by their places on the line, and −1 is the place before the first.
 */
export class ChainTable {
  /** The site at each place, without those fixed out. */
  readonly sites: number[];
  /** `rest[k][place + 1]`: the most that k more sites add after this place. */
  private readonly rest: Float64Array[];
  /** By place + 1: the last place that the next site may have, since none that is fixed in may be skipped. */
  private readonly limits: Int32Array;

  constructor(
    private readonly objective: Objective,
    private readonly recent: RecentSites,
    line: number[],
    fixes: Fixes,
  ) {
    const sites = (this.sites = line.filter((site) => fixes[site] !== OUT));
    const n = sites.length;
    this.limits = new Int32Array(n + 1).fill(n - 1);
    for (let place = n - 2; place >= 0; place--)
      this.limits[place] = fixes[sites[place]] === IN ? place : this.limits[place + 1];
    const lastIn = sites.findLastIndex((site) => fixes[site] === IN);
    this.rest = [Float64Array.from({ length: n + 1 }, (_, at) => (at > lastIn ? 0 : -Infinity))];
    while (this.rest.length <= objective.size) this.rest.push(this.nextLayer(this.rest[this.rest.length - 1]));
  }

  restAfter(place: number, count: number): number {
    return this.rest[count][place + 1];
  }

  limitAfter(place: number): number {
    return this.limits[place + 1];
  }

  /** The sites that reach the table's best value, in the order of the line. */
  bestSites(): number[] {
    const chosen: number[] = [];
    for (let [count, place] = [this.objective.size, -1]; count > 0; count--) {
      let next = place + 1;
      while (this.gain(place, next) + this.restAfter(next, count - 1) < this.restAfter(place, count)) next++;
      chosen.push(this.sites[(place = next)]);
    }
    return chosen;
  }

  private gain(place: number, next: number): number {
    const { sites } = this;
    return place < 0 ? this.objective.logVariance[sites[next]] : this.recent.gainAfter(sites[place], sites[next]);
  }

  private nextLayer(after: Float64Array): Float64Array {
    const { sites } = this;
    const layer = new Float64Array(sites.length + 1).fill(-Infinity);
    // A site adds at most its own entropy, which ends most scans after a few places.
    const ceilings = layer.slice();
    for (let place = sites.length - 2; place >= -1; place--) {
      const own = this.objective.logVariance[sites[place + 1]] + after[place + 2];
      ceilings[place + 1] = Math.max(own, ceilings[place + 2]);
      let best = -Infinity;
      for (let next = place + 1; next <= this.limitAfter(place) && ceilings[next] > best; next++)
        best = Math.max(best, this.gain(place, next) + after[next + 1]);
      layer[place + 1] = best;
    }
    return layer;
  }
}
