import { seededRandom } from '../../../common/random';
import { chooseInTurn } from '../../../search/chooseInTurn';
import type { FeasibleSet } from '../../../search/feasibleSet';
import { betterDesign, type Design, type Fixes, FREE } from '../../../search/node';
import { greedySites } from './greedy';
import type { SiteRows } from './siteRows';
import { SwapGains } from './swapGains';

/** As a share of the mean squared error. A swap must gain more, so that ties do not cycle. */
const LEAST_GAIN = 1e-10;
const RESTARTS_PER_SITE = 8;
/** In multiplications, roughly. Work is counted and not timed, so that every machine finds the same design. */
const WORK = { restarts: 1.5e8, swaps: 3e9 };

/** Swaps and restarts, within the rules. */
export class LocalSearch {
  private readonly swaps: SwapGains;
  private work = 0;

  constructor(
    private readonly rows: SiteRows,
    private readonly fixes: Fixes,
    private readonly feasible: FeasibleSet,
  ) {
    this.swaps = new SwapGains(rows);
  }

  /** Greedy and swaps, and then restarts from parts of the best design. */
  best(): Design | null {
    const { rows, fixes, feasible } = this;
    const { size, estimated, scale, patterns } = rows.model;
    const random = seededRandom(1);
    let best = this.improve(greedySites(rows, fixes, feasible));
    const [start, rowsBefore] = [this.work, rows.count];
    const hasWorkLeft = (): boolean =>
      this.work - start + (rows.count - rowsBefore) * estimated.productWork <
      WORK.restarts * Math.sqrt(patterns.length);
    for (let restart = 0; restart < RESTARTS_PER_SITE * size && best?.value !== 0 && hasWorkLeft(); restart++) {
      const priority = scale.map((each) => (each > 0 ? random() : 0));
      const keptShare = 0.9 * random();
      for (const site of best?.sites ?? []) if (random() < keptShare) priority[site]++;
      best = betterDesign(best, this.near(priority));
    }
    return best;
  }

  /** From the sites of the highest priority. */
  near(priority: Float64Array): Design | null {
    return this.improve(
      chooseInTurn(this.fixes, this.rows.model.size, this.feasible, { score: (site) => priority[site] }),
    );
  }

  /** Makes the best swap until none helps. Null if the sites are no design that keeps the rules. */
  improve(start: number[]): Design | null {
    const { model } = this.rows;
    let design = start.length === model.size && this.feasible.allows(start) ? model.design(start) : null;
    for (const limit = this.work + WORK.swaps; design && this.work < limit;) {
      const { sites, value } = design;
      const moves = this.standIns(sites).flatMap((move, place) =>
        move && this.fixes[sites[place]] === FREE ? { ...move, place } : [],
      );
      const move = moves.reduce((a, b) => (b.gain > a.gain ? b : a), {
        gain: -LEAST_GAIN * value,
        site: -1,
        place: -1,
      });
      const swapped = move.site >= 0 && sites.with(move.place, move.site);
      // The gains lose digits where the sites' units differ widely, so the design's own value decides.
      const next = swapped && this.feasible.allows(swapped) && model.design(swapped);
      if (!next || next.value <= value) break;
      design = next;
    }
    return design;
  }

  /** For each site of a design, the allowed site that does best in its place. */
  standIns(sites: number[]): ({ site: number; gain: number } | null)[] {
    const { swaps, fixes, feasible } = this;
    const { patterns, size, siteCount: n } = this.rows.model;
    swaps.lookAt(sites);
    this.work += patterns.length * (2e4 + size * n * (20 + size / 2));
    const isOpen = fixes.map((fix) => Number(fix === FREE));
    for (const site of sites) isOpen[site] = 0;
    const allows = feasible.swapsOf(sites);
    return sites.map((leaving, place) => {
      let [site, gain] = [-1, -Infinity];
      for (let j = 0; j < n; j++) {
        const own = swaps.gains[place * n + j];
        if (own > gain && isOpen[j] && allows(leaving, j)) [site, gain] = [j, own];
      }
      return site < 0 ? null : { site, gain };
    });
  }
}
