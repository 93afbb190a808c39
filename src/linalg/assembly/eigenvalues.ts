import { at } from './tiles';
import { addScaled, dot, entry } from './vectors';

const MAX_SWEEPS_PER_VALUE = 60;

/** Householder reduction to a tridiagonal matrix, whose off-diagonal goes to `beside`. */
function tridiagonalise(a: usize, stride: usize, n: i32, diagonal: usize, beside: usize): void {
  for (let k = 0; k < n; k++) {
    const length = n - k - 1;
    const v = at(a, stride, k, k + 1);
    // The part of `diagonal` that is not yet written serves as scratch.
    const w = entry(diagonal, k + 1);
    const norm = Math.sqrt(dot(v, v, length));
    store<f64>(entry(diagonal, k), load<f64>(at(a, stride, k, k)));
    store<f64>(entry(beside, k), norm);
    if (length < 2 || norm < 1e-100) continue;

    store<f64>(v, load<f64>(v) + copysign(norm, load<f64>(v)));
    const beta = 2 / dot(v, v, length);
    for (let i = 0; i < length; i++) store<f64>(entry(w, i), beta * dot(at(a, stride, k + 1 + i, k + 1), v, length));
    addScaled(w, -0.5 * beta * dot(v, w, length), v, length);
    for (let i = 0; i < length; i++) {
      const row = at(a, stride, k + 1 + i, k + 1);
      addScaled(row, -load<f64>(entry(v, i)), w, length);
      addScaled(row, -load<f64>(entry(w, i)), v, length);
    }
  }
}

/** One implicit QR sweep with Wilkinson's shift over rows `first` to `last` of the tridiagonal matrix. */
function chaseBulge(diagonal: usize, beside: usize, first: i32, last: i32): void {
  const corner = load<f64>(entry(diagonal, last));
  const coupling = load<f64>(entry(beside, last - 1));
  const half = (load<f64>(entry(diagonal, last - 1)) - corner) / 2;
  const shift = corner - (coupling * coupling) / (half + copysign(Math.sqrt(half * half + coupling * coupling), half));
  let lead = load<f64>(entry(diagonal, first)) - shift;
  let bulge = load<f64>(entry(beside, first));
  for (let k = first; k < last; k++) {
    const radius = Math.sqrt(lead * lead + bulge * bulge);
    const cos = radius == 0 ? 1 : lead / radius;
    const sin = radius == 0 ? 0 : bulge / radius;
    if (k > first) store<f64>(entry(beside, k - 1), radius);
    const upper = load<f64>(entry(diagonal, k));
    const lower = load<f64>(entry(diagonal, k + 1));
    const between = load<f64>(entry(beside, k));
    const mixed = sin * (lower - upper) + 2 * cos * between;
    store<f64>(entry(diagonal, k), upper + sin * mixed);
    store<f64>(entry(diagonal, k + 1), lower - sin * mixed);
    lead = cos * mixed - between;
    store<f64>(entry(beside, k), lead);
    if (k + 1 < last) {
      const next = load<f64>(entry(beside, k + 1));
      bulge = sin * next;
      store<f64>(entry(beside, k + 1), cos * next);
    }
  }
}

/**
 * The eigenvalues of A, unordered, to an absolute error of a small multiple of ε‖A‖. Destroys A, whose norm must be
 * near 1 so that squares stay in range. False if the iteration does not converge.
 */
export function symmetricEigenvalues(values: usize, a: usize, stride: usize, n: i32, beside: usize): bool {
  tridiagonalise(a, stride, n, values, beside);
  let norm: f64 = 0;
  for (let i = 0; i < n; i++) norm = max(norm, max(abs(load<f64>(entry(values, i))), load<f64>(entry(beside, i))));
  if (!isFinite(norm)) return false;
  const negligible = f64.EPSILON * norm;
  let sweepsLeft = MAX_SWEEPS_PER_VALUE * n;
  for (let last = n - 1; last > 0;) {
    let first = last;
    while (first > 0 && abs(load<f64>(entry(beside, first - 1))) > negligible) first--;
    if (first == last) last--;
    else if (sweepsLeft-- > 0) chaseBulge(values, beside, first, last);
    else return false;
  }
  return true;
}
