// Enumeration for the least error: sets of sites with a large tr(G[S] C[S]⁻¹). Only upper triangles are used, and
// column n of each matrix must be zero. `scratch` holds five vectors of n + 2 numbers.
import { at } from './tiles';
import { entry } from './vectors';

/**
 * For the sites after p, with H = G − shift·C: the row c = C[p,:], l = c/Cₚₚ, and h = H[p,:] − ½ Hₚₚ l. Taking p then
 * changes C by −lcᵀ and H by −lhᵀ − hlᵀ.
 */
function prepare(c: usize, g: usize, stride: usize, n: i32, p: i32, shift: f64, l: usize, h: usize): void {
  const pivot = load<f64>(at(c, stride, p, p));
  const inverse = f64x2.splat(1 / pivot);
  const factor = f64x2.splat(0.5 * (load<f64>(at(g, stride, p, p)) / pivot + shift));
  for (let j = p + 1; j < n; j += 2) {
    const row = v128.load(at(c, stride, p, j));
    v128.store(entry(l, j), f64x2.mul(row, inverse));
    v128.store(entry(h, j), f64x2.sub(v128.load(at(g, stride, p, j)), f64x2.mul(factor, row)));
  }
  store<f64>(entry(l, n), 0);
  store<f64>(entry(h, n), 0);
}

/** C and G on the sites after p, given p. */
export function eliminateSite(
  outC: usize,
  outG: usize,
  c: usize,
  g: usize,
  stride: usize,
  n: i32,
  p: i32,
  scratch: usize,
): void {
  const l = scratch;
  const h = entry(scratch, n + 2);
  prepare(c, g, stride, n, p, 0, l, h);
  for (let i = p + 1; i < n; i++) {
    const ci = v128.load64_splat(at(c, stride, p, i));
    const li = v128.load64_splat(entry(l, i));
    const hi = v128.load64_splat(entry(h, i));
    for (let j = i; j < n; j += 2) {
      const offset = at(0, stride, i, j);
      const lj = v128.load(entry(l, j));
      const change = f64x2.add(f64x2.mul(li, v128.load(entry(h, j))), f64x2.mul(hi, lj));
      v128.store(outC + offset, f64x2.sub(v128.load(c + offset), f64x2.mul(ci, lj)));
      v128.store(outG + offset, f64x2.sub(v128.load(g + offset), change));
    }
  }
}

/**
 * Lists the triples p < i < j, from site `from` on, that may gain more than `need`, and returns their count. Given p,
 * let H = G − ½ (need − Gₚₚ/Cₚₚ) C. The pair gains enough exactly if Hᵢᵢ Cⱼⱼ + Hⱼⱼ Cᵢᵢ − 2 Hᵢⱼ Cᵢⱼ > 0, which takes no
 * division. A triple whose arithmetic fails is listed too.
 */
export function findTriples(
  hits: usize,
  capacity: i32,
  c: usize,
  g: usize,
  stride: usize,
  n: i32,
  from: i32,
  need: f64,
  scratch: usize,
): i32 {
  const l = scratch;
  const h = entry(l, n + 2);
  const diagonalC = entry(h, n + 2);
  const diagonalH = entry(diagonalC, n + 2);
  const zero = f64x2.splat(0);
  let count = 0;
  store<f64>(entry(diagonalC, n), 0);
  store<f64>(entry(diagonalH, n), 0);
  for (let p = from; p < n - 2; p++) {
    const pivot = load<f64>(at(c, stride, p, p));
    const shift = pivot > 0 ? 0.5 * (need - load<f64>(at(g, stride, p, p)) / pivot) : NaN;
    prepare(c, g, stride, n, p, shift, l, h);
    for (let j = p + 1; j < n; j++) {
      const lj = load<f64>(entry(l, j));
      const cjj = load<f64>(at(c, stride, j, j));
      const left = cjj - lj * load<f64>(at(c, stride, p, j));
      store<f64>(entry(diagonalC, j), left > 0 ? left : NaN);
      store<f64>(entry(diagonalH, j), load<f64>(at(g, stride, j, j)) - shift * cjj - 2 * lj * load<f64>(entry(h, j)));
    }
    const shifts = f64x2.splat(shift);
    for (let i = p + 1; i < n - 1; i++) {
      const ci = v128.load64_splat(at(c, stride, p, i));
      const li = v128.load64_splat(entry(l, i));
      const hi = v128.load64_splat(entry(h, i));
      const halfCii = f64x2.splat(0.5 * load<f64>(entry(diagonalC, i)));
      const halfHii = f64x2.splat(0.5 * load<f64>(entry(diagonalH, i)));
      const rowC = at(c, stride, i, 0);
      const rowG = at(g, stride, i, 0);
      for (let offset = entry(0, i + 1), end = entry(0, n); offset < end; offset += 16) {
        const lj = v128.load(l + offset);
        const before = v128.load(rowC + offset);
        const cij = f64x2.sub(before, f64x2.mul(ci, lj));
        const change = f64x2.add(f64x2.mul(li, v128.load(h + offset)), f64x2.mul(hi, lj));
        const hij = f64x2.sub(f64x2.sub(v128.load(rowG + offset), f64x2.mul(shifts, before)), change);
        const own = f64x2.add(
          f64x2.mul(halfHii, v128.load(diagonalC + offset)),
          f64x2.mul(halfCii, v128.load(diagonalH + offset)),
        );
        const fallsShort = i64x2.bitmask(f64x2.le(f64x2.sub(own, f64x2.mul(hij, cij)), zero));
        if (fallsShort == 3) continue;
        for (let lane = 0, j = <i32>(offset >> 3); lane < 2 && j < n; lane++, j++) {
          if ((fallsShort >> lane) & 1) continue;
          store<f64>(entry(hits, 3 * count), p);
          store<f64>(entry(hits, 3 * count + 1), i);
          store<f64>(entry(hits, 3 * count + 2), j);
          if (++count == capacity) return count;
        }
      }
    }
  }
  return count;
}
