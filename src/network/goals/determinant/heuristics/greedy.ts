import { PivotedCholesky } from '../../../../linalg/pivotedCholesky';
import { rankTolerance } from '../../../../linalg/rank';
import { chooseInTurn } from '../../../../search/chooseInTurn';
import type { FeasibleSet } from '../../../../search/feasibleSet';
import type { Fixes } from '../../../../search/node';
import type { Objective } from '../objective';
import { DETERMINED_SHARE } from '../tolerances';

/** Builds a design one site at a time, required sites first. It comes out short if the rest are determined, or at a dead end of the constraints. */
export class Greedy {
  private readonly factorisation: PivotedCholesky;
  private readonly given: PivotedCholesky | null;

  constructor(
    private readonly objective: Objective,
    private readonly fixes: Fixes,
    private readonly feasible?: FeasibleSet,
  ) {
    this.factorisation = new PivotedCholesky(objective.arena, objective.siteCount, objective.size);
    this.given = objective.given && new PivotedCholesky(objective.given.arena, objective.siteCount, objective.size);
  }

  /** Takes the site with the most variance left; with targets, the one of whose variance they explain the most. */
  byVariance(): number[] {
    const { residual } = this.factorisation;
    const { objective, given } = this;
    const unexplained = (site: number): number =>
      objective.given && given ? given.residual[site] * objective.given.variance[site] : 1;
    return this.build((site) => (residual[site] * objective.variance[site]) / unexplained(site));
  }

  /** Takes the site that is least explained, whatever its units: the order that reveals the rank. */
  byIndependence(): number[] {
    return this.build((site) => this.factorisation.residual[site]);
  }

  /** For the least entropy: takes the seed, and then the site with the least variance left. */
  byLeastVariance(seed: number): number[] {
    const { residual } = this.factorisation;
    return this.build((site) => (site === seed ? 0 : -residual[site] * this.objective.variance[site]));
  }

  /** Rounds a relaxation. */
  byShare(x: Float64Array): number[] {
    return this.build((site) => x[site]);
  }

  private build(score: (site: number) => number): number[] {
    const { objective, factorisation, given, fixes } = this;
    const { residual } = factorisation;
    const tolerance = rankTolerance(fixes.length);
    factorisation.start(objective.correlation);
    if (objective.given) given?.start(objective.given.correlation);
    return chooseInTurn(fixes, objective.size, this.feasible, {
      score: (site) => (residual[site] > tolerance ? score(site) : NaN),
      canTake: (site) => residual[site] > DETERMINED_SHARE,
      take(site) {
        factorisation.eliminate(objective.correlation, site);
        if (objective.given) given?.eliminate(objective.given.correlation, site);
      },
    });
  }
}
