// Plain arrays, outside any arena.

/** a, b ← cos·a + sin·b, cos·b − sin·a. */
export function rotate(a: Float64Array, b: Float64Array, cos: number, sin: number): void {
  for (let k = 0; k < a.length; k++) {
    const first = a[k];
    a[k] = cos * first + sin * b[k];
    b[k] = cos * b[k] - sin * first;
  }
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/** In absolute value. */
export function largestOf(values: Float64Array): number {
  let most = 0;
  for (let j = 0; j < values.length; j++) most = Math.max(most, Math.abs(values[j]));
  return most;
}

/** The indices of the `count` least values. Infinite ones are left out. */
export function leastOf(values: Float64Array, count: number): number[] {
  const limit = values.toSorted()[Math.min(count, values.length) - 1];
  const [below, ties]: number[][] = [[], []];
  values.forEach((value, i) => value <= limit && value < Infinity && (value < limit ? below : ties).push(i));
  return [...below, ...ties].slice(0, count);
}
