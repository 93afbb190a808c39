import { seededRandom } from '../../../common/random';
import { chooseInTurn } from '../../../search/chooseInTurn';
import type { FeasibleSet } from '../../../search/feasibleSet';
import { betterDesign, type Design, type Fixes, FREE, IN } from '../../../search/node';
import type { FactorObjective } from './objective';
import { spreadOver } from './workingSetBound';

/** Sites for greedy choice and for restarts, and stand-ins for each place that a look at all sites passes on. */
const POOLS = { greedy: 4000, restarts: 800, standIns: 16 };
const MAX_LOOKS = 8;
const LEAST_GAIN = 1e-9;
/** In multiplications, roughly. Work is counted and not timed, so that every machine finds the same design. */
const RESTART_WORK = 1e9;
const RESTARTS_PER_SITE = 8;

export interface StandIn {
  site: number;
  gain: number;
}

/** Greedy choice and swaps among a sample of the sites. A look at all of them, which costs far more, then renews the sample. */
export class FactorSearch {
  private readonly free: Int32Array;
  private work = 0;

  constructor(
    private readonly objective: FactorObjective,
    private readonly shape: { size: number; width: number },
    private readonly fixes: Fixes,
    private readonly feasible?: FeasibleSet,
  ) {
    this.free = sitesThatAre(FREE, fixes);
  }

  /** It comes out short at a dead end of the rules. */
  greedy(): number[] {
    const pool = [...sitesThatAre(IN, this.fixes), ...spreadOver(this.free, POOLS.greedy)];
    const [additions, indexOf] = [this.objective.additions(pool), new Int32Array(this.fixes.length).fill(-1)];
    pool.forEach((site, index) => (indexOf[site] = index));
    return chooseInTurn(this.fixes, this.shape.size, this.feasible, {
      score: (site) => (indexOf[site] < 0 ? -Infinity : additions.gainOf(indexOf[site])),
      take: (site) => indexOf[site] >= 0 && additions.take(indexOf[site]),
    });
  }

  /** Greedy choice, restarts from parts of the best design, and swaps with all sites. */
  best(): Design | null {
    const [sample, random, { size }] = [spreadOver(this.free, POOLS.restarts), seededRandom(1), this.shape];
    let best = this.swapWithin(this.greedy(), sample);
    const limit = this.work + RESTART_WORK;
    for (let restart = 0; best && restart < RESTARTS_PER_SITE * size && this.work < limit; restart++) {
      const [keptShare, priority] = [0.9 * random(), new Float64Array(this.fixes.length)];
      for (const site of sample) priority[site] = random();
      for (const site of best.sites) if (random() < keptShare) priority[site]++;
      const start = chooseInTurn(this.fixes, size, this.feasible, { score: (site) => priority[site] });
      this.work += 20 * size * priority.length;
      best = betterDesign(best, this.swapWithin(start, sample));
    }
    return best && this.improve(best.sites);
  }

  /** Null if the sites are no design that keeps the rules. */
  improve(start: number[]): Design | null {
    let design = this.swapWithin(start, []);
    for (let look = 0; design && look < MAX_LOOKS; look++) {
      const pool = this.standIns(design.sites, null, POOLS.standIns).flatMap((some) => some.map(({ site }) => site));
      const next = this.swapWithin(design.sites, [...new Set([...pool, ...design.sites])]);
      if (!next || next.value <= design.value) break;
      design = next;
    }
    return design;
  }

  /** For each site of a design, the allowed sites that do best in its place, the best first. */
  standIns(sites: number[], pool: number[] | null, count: number): StandIn[][] {
    const [{ fixes }, allows] = [this, this.feasible?.swapsOf(sites)];
    const found = sites.map((): StandIn[] => []);
    this.work += 2 * sites.length * (this.shape.width + 4 * sites.length) * (pool ?? fixes).length;
    this.objective.swaps(sites, pool, (place, gains, first) => {
      const own = found[place];
      for (let j = 0, least = own.at(count - 1)?.gain ?? -Infinity; j < gains.length; j++) {
        if (!(gains[j] > least)) continue;
        const [site, gain] = [pool ? pool[first + j] : first + j, gains[j]];
        if (fixes[site] !== FREE || sites.includes(site) || allows?.(sites[place], site) === false) continue;
        own.splice(own.findLastIndex((other) => other.gain >= gain) + 1, 0, { site, gain });
        if (own.length >= count) [own.length, least] = [count, own[count - 1].gain];
      }
    });
    return found;
  }

  /** Valuing a design costs little beside the gains, so each place gets its swap tried before they are renewed. */
  private swapWithin(start: number[], pool: number[]): Design | null {
    const valued = (sites: number[]): Design | null =>
      new Set(sites).size === this.shape.size && this.feasible?.allows(sites) !== false
        ? this.objective.design(sites)
        : null;
    let design = valued(start);
    for (let last = null; design && design !== last && pool.length > 0;) {
      const { sites } = (last = design);
      const moves = this.standIns(sites, pool, 1).flatMap((some, place) =>
        some.flatMap((move) =>
          move.gain > LEAST_GAIN && this.fixes[sites[place]] === FREE ? { ...move, leaving: sites[place] } : [],
        ),
      );
      for (const { leaving, site } of moves.sort((a, b) => b.gain - a.gain))
        design =
          betterDesign(design, valued(design.sites.map((other) => (other === leaving ? site : other)))) ?? design;
    }
    return design;
  }
}

function sitesThatAre(fix: number, fixes: Fixes): Int32Array {
  return new Int32Array(fixes.length).map((_, site) => site).filter((site) => fixes[site] === fix);
}
