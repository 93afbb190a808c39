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

/** Reorders the first `count` values so that the one at `place` is as if they were sorted, and returns it (Hoare's selection). */
export function selectAt(values: Float64Array, count: number, place: number): number {
  for (let low = 0, high = count - 1; low < high;) {
    const pivot = values[place];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const other = values[i];
      values[i++] = values[j];
      values[j--] = other;
    }
    if (j < place) low = i;
    if (place < i) high = j;
  }
  return values[place];
}
