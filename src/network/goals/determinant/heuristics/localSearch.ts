import { rankTolerance } from '../../../../linalg/rank';
import type { FeasibleSet } from '../../../../search/feasibleSet';
import { type Design, type Fixes, FREE } from '../../../../search/node';
import type { Objective } from '../objective';
import { Interchange } from './interchange';

/** A move must gain more than this, so that ties do not cycle. */
const LEAST_GAIN = 1e-9;
const NOBODY = -1;

interface Move {
  sites: number[];
  gain: number;
}

/** Swaps sites, and at any size also adds and drops them, towards either the most or the least entropy. */
export class LocalSearch {
  private readonly interchange: Interchange;

  constructor(
    private readonly objective: Objective,
    private readonly fixes: Fixes,
    private readonly feasible: FeasibleSet,
  ) {
    this.interchange = new Interchange(objective, fixes);
  }

  /** Null if the start is singular or breaks a rule. */
  improve(start: number[]): Design | null {
    let best: Design | null = null;
    for (let trial: number[] | undefined = start; trial;) {
      const design = this.regularDesign(trial);
      if (!design || (best && !(design.value > best.value))) break;
      best = design;
      trial = this.moves(design.sites, LEAST_GAIN).sort((a, b) => b.gain - a.gain)[0]?.sites;
    }
    return best;
  }

  neighbours({ sites }: Design): Design[] {
    return this.moves(sites, -Infinity).flatMap((move) => this.regularDesign(move.sites) ?? []);
  }

  private regularDesign(sites: number[]): Design | null {
    return this.feasible.allows(sites) ? this.objective.design(sites) : null;
  }

  /** For each site that may leave, and for none leaving, the best move that keeps the rules and gains more than `least`. */
  private moves(sites: number[], least: number): Move[] {
    const { objective, fixes, interchange } = this;
    const { sign, logVariance, siteCount } = objective;
    const isAnySize = objective.wanted === 'any';
    const chosen = new Set(sites);
    const outsiders = [...fixes.keys()].filter((site) => fixes[site] === FREE && !chosen.has(site));
    const leavers = [...sites.keys()].filter((i) => fixes[sites[i]] === FREE);
    interchange.lookAt(sites);

    return (isAnySize ? [NOBODY, ...leavers] : leavers).flatMap((i) => {
      const rest = i === NOBODY ? sites : sites.toSpliced(i, 1);
      const loss = i === NOBODY ? 0 : interchange.lossOf(sites, i);
      let best: Move | null = null;
      for (const j of isAnySize && i !== NOBODY ? [NOBODY, ...outsiders] : outsiders) {
        const left =
          j === NOBODY ? 1 : i === NOBODY ? interchange.varianceLeft(j) : interchange.varianceLeftWithout(i, j);
        const gain = sign * ((j === NOBODY ? 0 : Math.log(left) + logVariance[j]) - loss);
        if (!(gain > (best?.gain ?? least) && left > rankTolerance(siteCount))) continue;
        const moved = j === NOBODY ? rest : [...rest, j];
        if (this.feasible.allows(moved)) best = { sites: moved, gain };
      }
      return best ?? [];
    });
  }
}
