import { transpose } from './products';
import { at, padded } from './tiles';
import { entry } from './vectors';

function plusProduct(sum: v128, left: v128, right: v128): v128 {
  return f64x2.add(sum, f64x2.mul(left, right));
}

/** Two entries of the formula below, from their three sums. */
function combined(a: v128, plain: v128, within: v128, across: v128, scales: v128, spreads: v128): v128 {
  return plusProduct(spreads, scales, plusProduct(f64x2.mul(within, within), across, f64x2.sub(a, plain)));
}

/**
 * In one pass, with L of `depth` × n:
 *
 *     out = (wwᵀ) ∘ ((Lᵀ Diag(θ) L)² + (Lᵀ Diag(φ) L) ∘ (A − LᵀL)) + rrᵀ,    where the square is entrywise.
 *
 * w and r must be zero up to the next whole tile, and `terms` is scratch for 3·depth numbers.
 */
export function gammaCurvature(
  out: usize,
  a: usize,
  l: usize,
  stride: usize,
  depth: i32,
  n: i32,
  theta: usize,
  phi: usize,
  w: usize,
  r: usize,
  terms: usize,
): void {
  const end = entry(terms, 3 * depth);
  for (let i = 0; i < padded(n); i++) {
    for (let k = 0; k < depth; k++) {
      const own = load<f64>(at(l, stride, k, i));
      store<f64>(entry(terms, 3 * k), own);
      store<f64>(entry(terms, 3 * k), own * load<f64>(entry(theta, k)), 8);
      store<f64>(entry(terms, 3 * k), own * load<f64>(entry(phi, k)), 16);
    }
    const scale = v128.load64_splat(entry(w, i));
    const spread = v128.load64_splat(entry(r, i));
    const top = i & ~3;
    for (let j = top; j < n; j += 4) {
      let plain0 = f64x2.splat(0);
      let plain1 = plain0;
      let within0 = plain0;
      let within1 = plain0;
      let across0 = plain0;
      let across1 = plain0;
      for (let term = terms, source = entry(l, j); term < end; term += 24, source += stride) {
        const left = v128.load(source);
        const right = v128.load(source, 16);
        let factor = v128.load64_splat(term);
        plain0 = plusProduct(plain0, factor, left);
        plain1 = plusProduct(plain1, factor, right);
        factor = v128.load64_splat(term, 8);
        within0 = plusProduct(within0, factor, left);
        within1 = plusProduct(within1, factor, right);
        factor = v128.load64_splat(term, 16);
        across0 = plusProduct(across0, factor, left);
        across1 = plusProduct(across1, factor, right);
      }
      const place = at(0, stride, i, j);
      let scales = f64x2.mul(scale, v128.load(entry(w, j)));
      let spreads = f64x2.mul(spread, v128.load(entry(r, j)));
      v128.store(out + place, inline.always(combined(v128.load(a + place), plain0, within0, across0, scales, spreads)));
      scales = f64x2.mul(scale, v128.load(entry(w, j), 16));
      spreads = f64x2.mul(spread, v128.load(entry(r, j), 16));
      const second = inline.always(combined(v128.load(a + place, 16), plain1, within1, across1, scales, spreads));
      v128.store(out + place, second, 16);
    }
    if (i == top + 3)
      transpose(at(out, stride, top + 4, top), stride, at(out, stride, top, top + 4), stride, 4, padded(n) - top - 4);
  }
}
