import { PivotedCholesky } from '../../../linalg/pivotedCholesky';
import { rankTolerance } from '../../../linalg/rank';
import { type Fixes, FREE, IN } from '../../../search/node';
import type { Field } from '../field';

/** Builds a design one site at a time, required sites first. It comes out short if the rest are determined. */
export class Greedy {
  private readonly factorisation: PivotedCholesky;

  constructor(
    private readonly field: Field,
    private readonly fixes: Fixes,
  ) {
    this.factorisation = new PivotedCholesky(field.arena, field.siteCount, field.size);
  }

  /** Takes the site with the most variance left. */
  byVariance(): number[] {
    const { residual } = this.factorisation;
    return this.build((site) => residual[site] * this.field.variance[site]);
  }

  /** Takes the site that is least explained, whatever its units: the order that reveals the rank. */
  byIndependence(): number[] {
    return this.build((site) => this.factorisation.residual[site]);
  }

  /** Rounds a relaxation. */
  byShare(x: Float64Array): number[] {
    return this.build((site) => x[site]);
  }

  private build(score: (site: number) => number): number[] {
    const { correlation, size } = this.field;
    const sites: number[] = [];
    this.factorisation.start(correlation);
    while (sites.length < size) {
      const site = this.next(sites, score);
      if (site < 0) break;
      this.factorisation.eliminate(correlation, site);
      sites.push(site);
    }
    return sites;
  }

  private next(taken: number[], score: (site: number) => number): number {
    const { fixes } = this;
    const { residual } = this.factorisation;
    const tolerance = rankTolerance(fixes.length);
    const last = taken.at(-1) ?? -1;
    const required = last < 0 || fixes[last] === IN ? fixes.indexOf(IN, last + 1) : -1;
    if (required >= 0) return residual[required] > tolerance ? required : -1;

    let best = -1;
    for (let site = 0; site < fixes.length; site++) {
      if (fixes[site] === FREE && residual[site] > tolerance && (best < 0 || score(site) > score(best))) best = site;
    }
    return best;
  }
}
