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

/** The dot product with a run of `b`. Its separate sums need not wait for each other. */
export function dotAt(a: Float64Array, b: Float64Array, start: number): number {
  let p = 0,
    q = 0,
    r = 0,
    s = 0,
    k = 0;
  for (; k + 3 < a.length; k += 4) {
    p += a[k] * b[start + k];
    q += a[k + 1] * b[start + k + 1];
    r += a[k + 2] * b[start + k + 2];
    s += a[k + 3] * b[start + k + 3];
  }
  for (; k < a.length; k++) p += a[k] * b[start + k];
  return p + q + r + s;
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
