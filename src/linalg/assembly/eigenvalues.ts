import { rotate } from './rotations';
import { at } from './tiles';
import { addScaled, dot, entry } from './vectors';

const MAX_SWEEPS_PER_VALUE = 60;

/** Householder reduction to a tridiagonal matrix, whose off-diagonal goes to `beside`. Row k keeps its reflection. */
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

/** Writes the rows of Q, where QAQᵀ is the tridiagonal matrix, from the reflections that `tridiagonalise` has left in A. */
function formBasis(q: usize, a: usize, stride: usize, n: i32, beside: usize): void {
  for (let i = 0; i < n; i++) store<f64>(at(q, stride, i, i), 1);
  for (let k = n - 2; k >= 0; k--) {
    const length = n - k - 1;
    const v = at(a, stride, k, k + 1);
    const isReflected = length >= 2 && load<f64>(entry(beside, k)) >= 1e-100;
    // The eigenvalues do not depend on the signs of the off-diagonal, but the vectors do.
    store<f64>(entry(beside, k), copysign(load<f64>(entry(beside, k)), isReflected ? -load<f64>(v) : load<f64>(v)));
    if (!isReflected) continue;
    const beta = 2 / dot(v, v, length);
    for (let i = k + 1; i < n; i++) {
      const row = at(q, stride, i, k + 1);
      addScaled(row, -beta * dot(row, v, length), v, length);
    }
  }
}

/** One implicit QR sweep with Wilkinson's shift over rows `first` to `last` of the tridiagonal matrix. The rows of Q follow, if it is given. */
function chaseBulge(diagonal: usize, beside: usize, first: i32, last: i32, q: usize, stride: usize, n: i32): void {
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
    if (q) rotate(at(q, stride, k, 0), at(q, stride, k + 1, 0), n, cos, sin);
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
 * near 1 so that squares stay in range. False if the iteration does not converge. Unless `q` is 0, it is a zero matrix of the
 * shape of A, and gets an eigenvector in each row.
 */
export function symmetricEigenvalues(values: usize, a: usize, stride: usize, n: i32, beside: usize, q: usize): bool {
  tridiagonalise(a, stride, n, values, beside);
  if (q) formBasis(q, a, stride, n, beside);
  let norm: f64 = 0;
  for (let i = 0; i < n; i++) norm = max(norm, max(abs(load<f64>(entry(values, i))), abs(load<f64>(entry(beside, i)))));
  if (!isFinite(norm)) return false;
  const negligible = f64.EPSILON * norm;
  let sweepsLeft = MAX_SWEEPS_PER_VALUE * n;
  for (let last = n - 1; last > 0;) {
    let first = last;
    while (first > 0 && abs(load<f64>(entry(beside, first - 1))) > negligible) first--;
    if (first == last) last--;
    else if (sweepsLeft-- > 0) chaseBulge(values, beside, first, last, q, stride, n);
    else return false;
  }
  return true;
}
