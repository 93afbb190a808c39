// From the rules as they were entered to constraints for the search.
import { distanceBetween, isTooNear, type LinearRule, rangeOf, type Rule, type SpacingRule } from '../../common/rules';
import { countRow, type SideRow } from '../../optimize/sideRows';
import type { Constraints } from '../../search/feasibleSet';
import { type Fixes, OUT } from '../../search/node';

/** Sites that are fixed out are left out. There is a row for each linear rule, in their order. */
export function compileRules(rules: Rule[], fixes: Fixes, listsConflicts: boolean = true): Constraints {
  const allowed = [...fixes.keys()].filter((site) => fixes[site] !== OUT);
  const spacings = rules.filter((rule) => rule.kind === 'spacing');
  const widest = spacings.toSorted((a, b) => b.limit - a.limit).at(0);
  const conflicts = widest && listsConflicts ? conflictsOf(widest, allowed, fixes.length) : [];
  return {
    rows: rules.filter((rule) => rule.kind === 'linear').map((rule) => rowOf(rule, allowed)),
    conflicts,
    cliques: cliquesOf(conflicts),
    ...(!listsConflicts && { spacing: widest }),
  };
}

function rowOf(rule: LinearRule, allowed: number[]): SideRow {
  const sites = allowed.filter((site) => rule.weights[site] !== 0);
  const weights = sites.map((site) => rule.weights[site]);
  const range = rangeOf(rule);
  // Whole weights have whole sums, so the relaxation need not be given the fraction.
  const [low, high] = weights.every(Number.isInteger)
    ? [Math.ceil(range.low), Math.floor(range.high)]
    : [range.low, range.high];
  // A power of two scales without rounding.
  const unit = 2 ** Math.round(Math.log2(weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0) || 1));
  return {
    sites: Int32Array.from(sites),
    weights: Float64Array.from(weights, (weight) => weight / unit),
    low: low / unit,
    high: high / unit,
  };
}

/** Nearest first. */
function conflictsOf(widest: SpacingRule, allowed: number[], siteCount: number): Int32Array[] {
  const near = Array.from({ length: siteCount }, (): number[] => []);
  allowed.forEach((i, k) => {
    for (const j of allowed.slice(0, k)) {
      if (!isTooNear(widest, distanceBetween(widest, i, j))) continue;
      near[i].push(j);
      near[j].push(i);
    }
  });
  const distances = new Float64Array(siteCount);
  return near.map((conflicts, site) => {
    for (const neighbour of conflicts) distances[neighbour] = distanceBetween(widest, site, neighbour);
    return Int32Array.from(conflicts).sort((a, b) => distances[a] - distances[b]);
  });
}

/** Around each site, the nearest that conflict with it, as long as all conflict with each other. */
function cliquesOf(conflicts: Int32Array[]): SideRow[] {
  const cliques = new Map<string, Int32Array>();
  const votes = new Int32Array(conflicts.length);
  conflicts.forEach((own, site) => {
    const members = [site];
    for (const neighbour of own) votes[neighbour] = 1;
    for (const neighbour of own) {
      if (votes[neighbour] !== members.length) continue;
      members.push(neighbour);
      for (const other of conflicts[neighbour]) votes[other]++;
    }
    const sites = Int32Array.from(members).sort();
    if (members.length > 1) cliques.set(String(sites), sites);
  });
  return [...cliques.values()].map((sites) => countRow(sites, -Infinity, 1));
}
