import type { FeasibleSet } from '../../../search/feasibleSet';
import { type Fixes, FREE, OUT } from '../../../search/node';
import type { Objective } from '../determinant/objective';
import { DETERMINED_SHARE } from '../determinant/tolerances';

/**
 * Of free sites that are multiples of each other, only the one with the most variance can be worth taking. Keeping
 * the others would double the search for each pair. A pair that a rule tells apart stays.
 */
export function dropDuplicates(
  { correlation, variance, siteCount }: Objective,
  fixes: Fixes,
  feasible: FeasibleSet | null,
): void {
  const areDuplicates = (i: number, j: number): boolean => {
    const sign = Math.sign(correlation.get(i, j));
    for (let k = 0; k < siteCount; k++) {
      if (Math.abs(correlation.get(i, k) - sign * correlation.get(j, k)) > DETERMINED_SHARE) return false;
    }
    return true;
  };
  for (let i = 0; i < siteCount; i++) {
    for (let j = i + 1; j < siteCount && fixes[i] === FREE; j++) {
      if (fixes[j] !== FREE || Math.abs(correlation.get(i, j)) < 1 - DETERMINED_SHARE) continue;
      if (areDuplicates(i, j) && !feasible?.tellsApart(i, j)) fixes[variance[j] > variance[i] ? i : j] = OUT;
    }
  }
}
