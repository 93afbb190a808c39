// What new sites do for the region of an extended network.
import { formatError, percent, rounded } from '../common/wording';
import type { Extension } from '../data/dataset';
import { dot } from '../linalg/vectors';
import { covarianceOf, type Network } from './network';

export interface Additions {
  /** The sites, each time the one that lowers the error most, with the error over the region once it is there. */
  steps: { site: number; error: number }[];
  /** At each point of the region, without the new sites and with all of them. */
  before: Float64Array;
  after: Float64Array;
}

/** Null unless the network is one of candidates. */
export function additionsOf(network: Network, sites: number[]): Additions | null {
  if (!network.region) return null;
  const [{ shares, variances, couplings }, count] = [network.region, sites.length];
  const [m, left, among] = [shares.length, variances.slice(), covarianceOf(network).block(sites, sites)];
  const open = sites.map((site, k) => ({
    ...{ site, k, withPoints: couplings.slice(site * m, (site + 1) * m) },
    withSites: among.subarray(k * count, (k + 1) * count),
  }));
  const gainOf = ({ k, withPoints, withSites }: (typeof open)[number]): number =>
    withSites[k] > 0 ? withPoints.reduce((sum, entry, j) => sum + shares[j] * entry * entry, 0) / withSites[k] : 0;
  const steps: Additions['steps'] = [];
  while (open.length > 0) {
    const gains = open.map(gainOf);
    const [{ site, k, withPoints, withSites }] = open.splice(gains.indexOf(Math.max(...gains)), 1);
    const inverse = withSites[k] > 0 ? 1 / withSites[k] : 0;
    for (let j = 0; j < m; j++) left[j] = Math.max(0, left[j] - inverse * withPoints[j] ** 2);
    for (const other of open) {
      const weight = inverse * other.withSites[k];
      for (let j = 0; j < m; j++) other.withPoints[j] -= weight * withPoints[j];
      for (let j = 0; j < count; j++) other.withSites[j] -= weight * withSites[j];
    }
    steps.push({ site, error: Math.sqrt(dot(shares, left)) });
  }
  return { steps, before: variances.map(Math.sqrt), after: left.map(Math.sqrt) };
}

/** A dense network gains little from a few more sites, and the nugget says why. */
export function removedSentence({ before, floor }: Extension, error: number, unit: string): string {
  const removed = `That is ${rounded(100 * (1 - error / before), 2)}% less than without them`;
  if (floor <= 0) return `${removed}.`;
  const share = percent((before - error) / (before - floor));
  return `${removed}, and ${share} of the way to ${formatError(floor, unit)}, which stations everywhere would still leave.`;
}
