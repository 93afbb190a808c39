import type { Matrix } from './matrix';

/**
 * Writes the correlation matrix of a covariance, and returns the variances. A site without variance gets a zero row.
 * Working on correlations makes every tolerance independent of the units of each site.
 */
export function standardise(out: Matrix, covariance: Float64Array, n: number): Float64Array {
  const variances = Float64Array.from({ length: n }, (_, i) => covariance[i * n + i]);
  const scales = variances.map((variance) => (variance > 0 ? 1 / Math.sqrt(variance) : 0));
  const { data, stride } = out.zeros(n, n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++)
      data[i * stride + j] = data[j * stride + i] = covariance[i * n + j] * scales[i] * scales[j];
    data[i * stride + i] = Number(variances[i] > 0);
  }
  return variances;
}
