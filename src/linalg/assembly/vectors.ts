import { at, padded } from './tiles';

export function entry(vector: usize, index: i32): usize {
  return vector + ((<usize>index) << 3);
}

export function dot(x: usize, y: usize, length: i32): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  const end = entry(x, length);
  for (; x + 32 <= end; x += 32, y += 32) {
    even = f64x2.add(even, f64x2.mul(v128.load(x), v128.load(y)));
    odd = f64x2.add(odd, f64x2.mul(v128.load(x, 16), v128.load(y, 16)));
  }
  even = f64x2.add(even, odd);
  let sum = f64x2.extract_lane(even, 0) + f64x2.extract_lane(even, 1);
  for (; x < end; x += 8, y += 8) sum += load<f64>(x) * load<f64>(y);
  return sum;
}

/** y ← y + factor·x. */
export function addScaled(y: usize, factor: f64, x: usize, length: i32): void {
  const factors = f64x2.splat(factor);
  const end = entry(x, length);
  for (; x + 16 <= end; x += 16, y += 16) v128.store(y, f64x2.add(v128.load(y), f64x2.mul(factors, v128.load(x))));
  if (x < end) store<f64>(y, load<f64>(y) + factor * load<f64>(x));
}

/** y ← y + Ax. */
export function addProduct(y: usize, a: usize, stride: usize, rows: i32, columns: i32, x: usize): void {
  for (let i = 0; i < rows; i++) store<f64>(entry(y, i), load<f64>(entry(y, i)) + dot(at(a, stride, i, 0), x, columns));
}

/** y ← y + Aᵀx. */
export function addTransposedProduct(y: usize, a: usize, stride: usize, rows: i32, columns: i32, x: usize): void {
  for (let i = 0; i < rows; i++) addScaled(y, load<f64>(entry(x, i)), at(a, stride, i, 0), columns);
}

/** x ← U⁻ᵀx. */
export function solveForward(x: usize, u: usize, stride: usize, n: i32): void {
  for (let i = 0; i < n; i++) {
    const value = load<f64>(entry(x, i)) / load<f64>(at(u, stride, i, i));
    store<f64>(entry(x, i), value);
    addScaled(entry(x, i + 1), -value, at(u, stride, i, i + 1), n - i - 1);
  }
}

/** x ← U⁻¹x. */
export function solveBackward(x: usize, u: usize, stride: usize, n: i32): void {
  for (let i = n - 1; i >= 0; i--) {
    const rest = dot(at(u, stride, i, i + 1), entry(x, i + 1), n - i - 1);
    store<f64>(entry(x, i), (load<f64>(entry(x, i)) - rest) / load<f64>(at(u, stride, i, i)));
  }
}

/** out[j] ← the squared length of column j. */
export function columnSquares(out: usize, a: usize, stride: usize, rows: i32, columns: i32): void {
  for (let column = 0; column < columns; column += 4) {
    let first = f64x2.splat(0);
    let second = first;
    const end = at(a, stride, rows, column);
    for (let source = entry(a, column); source < end; source += stride) {
      const left = v128.load(source);
      const right = v128.load(source, 16);
      first = f64x2.add(first, f64x2.mul(left, left));
      second = f64x2.add(second, f64x2.mul(right, right));
    }
    v128.store(entry(out, column), first);
    v128.store(entry(out, column), second, 16);
  }
}

/** out ← Diag(factors)·A. */
export function scaleRows(out: usize, a: usize, stride: usize, rows: i32, factors: usize): void {
  for (let row = 0; row < padded(rows); row++) {
    const factor = f64x2.splat(row < rows ? load<f64>(entry(factors, row)) : 0);
    const end = <usize>(row + 1) * stride;
    for (let offset = end - stride; offset < end; offset += 32) {
      v128.store(out + offset, f64x2.mul(factor, v128.load(a + offset)));
      v128.store(out + offset, f64x2.mul(factor, v128.load(a + offset, 16)), 16);
    }
  }
}

/** out ← A·Diag(factors). The factors must be finite up to the next whole tile. */
export function scaleColumns(out: usize, a: usize, stride: usize, rows: i32, columns: i32, factors: usize): void {
  for (let column = 0; column < columns; column += 4) {
    const left = v128.load(entry(factors, column));
    const right = v128.load(entry(factors, column), 16);
    const end = at(0, stride, padded(rows), column);
    for (let offset = entry(0, column); offset < end; offset += stride) {
      v128.store(out + offset, f64x2.mul(left, v128.load(a + offset)));
      v128.store(out + offset, f64x2.mul(right, v128.load(a + offset, 16)), 16);
    }
  }
}

/** out[j] ← Σᵢ weights[i]·A[i, j]². */
export function weightedColumnSquares(
  out: usize,
  a: usize,
  stride: usize,
  rows: i32,
  columns: i32,
  weights: usize,
): void {
  for (let column = 0; column < columns; column += 4) {
    let first = f64x2.splat(0);
    let second = first;
    for (let row = 0, source = entry(a, column); row < rows; row++, source += stride) {
      const weight = v128.load64_splat(entry(weights, row));
      const left = v128.load(source);
      const right = v128.load(source, 16);
      first = f64x2.add(first, f64x2.mul(weight, f64x2.mul(left, left)));
      second = f64x2.add(second, f64x2.mul(weight, f64x2.mul(right, right)));
    }
    v128.store(entry(out, column), first);
    v128.store(entry(out, column), second, 16);
  }
}

/** out[j] ← Σᵢ |A[i, j]|. */
export function columnMagnitudes(out: usize, a: usize, stride: usize, rows: i32, columns: i32): void {
  for (let column = 0; column < columns; column += 4) {
    let first = f64x2.splat(0);
    let second = first;
    const end = at(a, stride, rows, column);
    for (let source = entry(a, column); source < end; source += stride) {
      first = f64x2.add(first, f64x2.abs(v128.load(source)));
      second = f64x2.add(second, f64x2.abs(v128.load(source, 16)));
    }
    v128.store(entry(out, column), first);
    v128.store(entry(out, column), second, 16);
  }
}
