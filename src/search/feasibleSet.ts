import { isNear, sitesNear, type SpacingRule } from '../common/rules';
import { activityOf, type SideRow } from '../optimize/sideRows';
import { type Fix, type Fixes, FREE, IN, OUT, type Size } from './node';

/** Plain data. */
export interface Constraints {
  rows: SideRow[];
  /** For each site, those that cannot be chosen with it. Empty if there are none. */
  conflicts: Int32Array[];
  /** Sets of conflicting sites, of which at most one is chosen. They add nothing to `conflicts`, but relaxations can carry them. */
  cliques: SideRow[];
  /** In place of both, among too many sites to list every conflict. */
  spacing?: SpacingRule;
}

export const UNCONSTRAINED: Constraints = { rows: [], conflicts: [], cliques: [] };

const MAX_KEPT_NEIGHBOURS = 600;

/** Which designs keep the constraints, and what follows from some decisions. */
export class FeasibleSet {
  /** For the relaxations. */
  readonly sideRows: SideRow[];
  readonly isUnconstrained: boolean;
  /** For each row, the weight of every site, and the sites by rising weight. */
  private readonly dense: { weights: Float64Array; rising: Int32Array }[];
  private readonly chosen: Uint8Array;
  private readonly neighbours = new Map<number, Int32Array>();
  private hasChanged = false;

  constructor(
    private readonly constraints: Constraints,
    siteCount: number,
  ) {
    this.sideRows = [...constraints.rows, ...constraints.cliques];
    this.isUnconstrained = constraints.rows.length + constraints.conflicts.length === 0 && !constraints.spacing;
    this.chosen = new Uint8Array(siteCount);
    this.dense = constraints.rows.map((row) => {
      const weights = new Float64Array(siteCount);
      row.sites.forEach((site, k) => (weights[site] = row.weights[k]));
      return { weights, rising: Int32Array.from(weights.keys()).sort((a, b) => weights[a] - weights[b]) };
    });
  }

  allows(sites: number[]): boolean {
    const { chosen } = this;
    const { rows, conflicts, spacing } = this.constraints;
    chosen.fill(0);
    for (const site of sites) chosen[site] = 1;
    const keeps = (row: SideRow): boolean => {
      const activity = activityOf(row, chosen);
      return activity >= row.low && activity <= row.high;
    };
    const isCrowded = (site: number): boolean =>
      spacing
        ? sites.some((other) => isNear(spacing, site, other))
        : conflicts.at(site)?.some((neighbour) => chosen[neighbour]) === true;
    return rows.every(keeps) && !sites.some(isCrowded);
  }

  /** A test of whether this design, which keeps the constraints, still would with one site for another. */
  swapsOf(sites: number[]): (leaving: number, entering: number) => boolean {
    const { rows, conflicts, spacing } = this.constraints;
    const chosen = new Set(sites);
    const sums = this.dense.map(({ weights }) => sites.reduce((sum, site) => sum + weights[site], 0));
    return (leaving, entering) =>
      this.dense.every(({ weights }, k) => {
        const sum = sums[k] - weights[leaving] + weights[entering];
        return sum >= rows[k].low && sum <= rows[k].high;
      }) &&
      !(spacing
        ? sites.some((site) => site !== leaving && isNear(spacing, site, entering))
        : conflicts[entering]?.some((neighbour) => neighbour !== leaving && chosen.has(neighbour)));
  }

  tellsApart(i: number, j: number): boolean {
    const others = (site: number, twin: number): string =>
      String(this.constraints.conflicts[site]?.filter((neighbour) => neighbour !== twin));
    return this.dense.some(({ weights }) => weights[i] !== weights[j]) || others(i, j) !== others(j, i);
  }

  /** Fixes the sites that the constraints decide, one constraint at a time. False if no design of this size is left. */
  propagate(fixes: Fixes, size: Size): boolean {
    for (this.hasChanged = !this.isUnconstrained; this.hasChanged;) {
      this.hasChanged = false;
      if (!this.excludeConflicts(fixes)) return false;
      if (size === 'any') {
        if (!this.dense.every((_, k) => this.limitAtAnySize(fixes, k, 1) && this.limitAtAnySize(fixes, k, -1)))
          return false;
        continue;
      }
      let [toTake, free] = [size, 0];
      for (const fix of fixes) [toTake, free] = [toTake - Number(fix === IN), free + Number(fix === FREE)];
      if (toTake < 0 || toTake > free) return false;
      if (toTake === 0 || toTake === free)
        return this.allows(
          [...fixes.keys()].filter((site) => fixes[site] === IN || (toTake > 0 && fixes[site] === FREE)),
        );
      for (let k = 0; k < this.dense.length && !this.hasChanged; k++)
        if (!this.limit(fixes, toTake, k, 1) || (!this.hasChanged && !this.limit(fixes, toTake, k, -1))) return false;
    }
    return true;
  }

  private neighboursOf(site: number, spacing: SpacingRule): Int32Array {
    const { neighbours } = this;
    if (neighbours.size > MAX_KEPT_NEIGHBOURS) neighbours.clear();
    const own = neighbours.get(site) ?? sitesNear(spacing, site);
    neighbours.set(site, own);
    return own;
  }

  private excludeConflicts(fixes: Fixes): boolean {
    const { conflicts, spacing } = this.constraints;
    for (let site = 0; site < (spacing ? fixes : conflicts).length; site++) {
      if (fixes[site] !== IN) continue;
      for (const neighbour of spacing ? this.neighboursOf(site, spacing) : conflicts[site]) {
        if (fixes[neighbour] === IN) return false;
        fixes[neighbour] = OUT;
      }
    }
    return true;
  }

  /** One side of a row, as sign·Σ ≤ limit. The lightest way to finish the design shows what each site has room for. */
  private limit(fixes: Fixes, toTake: number, k: number, sign: 1 | -1): boolean {
    const { weights, rising } = this.dense[k];
    const { low, high } = this.constraints.rows[k];
    let room = sign > 0 ? high : -low;
    if (room === Infinity) return true;
    const n = rising.length;
    let [taken, lastTaken, firstLeft, magnitude] = [0, 0, 0, 0];
    for (let at = 0; at < n; at++) {
      const site = rising[sign > 0 ? at : n - 1 - at];
      const weight = sign * weights[site];
      if (fixes[site] === IN) room -= weight;
      else if (fixes[site] === FREE && ++taken <= toTake) room -= lastTaken = weight;
      else if (fixes[site] === FREE && taken === toTake + 1) firstLeft = weight;
      if (fixes[site] === IN || (fixes[site] === FREE && taken <= toTake)) magnitude += Math.abs(weight);
    }
    // Rounding must not cost a design that is right at the limit.
    room += n * Number.EPSILON * magnitude;
    if (room < 0) return false;
    for (let site = 0; site < n; site++) {
      if (fixes[site] !== FREE) continue;
      if (sign * weights[site] - lastTaken > room) this.fix(fixes, site, OUT);
      else if (firstLeft - sign * weights[site] > room) this.fix(fixes, site, IN);
    }
    return true;
  }

  /** The same where the lightest way to finish is to take every site that weighs less than nothing. */
  private limitAtAnySize(fixes: Fixes, k: number, sign: 1 | -1): boolean {
    const { sites, weights, low, high } = this.constraints.rows[k];
    let [room, magnitude] = [sign > 0 ? high : -low, 0];
    sites.forEach((site, at) => {
      if (fixes[site] === OUT || (fixes[site] === FREE && sign * weights[at] > 0)) return;
      room -= sign * weights[at];
      magnitude += Math.abs(weights[at]);
    });
    room += sites.length * Number.EPSILON * magnitude;
    if (room < 0) return false;
    sites.forEach((site, at) => {
      if (fixes[site] === FREE && Math.abs(weights[at]) > room)
        this.fix(fixes, site, sign * weights[at] > 0 ? OUT : IN);
    });
    return true;
  }

  private fix(fixes: Fixes, site: number, fix: Fix): void {
    fixes[site] = fix;
    this.hasChanged = true;
  }
}
