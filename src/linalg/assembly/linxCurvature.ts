import { entry } from './vectors';

function weightedSquare(address: usize, left: v128, right: v128): v128 {
  const value = v128.load(address);
  return f64x2.mul(f64x2.mul(value, left), f64x2.mul(value, right));
}

/**
 * The entrywise pass of the scaled-linx Newton step, in place: CWC, CW and W become −Qmm, Qme and Qee.
 * With y = 1 − x, and at each (i, j) aa = aᵢaⱼ CWC², ab = aᵢbⱼ CW², ba = bᵢaⱼ WC² and bb = bᵢbⱼ W²,
 *
 *     Qmm = aa + ab + ba + bb
 *     Qme = (aa + ba) yⱼ − (ab + bb) xⱼ
 *     Qee = yᵢ (aa yⱼ − ab xⱼ) − xᵢ (ba yⱼ − bb xⱼ)
 *
 * `wc` is the transpose of CW, and the vectors must be zero from n to the next even index.
 */
export function linxCurvature(
  cwc: usize,
  cw: usize,
  w: usize,
  wc: usize,
  stride: usize,
  n: i32,
  a: usize,
  b: usize,
  x: usize,
): void {
  for (let i = 0; i < n; i++) {
    const ai = v128.load64_splat(entry(a, i));
    const bi = v128.load64_splat(entry(b, i));
    const xi = v128.load64_splat(entry(x, i));
    const yi = f64x2.sub(f64x2.splat(1), xi);
    for (let j = 0; j < n; j += 2) {
      const offset = entry(<usize>i * stride, j);
      const aj = v128.load(entry(a, j));
      const bj = v128.load(entry(b, j));
      const xj = v128.load(entry(x, j));
      const yj = f64x2.sub(f64x2.splat(1), xj);
      const aa = weightedSquare(cwc + offset, ai, aj);
      const ab = weightedSquare(cw + offset, ai, bj);
      const ba = weightedSquare(wc + offset, bi, aj);
      const bb = weightedSquare(w + offset, bi, bj);
      const ae = f64x2.sub(f64x2.mul(aa, yj), f64x2.mul(ab, xj));
      const be = f64x2.sub(f64x2.mul(ba, yj), f64x2.mul(bb, xj));
      v128.store(cwc + offset, f64x2.neg(f64x2.add(f64x2.add(aa, ab), f64x2.add(ba, bb))));
      v128.store(cw + offset, f64x2.add(ae, be));
      v128.store(w + offset, f64x2.sub(f64x2.mul(yi, ae), f64x2.mul(xi, be)));
    }
  }
}
