import type { FreeSites } from '../optimize/sideRows';
import type { Bound, Effort, Plane, Round } from './contracts';
import { type Fixes, FREE, IN, opposite, OUT, type Size } from './node';
import { emptyPlane, evaluateSafely, newRound } from './plane';
import { Ranking } from './ranking';

/** Runs bounds on the current node outside a search: nothing is fixed, and nothing is pruned. */
export class StandaloneNode {
  readonly plane: Plane;
  private readonly ranking: Ranking;
  private readonly fixes: Fixes;

  constructor({ sites, count, fixedIn, fixedInCount }: FreeSites, size: Size) {
    this.fixes = new Uint8Array(sites.length).fill(OUT);
    for (let i = 0; i < count; i++) this.fixes[sites[i]] = FREE;
    for (let i = 0; i < fixedInCount; i++) this.fixes[fixedIn[i]] = IN;
    this.plane = emptyPlane(sites.length);
    this.ranking = new Ranking(this.plane, size);
  }

  /** The value of one plane. Infinity if its arithmetic fails. */
  evaluate(bound: Bound, warm: Float32Array, round: Round): number {
    if (!evaluateSafely(bound, warm, round, this.plane)) return Infinity;
    this.ranking.rank(this.fixes);
    return this.ranking.bound;
  }

  /** How many free sites the bound decides from this start, if only designs above the cutoff count. */
  countDecided(bound: Bound, warm: Float32Array, cutoff: number): number {
    const { ranking, fixes } = this;
    if (this.evaluate(bound, warm, newRound('converged', { index: 1 })) === Infinity) return 0;
    ranking.hasChildren = bound.lookAhead?.(ranking, ranking.children) ?? false;
    const isDecided = (site: number): boolean =>
      ranking.bound - ranking.penalty(site, opposite(ranking.preferredFix(site))) <= cutoff;
    return fixes.filter((fix, site) => fix === FREE && isDecided(site)).length;
  }

  /** The least value of all rounds. */
  tighten(bound: Bound, warm: Float32Array, effort: Effort, rounds: number = Infinity, hopeless?: number): number {
    const round = newRound(effort, { hopeless });
    let least = Infinity;
    for (let value; (value = this.evaluate(bound, warm, round)) < Infinity; round.index++) {
      least = Math.min(least, value);
      if (round.index >= rounds || !bound.improve(warm, round, this.ranking)) break;
    }
    return least;
  }
}
