// Weights from 0 to 1 with a given sum.

/** How far the tangent plane rises above f(x) on the feasible set. */
export function tangentGap(
  gradient: Float64Array,
  x: Float64Array,
  n: number,
  s: number,
  sorted: Float64Array = new Float64Array(n),
): number {
  let gap = 0;
  for (let i = 0; i < n; i++) {
    sorted[i] = gradient[i];
    gap -= gradient[i] * x[i];
  }
  sorted.subarray(0, n).sort();
  for (let i = n - s; i < n; i++) gap += sorted[i];
  return gap;
}

export function sum(values: Float64Array, n: number): number {
  let total = 0;
  for (let i = 0; i < n; i++) total += values[i];
  return total;
}

/** Makes any x in the unit box sum to s, by scaling it towards all zeros or all ones. */
export function scaleToSum(x: Float64Array, n: number, s: number): void {
  const total = sum(x, n);
  for (let i = 0; i < n; i++) x[i] = total > s ? (x[i] * s) / total : 1 - ((1 - x[i]) * (n - s)) / (n - total);
}

/** An interior method never quite reaches 0 or 1. A weight this close is meant to be there. */
const SNAP = 1e-3;

/** Moves weights that are nearly 0 or 1 there, and shares the difference among the others. */
export function snap(x: Float64Array, size: number): void {
  const [low, high] = [size, x.length - size].map((count) => Math.min(SNAP, (10 * SNAP * count) / x.length));
  const snapped = x.map((weight) => (weight < low ? 0 : weight > 1 - high ? 1 : weight));
  const split = [...snapped.keys()].filter((i) => snapped[i] > 0 && snapped[i] < 1);
  const wanted = size - snapped.filter((weight) => weight === 1).length;
  if (wanted < 0 || wanted > split.length) return;
  const others = Float64Array.from(split, (i) => snapped[i]);
  scaleToSum(others, others.length, wanted);
  split.forEach((i, k) => (snapped[i] = others[k]));
  x.set(snapped);
}
