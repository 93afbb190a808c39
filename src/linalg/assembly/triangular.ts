import { at, Finish, padded, sweepTiles } from './tiles';

const LARGEST_IN_CACHE = 600;
const BLOCK = 64;
const SLAB = 256;

/** Factors a diagonal tile whose earlier rows are already subtracted. Returns how many of its pivots were positive. */
function factorTile(tile: usize, stride: usize, size: i32): i32 {
  for (let k = 0; k < size; k++) {
    const pivot = load<f64>(at(tile, stride, k, k));
    if (!(pivot > 0 && pivot < Infinity)) return k;
    const root = Math.sqrt(pivot);
    const inverse = 1 / pivot;
    for (let i = k + 1; i < size; i++) {
      const ratio = load<f64>(at(tile, stride, k, i)) * inverse;
      for (let j = i; j < size; j++) {
        const entry = at(tile, stride, i, j);
        store<f64>(entry, load<f64>(entry) - ratio * load<f64>(at(tile, stride, k, j)));
      }
      store<f64>(at(tile, stride, k, i), ratio * root);
    }
    store<f64>(at(tile, stride, k, k), root);
  }
  return size;
}

/** Overwrites the upper triangle of A with U, where UᵀU = A. Returns the number of positive pivots: n on success. */
export function cholesky(a: usize, stride: usize, n: i32): i32 {
  if (n <= LARGEST_IN_CACHE) return choleskyInCache(a, stride, n);
  for (let first = 0; first < n; first += BLOCK) {
    const corner = at(a, stride, first, first);
    const size = min(BLOCK, n - first);
    const factored = choleskyInCache(corner, stride, size);
    if (factored < size) return first + factored;
    const band = at(a, stride, first, 0);
    // A slab of the band stays in the cache while all rows below it are updated.
    for (let from = first + size; from < n; from += SLAB) {
      const to = min(n, from + SLAB);
      solveFactor(at(a, stride, first, from), stride, corner, stride, size, to - from);
      for (let row = first + size; row < to; row += 4) {
        const panel = at(a, stride, first, row);
        sweepTiles(
          at(a, stride, row, 0),
          stride,
          panel,
          stride,
          band,
          stride,
          size,
          max(row, from),
          to,
          false,
          Finish.Subtract,
        );
      }
    }
  }
  return n;
}

function choleskyInCache(a: usize, stride: usize, n: i32): i32 {
  for (let row = 0; row < n; row += 4) {
    const strip = at(a, stride, row, 0);
    const panel = at(a, stride, 0, row);
    const size = min(4, n - row);
    sweepTiles(strip, stride, panel, stride, a, stride, row, row, row + 4, false, Finish.Subtract);
    const factored = factorTile(at(a, stride, row, row), stride, size);
    if (factored < size) return row + factored;
    sweepTiles(strip, stride, panel, stride, a, stride, row, row + 4, n, false, Finish.Substitute);
  }
  return n;
}

/** B ← U⁻ᵀB. */
export function solveFactor(b: usize, bStride: usize, u: usize, uStride: usize, n: i32, columns: i32): void {
  for (let row = 0; row < n; row += 4) {
    const panel = at(u, uStride, 0, row);
    sweepTiles(at(b, bStride, row, 0), bStride, panel, uStride, b, bStride, row, 0, columns, false, Finish.Substitute);
  }
}

/** out ← U⁻ᵀ, which is lower triangular. */
export function invertFactor(out: usize, u: usize, stride: usize, n: i32): void {
  memory.fill(out, 0, <usize>padded(n) * stride);
  for (let i = 0; i < n; i++) store<f64>(at(out, stride, i, i), 1);
  for (let row = 0; row < n; row += 4) {
    const panel = at(u, stride, 0, row);
    sweepTiles(at(out, stride, row, 0), stride, panel, stride, out, stride, row, 0, row + 4, true, Finish.Substitute);
  }
}
