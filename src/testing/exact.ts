// Determinants without any rounding, for matrices on which an oracle in doubles is itself noise.

/** Every double is a whole number over a power of two. */
function asFraction(value: number): { whole: bigint; shift: number } {
  let [scaled, shift] = [value, 0];
  for (; !Number.isInteger(scaled); shift++) scaled *= 2;
  return { whole: BigInt(scaled), shift };
}

/** By Bareiss elimination in whole numbers. Minus infinity unless the matrix on these sites is positive definite. */
export function exactLogDet(covariance: Float64Array, order: number, sites: number[]): number {
  const fractions = sites.map((i) => sites.map((j) => asFraction(covariance[i * order + j])));
  const shift = Math.max(0, ...fractions.flat().map((entry) => entry.shift));
  const rows = fractions.map((row) => row.map((entry) => entry.whole << BigInt(shift - entry.shift)));
  let minor = 1n;
  for (const [k, pivotRow] of rows.entries()) {
    if (pivotRow[k] <= 0n) return -Infinity;
    for (const row of rows.slice(k + 1))
      for (let j = k + 1; j < rows.length; j++) row[j] = (row[j] * pivotRow[k] - row[k] * pivotRow[j]) / minor;
    minor = pivotRow[k];
  }
  const dropped = Math.max(0, minor.toString(2).length - 60);
  return Math.log(Number(minor >> BigInt(dropped))) + Math.LN2 * (dropped - shift * sites.length);
}

/** The trace of the inverse of the sites' correlation matrix. */
export function exactTrace(covariance: Float64Array, order: number, sites: number[]): number {
  const whole = exactLogDet(covariance, order, sites);
  if (whole === -Infinity) return Infinity;
  const precisions = sites.map(
    (site, k) =>
      covariance[site * (order + 1)] * Math.exp(exactLogDet(covariance, order, sites.toSpliced(k, 1)) - whole),
  );
  return precisions.reduce((sum, precision) => sum + precision, 0);
}
