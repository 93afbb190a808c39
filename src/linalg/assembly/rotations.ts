import { at } from './tiles';
import { dot, entry } from './vectors';

/** a, b ← cos·a + sin·b, cos·b − sin·a, up to the next even length. */
export function rotate(a: usize, b: usize, length: i32, cos: f64, sin: f64): void {
  const cosines = f64x2.splat(cos);
  const sines = f64x2.splat(sin);
  for (const end = entry(a, length); a < end; a += 16, b += 16) {
    const first = v128.load(a);
    const second = v128.load(b);
    v128.store(a, f64x2.add(f64x2.mul(cosines, first), f64x2.mul(sines, second)));
    v128.store(b, f64x2.sub(f64x2.mul(cosines, second), f64x2.mul(sines, first)));
  }
}

/**
 * One sweep of one-sided Jacobi: turns each pair of rows of A whose cosine exceeds `tolerance` to a right angle. Writes the
 * squared length of each row, and returns the number of rotations.
 */
export function turnRows(squares: usize, a: usize, stride: usize, rows: i32, columns: i32, tolerance: f64): i32 {
  let rotations = 0;
  measureRows(squares, a, stride, rows, columns);
  for (let i = 0; i < rows; i++) {
    for (let j = i + 1; j < rows; j++) {
      const upper = load<f64>(entry(squares, i));
      const lower = load<f64>(entry(squares, j));
      const overlap = dot(at(a, stride, i, 0), at(a, stride, j, 0), columns);
      if (!(overlap * overlap > tolerance * tolerance * upper * lower)) continue;
      const half = (upper - lower) / 2;
      const tan = overlap / (half + copysign(Math.sqrt(half * half + overlap * overlap), half));
      const cos = 1 / Math.sqrt(1 + tan * tan);
      rotate(at(a, stride, i, 0), at(a, stride, j, 0), columns, cos, cos * tan);
      store<f64>(entry(squares, i), upper + tan * overlap);
      store<f64>(entry(squares, j), lower - tan * overlap);
      rotations++;
    }
  }
  if (rotations > 0) measureRows(squares, a, stride, rows, columns);
  return rotations;
}

function measureRows(squares: usize, a: usize, stride: usize, rows: i32, columns: i32): void {
  for (let i = 0; i < rows; i++) store<f64>(entry(squares, i), dot(at(a, stride, i, 0), at(a, stride, i, 0), columns));
}
