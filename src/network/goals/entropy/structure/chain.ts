import type { Fixes } from '../../../../search/node';
import type { Objective } from '../../determinant/objective';
import { ChainTable } from './chainTable';
import type { Structure, StructureResult } from './contracts';
import { MAX_MEMORY, RecentSites } from './recentSites';

const MEMORIES = [2, 3, 4, 6, 8, 12, 16, 24, MAX_MEMORY];
/** Steps from one chosen site to the next, at one node. They take about a second. */
const MAX_STEPS = 1e6;
/** What lies before a weaker correlation is forgotten, so that paths merge. */
const LEAST_LINK = 1e-7;
/** A bound this near to the value of a design has no more to gain. */
const EXACT = 1e-9;

/** The start of a design. */
interface Path {
  place: number;
  value: number;
  /** Its last few sites. */
  recent: number[];
  before: Path | null;
}

/**
 * A determinant is the product of each site's variance given all sites before it, and so at most that product given only
 * the last few. A memory of one site is exact if C⁻¹ is tridiagonal, as for the exponential model along a line. A longer
 * memory serves a tridiagonal C, a nugget, and other models along a line.
 */
export class Chain implements Structure {
  private readonly recent: RecentSites;
  private stepsLeft = 0;

  constructor(
    private readonly objective: Objective,
    private readonly line: number[],
  ) {
    this.recent = new RecentSites(objective);
  }

  bound(fixes: Fixes, cutoff: number): StructureResult {
    const { objective } = this;
    const table = new ChainTable(objective, this.recent, this.line, fixes);
    let bound = table.restAfter(-1, objective.size);
    if (!(bound > cutoff)) return { bound, candidates: [] };
    const candidates = [table.bestSites()];
    let floor = cutoff;
    this.stepsLeft = MAX_STEPS;
    for (const memory of MEMORIES) {
      const value = objective.design(candidates[candidates.length - 1])?.value ?? -Infinity;
      floor = Math.max(floor, value + EXACT);
      const found = bound > floor && this.searchAbove(floor, table, memory);
      if (!found) break;
      bound = Math.min(bound, found.bound);
      candidates.push(...found.candidates);
    }
    return { bound, candidates };
  }

  /** Keeps only the paths that the table lets end above the floor. Null if they are too many. */
  private searchAbove(floor: number, table: ChainTable, memory: number): StructureResult | null {
    const { recent, objective } = this;
    let paths: Path[] = [{ place: -1, value: 0, recent: [], before: null }];
    let dropped = -Infinity;
    for (let count = objective.size - 1; count >= 0; count--) {
      const longer = new Map<string, Path>();
      for (const before of paths) {
        recent.set(before.recent);
        for (let place = before.place + 1; place <= table.limitAfter(before.place); place++) {
          const [site, rest] = [table.sites[place], table.restAfter(place, count)];
          let value = before.value + objective.logVariance[site];
          if (value + rest > floor) {
            if (--this.stepsLeft < 0) return null;
            value = before.value + recent.gainOf(site);
          }
          if (value + rest <= floor) {
            dropped = Math.max(dropped, value + rest);
            continue;
          }
          const last = this.remembered(before.recent, site, memory);
          const key = String.fromCharCode(...last);
          if (value > (longer.get(key)?.value ?? -Infinity)) longer.set(key, { place, value, recent: last, before });
        }
      }
      paths = [...longer.values()];
    }
    if (paths.length === 0) return { bound: dropped, candidates: [] };
    const best = paths.reduce((a, b) => (b.value > a.value ? b : a));
    const sites: number[] = [];
    for (let path = best; path.before; path = path.before) sites.push(table.sites[path.place]);
    return { bound: best.value, candidates: [sites] };
  }

  private remembered(earlier: number[], site: number, memory: number): number[] {
    const isLinked =
      earlier.length > 0 && Math.abs(this.objective.correlation.get(earlier[earlier.length - 1], site)) > LEAST_LINK;
    return isLinked ? [...earlier.slice(1 - memory), site] : [site];
  }
}
