import { chooseInTurn } from '../../../search/chooseInTurn';
import type { FeasibleSet } from '../../../search/feasibleSet';
import type { Fixes } from '../../../search/node';
import { LEAST_RESIDUAL, type SiteRows } from './siteRows';

/**
 * The diagonals r of R and q of G, given the sites taken so far. A further site j gains qⱼ/rⱼ. Taking p, with
 * l = R[p,:]/√Rₚₚ and h = G[p,:]/√Rₚₚ − ½ (Gₚₚ/Rₚₚ) l, changes R by −llᵀ and G by −lhᵀ − hlᵀ.
 */
class Remainder {
  private readonly r: Float64Array;
  private readonly q: Float64Array;
  private readonly steps: { l: Float64Array; h: Float64Array }[] = [];

  constructor(private readonly rows: SiteRows) {
    this.q = rows.diagonal.slice();
    this.r = this.q.map(() => 1 + rows.model.nugget);
  }

  gainOf(site: number): number {
    return this.r[site] > LEAST_RESIDUAL ? Math.max(0, this.q[site]) / this.r[site] : 0;
  }

  take(site: number): void {
    const { r, q } = this;
    if (r[site] <= LEAST_RESIDUAL) return;
    const row = this.rows.of(site);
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

/** Takes the site that lowers the error most, again and again. It comes out short at a dead end of the rules. */
export function greedySites(rows: SiteRows, fixes: Fixes, feasible?: FeasibleSet): number[] {
  const { patterns, size, scale } = rows.model;
  const remainders = patterns.map(() => new Remainder(rows));
  const gainOf = (site: number): number =>
    patterns.reduce((sum, { share, reports }, k) => sum + reports[site] * share * remainders[k].gainOf(site), 0);
  return chooseInTurn(fixes, size, feasible, {
    score: (site) => (scale[site] > 0 ? gainOf(site) : -1),
    take: (site) => patterns.forEach(({ reports }, k) => reports[site] && remainders[k].take(site)),
  });
}
