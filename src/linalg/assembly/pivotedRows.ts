import { at } from './tiles';
import { entry } from './vectors';

/**
 * At most `most` rows of a Cholesky factor of A, where each pivot has the largest weighted residual. Writes that number for
 * each row to `pivots`, and returns how many were positive.
 */
export function pivotedRows(
  out: usize,
  pivots: usize,
  a: usize,
  stride: usize,
  n: i32,
  most: i32,
  weights: usize,
  residual: usize,
): i32 {
  for (let i = 0; i < n; i++) store<f64>(entry(residual, i), load<f64>(at(a, stride, i, i)));
  for (let done = 0; done < most; done++) {
    let pivot = 0;
    let largest: f64 = 0;
    for (let i = 0; i < n; i++) {
      const weighted = load<f64>(entry(weights, i)) * load<f64>(entry(residual, i));
      if (!(weighted > largest)) continue;
      pivot = i;
      largest = weighted;
    }
    if (largest == 0) return done;
    store<f64>(entry(pivots, done), largest);
    const scale = f64x2.splat(1 / Math.sqrt(load<f64>(entry(residual, pivot))));
    const target = at(out, stride, done, 0);
    for (let j = 0; j < n; j += 4) {
      let left = v128.load(at(a, stride, pivot, j));
      let right = v128.load(at(a, stride, pivot, j), 16);
      for (let row = out; row < target; row += stride) {
        const factor = v128.load64_splat(entry(row, pivot));
        left = f64x2.sub(left, f64x2.mul(factor, v128.load(entry(row, j))));
        right = f64x2.sub(right, f64x2.mul(factor, v128.load(entry(row, j), 16)));
      }
      left = f64x2.mul(left, scale);
      right = f64x2.mul(right, scale);
      v128.store(entry(target, j), left);
      v128.store(entry(target, j), right, 16);
      const rest = entry(residual, j);
      v128.store(rest, f64x2.sub(v128.load(rest), f64x2.mul(left, left)));
      v128.store(rest, f64x2.sub(v128.load(rest, 16), f64x2.mul(right, right)), 16);
    }
    store<f64>(entry(residual, pivot), 0);
  }
  return most;
}
