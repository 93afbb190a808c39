import { PivotedCholesky } from '../../../../linalg/pivotedCholesky';
import { rankTolerance } from '../../../../linalg/rank';
import type { FeasibleSet } from '../../../../search/feasibleSet';
import { type Fixes, FREE, IN, OUT } from '../../../../search/node';
import type { Field } from '../objective';
import { DETERMINED_SHARE } from '../tolerances';

/** Builds a design one site at a time, required sites first. It comes out short if the rest are determined, or at a dead end of the constraints. */
export class Greedy {
  private readonly factorisation: PivotedCholesky;
  private readonly given: PivotedCholesky | null;

  constructor(
    private readonly field: Field,
    private readonly fixes: Fixes,
    private readonly feasible?: FeasibleSet,
  ) {
    this.factorisation = new PivotedCholesky(field.arena, field.siteCount, field.size);
    this.given = field.given && new PivotedCholesky(field.given.arena, field.siteCount, field.size);
  }

  /** Takes the site with the most variance left; with targets, the one of whose variance they explain the most. */
  byVariance(): number[] {
    const { residual } = this.factorisation;
    const { field, given } = this;
    const unexplained = (site: number): number =>
      field.given && given ? given.residual[site] * field.given.variance[site] : 1;
    return this.build((site) => (residual[site] * field.variance[site]) / unexplained(site));
  }

  /** Takes the site that is least explained, whatever its units: the order that reveals the rank. */
  byIndependence(): number[] {
    return this.build((site) => this.factorisation.residual[site]);
  }

  /** For the least entropy: takes the seed, and then the site with the least variance left. */
  byLeastVariance(seed: number): number[] {
    const { residual } = this.factorisation;
    return this.build((site) => (site === seed ? 0 : -residual[site] * this.field.variance[site]));
  }

  /** Rounds a relaxation. */
  byShare(x: Float64Array): number[] {
    return this.build((site) => x[site]);
  }

  private build(score: (site: number) => number): number[] {
    const { field, factorisation, given, feasible } = this;
    const sites: number[] = [];
    let fixes: Fixes = this.fixes.slice();
    factorisation.start(field.correlation);
    if (field.given) given?.start(field.given.correlation);
    while (sites.length < field.size && (feasible?.propagate(fixes, field.size) ?? true)) {
      const site = this.next(fixes, new Set(sites), score);
      if (site < 0) break;
      const taken = fixes.with(site, IN);
      if (feasible && !feasible.propagate(taken, field.size)) {
        if (fixes[site] === IN) break;
        fixes[site] = OUT;
        continue;
      }
      fixes = taken;
      factorisation.eliminate(field.correlation, site);
      if (field.given) given?.eliminate(field.given.correlation, site);
      sites.push(site);
    }
    return sites;
  }

  private next(fixes: Fixes, taken: Set<number>, score: (site: number) => number): number {
    const { residual } = this.factorisation;
    const tolerance = rankTolerance(fixes.length);
    const required = fixes.findIndex((fix, site) => fix === IN && !taken.has(site));
    if (required >= 0) return residual[required] > DETERMINED_SHARE ? required : -1;

    let best = -1;
    for (let site = 0; site < fixes.length; site++) {
      if (fixes[site] === FREE && residual[site] > tolerance && (best < 0 || score(site) > score(best))) best = site;
    }
    return best;
  }
}
