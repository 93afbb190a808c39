import type { AssessedDesign } from './goals/determinant/assessment';
import type { Network } from './faults';

/** Each target's variance without sensors, and given the design. */
export function targetVariances(
  { covariance, labels }: Network,
  targets: number[],
  { varianceLeft }: AssessedDesign,
): { site: number; before: number; after: number }[] {
  return targets.map((site) => {
    const before = covariance[site * (labels.length + 1)];
    return { site, before, after: before * varianceLeft[site] };
  });
}
