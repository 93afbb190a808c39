import type { SiteRow } from './siteRows';

/**
 * The diagonals r of R and q of G, given the sites taken so far. A further site j gains qⱼ/rⱼ. Taking p, with
 * l = R[p,:]/√Rₚₚ and h = G[p,:]/√Rₚₚ − ½ (Gₚₚ/Rₚₚ) l, changes R by −llᵀ and G by −lhᵀ − hlᵀ.
 */
export class Remainder {
  private readonly steps: { l: Float64Array; h: Float64Array }[] = [];

  /** It changes r and q. A site with no more than `least` of r left gains nothing. */
  constructor(
    private readonly r: Float64Array,
    private readonly q: Float64Array,
    private readonly rowOf: (site: number) => SiteRow,
    private readonly least: number,
  ) {}

  gainOf(site: number): number {
    return this.r[site] > this.least ? Math.max(0, this.q[site]) / this.r[site] : 0;
  }

  take(site: number): void {
    const { r, q } = this;
    if (r[site] <= this.least) return;
    const row = this.rowOf(site);
    const [l, h, n] = [row.r.slice(), row.g.slice(), r.length];
    for (const step of this.steps) {
      const [lp, hp] = [step.l[site], step.h[site]];
      for (let j = 0; j < n; j++) {
        l[j] -= lp * step.l[j];
        h[j] -= lp * step.h[j] + hp * step.l[j];
      }
    }
    const [root, gain] = [Math.sqrt(r[site]), q[site] / r[site]];
    for (let j = 0; j < n; j++) {
      l[j] /= root;
      h[j] = h[j] / root - (gain / 2) * l[j];
      r[j] -= l[j] * l[j];
      q[j] -= 2 * l[j] * h[j];
    }
    this.steps.push({ l, h });
  }
}
