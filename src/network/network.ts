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
}

export function covarianceOf({ covariance, labels }: Network): Covariance {
  return new DenseCovariance(covariance, labels.length);
}
