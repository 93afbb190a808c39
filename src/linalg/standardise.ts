import type { Covariance } from './covariance';
import type { Matrix } from './matrix';

/**
 * Writes the correlation matrix of a covariance, and returns the variances. A site without variance gets a zero row.
 * Working on correlations makes every tolerance independent of the units of each site.
 */
export function standardise(out: Matrix, covariance: Covariance): Float64Array {
  const [n, variances] = [covariance.order, covariance.diagonal()];
  const indices = Int32Array.from(variances.keys());
  const scales = variances.map((variance) => (variance > 0 ? 1 / Math.sqrt(variance) : 0));
  const { data, stride } = out.zeros(n, n);
  for (let i = 0; i < n; i++) {
    const row = covariance.block([i], indices.subarray(0, i));
    for (let j = 0; j < i; j++) data[i * stride + j] = data[j * stride + i] = row[j] * scales[i] * scales[j];
    data[i * stride + i] = Number(variances[i] > 0);
  }
  return variances;
}
