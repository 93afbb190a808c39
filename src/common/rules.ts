// The rules that a design must keep, as plain data. Both the readers and the solver know them.

export type Sense = '<=' | '>=' | '=';

/** The weights of the chosen sites, added up, against a limit. */
export interface LinearRule {
  kind: 'linear';
  name: string;
  /** For each site. */
  weights: number[];
  /** What a site lacks if its weight is NaN. By default, a cost. */
  needs?: 'coordinates';
  sense: Sense;
  limit: number;
}

/** No two chosen sites are nearer than this, unless both are exempt. */
export interface SpacingRule {
  kind: 'spacing';
  name: string;
  /** On the globe, in km along a great circle. */
  limit: number;
  isGlobe: boolean;
  x: number[];
  y: number[];
  /** Only if it counts. On the globe, in km. */
  z?: number[];
  /** Required sites that stand too near each other already. */
  exempt?: number[];
}

/** A rule that cannot be applied to these sites. It is kept, so that no search goes on without it. */
export interface FaultyRule {
  kind: 'faulty';
  name: string;
  message: string;
}

export type Rule = LinearRule | SpacingRule | FaultyRule;

type Places = Pick<SpacingRule, 'isGlobe' | 'x' | 'y' | 'z' | 'exempt'>;

export const EARTH_RADIUS_KM = 6371;
export const RADIANS = Math.PI / 180;
/** Relative, so that 0.1 + 0.2 keeps a limit of 0.3. */
const ROUNDING = 1e-12;

/** The sums that keep the rule. */
export function rangeOf({ weights, sense, limit }: LinearRule): { low: number; high: number } {
  // Fractions of both signs can cancel, which leaves an error of their own size. Whole numbers add up exactly.
  const total = (sign: number): number => weights.reduce((sum, weight) => sum + (Math.max(sign * weight, 0) || 0), 0);
  const cancelled = weights.some((weight) => weight % 1) ? Math.min(total(1), total(-1)) : 0;
  const slack = ROUNDING * Math.abs(limit) + 16 * Number.EPSILON * cancelled;
  return { low: sense === '<=' ? -Infinity : limit - slack, high: sense === '>=' ? Infinity : limit + slack };
}

/** As the rule sees it, which is infinite between two exempt sites. */
export function distanceBetween(places: Places, i: number, j: number): number {
  const { z, exempt } = places;
  if (exempt?.includes(i) && exempt.includes(j)) return Infinity;
  return z ? Math.hypot(levelDistance(places, i, j), z[i] - z[j]) : levelDistance(places, i, j);
}

/** Nobody can move a site that is there already, so the spacing does not apply between two required ones. */
export function withExemptions(rule: SpacingRule, required: number[]): SpacingRule {
  const areClose = (i: number, j: number): boolean =>
    i !== j && distanceBetween(rule, i, j) < rule.limit * (1 - ROUNDING);
  const exempt = required.filter((i) => required.some((j) => areClose(i, j))).sort((a, b) => a - b);
  return exempt.length > 0 ? { ...rule, exempt } : rule;
}

function levelDistance({ isGlobe, x, y }: Places, i: number, j: number): number {
  if (!isGlobe) return Math.sqrt((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2);
  const halfSine = (degrees: number): number => Math.sin((RADIANS * degrees) / 2) ** 2;
  const haversine = halfSine(y[i] - y[j]) + Math.cos(RADIANS * y[i]) * Math.cos(RADIANS * y[j]) * halfSine(x[i] - x[j]);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

export function isTooNear(rule: SpacingRule, distance: number): boolean {
  return !(distance >= rule.limit * (1 - ROUNDING));
}

export function isNear(rule: SpacingRule, i: number, j: number): boolean {
  return i !== j && isTooNear(rule, distanceBetween(rule, i, j));
}

export function sitesNear(rule: SpacingRule, site: number): Int32Array {
  const [{ y, limit, isGlobe }, near] = [rule, [] as number[]];
  // Most sites are far enough by y alone.
  const reach = isGlobe ? limit / (EARTH_RADIUS_KM * RADIANS) : limit;
  for (let other = 0; other < y.length; other++)
    if (Math.abs(y[other] - y[site]) <= reach && isNear(rule, site, other)) near.push(other);
  return Int32Array.from(near);
}

export function leastDistance(places: Places, sites: number[]): number {
  return sites.reduce(
    (least, i, k) => sites.slice(0, k).reduce((near, j) => Math.min(near, distanceBetween(places, i, j)), least),
    Infinity,
  );
}

/** The sum of a linear rule, or the least distance of a spacing rule. */
export function amountOf(rule: LinearRule | SpacingRule, sites: number[]): number {
  return rule.kind === 'linear' ? sites.reduce((sum, site) => sum + rule.weights[site], 0) : leastDistance(rule, sites);
}

export function keepsRule(rule: Rule, sites: number[]): boolean {
  if (rule.kind === 'faulty') return false;
  const amount = amountOf(rule, sites);
  if (rule.kind === 'spacing') return !isTooNear(rule, amount);
  const { low, high } = rangeOf(rule);
  return amount >= low && amount <= high;
}

/** For another list of sites, where `from` gives each one's index in the rule's own list, or −1. */
export function ruleOver(rule: Rule, from: number[]): Rule {
  if (rule.kind === 'linear') return { ...rule, weights: from.map((site) => rule.weights[site] ?? 0) };
  if (rule.kind === 'faulty') return rule;
  const { x, y, z, exempt } = rule;
  const along = (axis: number[]): number[] => from.map((site) => axis[site] ?? NaN);
  return {
    ...{ ...rule, x: along(x), y: along(y) },
    ...(z && { z: along(z) }),
    ...(exempt && { exempt: [...from.keys()].filter((site) => exempt.includes(from[site])) }),
  };
}
