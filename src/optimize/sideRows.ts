// Linear side constraints, and their multipliers. One multiplier serves both sides: above 0 for `high`, below for `low`.

export interface SideRow {
  /** Those with a weight. The largest weight is about 1. */
  sites: Int32Array;
  weights: Float64Array;
  low: number;
  high: number;
}

/** A node's free sites, as a relaxation sees them. */
export interface FreeSites {
  /** The site of each of the first `count` entries. */
  sites: Int32Array;
  count: number;
  /** How many of them to take. */
  size: number;
  fixedIn: Int32Array;
  fixedInCount: number;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** Of values for each site. */
export function activityOf({ sites, weights }: SideRow, bySite: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < sites.length; k++) sum += weights[k] * bySite[sites[k]];
  return sum;
}

export function addRow(bySite: Float64Array, { sites, weights }: SideRow, factor: number): void {
  if (factor !== 0) for (let k = 0; k < sites.length; k++) bySite[sites[k]] += factor * weights[k];
}

/** The shares of all sites: `x` for the free ones, 1 for those fixed in. */
export function spread(bySite: Float64Array, x: ArrayLike<number>, node: FreeSites): Float64Array {
  bySite.fill(0);
  for (let i = 0; i < node.fixedInCount; i++) bySite[node.fixedIn[i]] = 1;
  for (let i = 0; i < node.count; i++) bySite[node.sites[i]] = x[i];
  return bySite;
}

/** The next multiplier, where a change of 1 in it takes `response` off the activity. */
export function movedMultiplier(row: SideRow, multiplier: number, activity: number, response: number): number {
  const released = activity + response * multiplier;
  return (released - clamp(released, row.low, row.high)) / response;
}

/** With any multipliers, a plane stays one for the designs that keep the rows. A wrong sign counts as 0. */
export function tilt(
  plane: { constant: number; slope: Float64Array },
  rows: SideRow[],
  multipliers: ArrayLike<number>,
): void {
  for (let k = 0; k < rows.length; k++) {
    const limit = multipliers[k] > 0 ? rows[k].high : rows[k].low;
    if (multipliers[k] === 0 || !Number.isFinite(limit)) continue;
    plane.constant += multipliers[k] * limit;
    addRow(plane.slope, rows[k], -multipliers[k]);
  }
}

/** How many of these sites are chosen. */
export function countRow(sites: Iterable<number>, low: number, high: number): SideRow {
  const indices = Int32Array.from(sites);
  return { sites: indices, weights: new Float64Array(indices.length).fill(1), low, high };
}
