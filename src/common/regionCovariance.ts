/** Points that stand for a region, at which the error counts in place of the sites. No sensor can stand on one. */
export interface RegionCovariance {
  /** Each point's share of the area. */
  shares: Float64Array;
  variances: Float64Array;
  /** A row for each site: its covariance with each point. */
  couplings: Float64Array;
}
