import { dotAt } from '../../../linalg/vectors';
import type { FeasibleSet } from '../../../search/feasibleSet';
import type { Objective } from './objective';

/**
 * For each site, the first of those that are interchangeable with it: swapping two such sites leaves the matrix
 * as it is, to the last bit. No constraint may tell them apart either.
 */
export function twinClasses({ correlation, variance, siteCount }: Objective, feasible: FeasibleSet): Int32Array {
  const weights = variance.map((_, k) => Math.sin(k + 1));
  const signatures = variance.map((_, i) => dotAt(weights, correlation.data, i * correlation.stride));
  const areTwins = (i: number, j: number): boolean => {
    if (variance[i] !== variance[j]) return false;
    // Twins' weighted row sums differ only by their own two entries, which rules out most pairs at once.
    const expected = (weights[i] - weights[j]) * (1 - correlation.get(j, i));
    if (Math.abs(signatures[i] - signatures[j] - expected) > 1e-9) return false;
    return weights.every(
      (_, k) => k === i || k === j || Math.abs(correlation.get(i, k) - correlation.get(j, k)) <= Number.EPSILON,
    );
  };

  const firsts: number[] = [];
  return Int32Array.from({ length: siteCount }, (_, site) => {
    const first = firsts.find((other) => areTwins(other, site) && !feasible.tellsApart(other, site));
    if (first === undefined) firsts.push(site);
    return first ?? site;
  });
}
