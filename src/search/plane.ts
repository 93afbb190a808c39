import type { Bound, Effort, Plane, Round } from './contracts';

export function emptyPlane(siteCount: number): Plane {
  return { constant: Infinity, slope: new Float64Array(siteCount), x: new Float64Array(siteCount) };
}

/** Every round has all fields in one order, since the engine would compile the bounds again for each new shape. */
export function newRound(
  effort: Effort,
  { index = 0, cutoff = -Infinity, inherited = Infinity, hopeless = Infinity }: Partial<Round> = {},
): Round {
  return { effort, index, cutoff, inherited, hopeless };
}

/** Asks the bound for a plane. A failure or a NaN leaves the plane that says nothing, and returns false. */
export function evaluateSafely(bound: Bound, warm: Float32Array, round: Round, plane: Plane): boolean {
  const { slope, x } = plane;
  slope.fill(0);
  const succeeded = bound.evaluate(warm, round, plane);
  let total = plane.constant;
  for (let site = 0; site < slope.length; site++) total += slope[site] + x[site];
  if (succeeded && Number.isFinite(total)) return true;
  plane.constant = Infinity;
  slope.fill(0);
  x.fill(0.5);
  return false;
}
