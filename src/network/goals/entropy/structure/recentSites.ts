import type { Objective } from '../../determinant/objective';

export const MAX_MEMORY = 32;
/** Added to the diagonal, it covers the rounding of so small a factor. */
const MARGIN = 4 * MAX_MEMORY * Number.EPSILON;

/** What a site adds to a log-determinant after a few others. After more of them, it can only add less. */
export class RecentSites {
  private sites: number[] = [];
  /** Row k of their Cholesky factor starts at k·(MAX_MEMORY + 1). */
  private readonly factor = new Float64Array((MAX_MEMORY + 1) ** 2);

  constructor(private readonly objective: Objective) {}

  set(sites: number[]): void {
    this.sites = sites;
    sites.forEach((site, k) => (this.factor[k * (MAX_MEMORY + 2)] = Math.sqrt(this.shareLeft(site, k))));
  }

  gainOf(site: number): number {
    return this.objective.logVariance[site] + Math.log(this.shareLeft(site, this.sites.length));
  }

  /** The same after just one site. */
  gainAfter(last: number, site: number): number {
    const { correlation, logVariance } = this.objective;
    return logVariance[site] + Math.log(Math.max(0, 1 - correlation.get(last, site) ** 2) + MARGIN);
  }

  /** Given the first `count` sites. It also writes the factor's next row. */
  private shareLeft(site: number, count: number): number {
    const { factor, sites } = this;
    const row = count * (MAX_MEMORY + 1);
    let share = 1 + MARGIN;
    for (let k = 0; k < count; k++) {
      const earlier = k * (MAX_MEMORY + 1);
      let entry = this.objective.correlation.get(sites[k], site);
      for (let l = 0; l < k; l++) entry -= factor[earlier + l] * factor[row + l];
      factor[row + k] = entry /= factor[earlier + k];
      share -= entry * entry;
    }
    return Math.max(share, MARGIN);
  }
}
