// What a design says about the places that it is to estimate: the targets, or else all other sites.
import { goalOf } from './goals';
import type { AssessedDesign } from './goals/contracts';
import { covarianceOf, type Network } from './network';
import type { Settings } from './settings';

/** Ends "the variance at the …". */
export function estimatedSites(settings: Settings): string {
  if (settings.targets.length > 0) return 'targets';
  const { estimated } = goalOf(settings).text;
  if (settings.extension) return `${estimated ? 'points of the region' : 'other candidates'}, given the existing sites`;
  return estimated ?? 'other sites';
}

/** Each target's variance without sensors, and given the design. */
export function targetVariances(
  network: Network,
  targets: number[],
  { varianceLeft }: AssessedDesign,
): { site: number; before: number; after: number }[] {
  const variances = covarianceOf(network).diagonal();
  return targets.map((site) => ({ site, before: variances[site], after: variances[site] * varianceLeft[site] }));
}
