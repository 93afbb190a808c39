import type { AssessedDesign } from './goals/contracts';
import { covarianceOf, type Network } from './network';

/**
 * The standard error of the estimate at each site, while every chosen site reports. For a chosen site, it is that of the estimate
 * from the others. Without a design, it is the standard deviation. A sensor's own noise is no part of what is estimated.
 */
export function siteErrors(network: Network, design?: Pick<AssessedDesign, 'varianceLeft'>): Float64Array {
  const errors = covarianceOf(network).diagonal();
  for (let site = 0; site < errors.length; site++) {
    const left = errors[site] * (design?.varianceLeft[site] ?? 1) - (network.sensorVariance?.[site] ?? 0);
    errors[site] = Math.sqrt(Math.max(0, left));
  }
  return errors;
}
