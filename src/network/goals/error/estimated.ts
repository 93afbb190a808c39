// The places whose error counts: sites, or the points of a region. Each is scaled to a variance of 1.
import type { RegionCovariance } from '../../../common/regionCovariance';
import { dotAt } from '../../../linalg/vectors';
import type { Problem } from '../contracts';

/** As in `ErrorModel`. */
interface ScaledSites {
  problem: Problem;
  scale: Float64Array;
  noiseShare: Float64Array;
  trueShare(site: number): number;
  block(matrix: 'B', rows: number[], columns: number[]): Float64Array;
}

export interface Estimated {
  /** The site of each place, or −1 if it is none. */
  sites: number[];
  /** For each place: its weight times its variance, and Bⱼⱼ. */
  parts: Float64Array;
  trueShares: Float64Array;
  /** B between these sites and all places, row-major. */
  fromSites(sites: number[]): Float64Array;
  /** B between one place and all sites. */
  fromPlace(place: number): Float64Array;
  /** B times a vector over the places, and about how many multiplications that takes. */
  product(vector: Float64Array): Float64Array;
  productWork: number;
}

/** The targets, or else all sites. */
export function estimatedSites(model: ScaledSites, variances: Float64Array): Estimated {
  const [{ problem, scale, noiseShare }, all] = [model, [...variances.keys()]];
  const { covariance, targets, weights } = problem;
  const counted = targets.length > 0 ? targets.toSorted((a, b) => a - b) : all;
  const weightOf = (site: number): number => weights?.[site] ?? 1;
  const weightSum = counted.reduce((sum, site) => sum + weightOf(site), 0);
  const sites = counted.filter((site) => weightOf(site) > 0 && variances[site] > 0 && noiseShare[site] < 1);
  return {
    sites,
    parts: Float64Array.from(sites, (site) => (weightOf(site) / weightSum) * variances[site]),
    trueShares: Float64Array.from(sites, (site) => model.trueShare(site)),
    fromSites: (rows) => model.block('B', rows, sites),
    fromPlace: (place) => model.block('B', [sites[place]], all),
    product(vector) {
      const bySite = new Float64Array(all.length);
      vector.forEach((entry, place) => (bySite[sites[place]] = entry));
      const product = covariance.product(bySite.map((entry, site) => entry * scale[site]));
      return product.map((sum, site) => sum * scale[site] + (model.trueShare(site) - 1) * bySite[site]);
    },
    productWork: all.length ** 2,
  };
}

export function estimatedRegion({ scale }: ScaledSites, { shares, variances, couplings }: RegionCovariance): Estimated {
  const m = shares.length;
  // Rounding can leave a point at an existing site without any variance.
  const deviations = variances.map((variance) => Math.sqrt(variance) || Infinity);
  return {
    sites: Array.from(shares, () => -1),
    parts: shares.map((share, place) => share * variances[place]),
    trueShares: shares.map(() => 1),
    fromSites(sites) {
      const block = new Float64Array(sites.length * m);
      sites.forEach((site, i) => {
        for (let j = 0; j < m; j++) block[i * m + j] = (couplings[site * m + j] * scale[site]) / deviations[j];
      });
      return block;
    },
    fromPlace: (place) => scale.map((each, site) => (couplings[site * m + place] * each) / deviations[place]),
    product(vector) {
      const scaled = vector.map((entry, place) => entry / deviations[place]);
      return scale.map((each, site) => each * dotAt(scaled, couplings, site * m));
    },
    productWork: scale.length * m,
  };
}
