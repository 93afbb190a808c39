import type { Outage } from '../common/outages';
import type { RegionCovariance } from '../common/regionCovariance';
import { type Covariance, DenseCovariance } from '../linalg/covariance';

/** The sites and their checked covariance, as plain data. */
export interface Network {
  labels: string[];
  /** Row-major. Read it through `covarianceOf`. */
  covariance: Float64Array;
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
  return new DenseCovariance(covariance, labels.length);
}
