import type { Outage } from '../common/outages';
import type { RegionCovariance } from '../common/regionCovariance';
import { type Covariance, DenseCovariance } from '../linalg/covariance';
import type { Factor } from '../linalg/factor';
import { FactorCovariance } from '../linalg/factorCovariance';

/** The sites and their checked covariance, as plain data. */
export interface Network {
  labels: string[];
  /** Row-major, or as a factor. Read it through `covarianceOf`. */
  covariance: Float64Array | Factor;
  /** Of the cells of a grid. */
  areas?: Float64Array;
  rank: number;
  /** A share of a site's variance this small is lost in the rounding of the input. */
  noise: number;
  /** Whether no set of sites is so near to singular that rounding matters. */
  isWellConditioned: boolean;
  /** Whether the correlations are positive definite by more than `noise`. */
  isRegular: boolean;
  /** The part of each site's variance that is its sensor's own error. */
  sensorVariance?: Float64Array;
  /** Those of the latest readings. */
  outages?: Outage[];
  /** If an error is that over a region, and not at the sites. */
  region?: RegionCovariance;
  /** Of the readings, if their file names it. */
  unit?: string;
  /** If the covariance is not in that unit. */
  scale?: 'log' | 'correlation';
}

export function covarianceOf({ covariance, labels }: Network): Covariance {
  return covariance instanceof Float64Array
    ? new DenseCovariance(covariance, labels.length)
    : new FactorCovariance(covariance);
}

export function factorOf({ covariance }: Pick<Network, 'covariance'>): Factor | null {
  return covariance instanceof Float64Array ? null : covariance;
}

/** How much each site's error counts. Null if all count alike. */
export function weightsOf({ areas }: Network, { weights }: { weights?: number[] }): ArrayLike<number> | null {
  return areas && weights ? areas.map((area, site) => area * weights[site]) : (weights ?? areas ?? null);
}
