import { at, Finish, padded, sweepTiles } from './tiles';

/** AᵀB, with A of `depth` × `rows` and B of `depth` × `columns`. */
export function multiply(
  out: usize,
  outStride: usize,
  a: usize,
  aStride: usize,
  b: usize,
  depth: i32,
  rows: i32,
  columns: i32,
  bIsLower: bool,
  finish: Finish,
): void {
  for (let row = 0; row < rows; row += 4) {
    const strip = at(out, outStride, row, 0);
    const panel = at(a, aStride, 0, row);
    sweepTiles(strip, outStride, panel, aStride, b, outStride, depth, 0, columns, bIsLower, finish);
  }
}

/** The upper tiles of AᵀB, for operands of one shape. */
export function multiplyUpper(out: usize, a: usize, b: usize, stride: usize, depth: i32, n: i32): void {
  for (let row = 0; row < n; row += 4)
    sweepTiles(
      at(out, stride, row, 0),
      stride,
      at(a, stride, 0, row),
      stride,
      b,
      stride,
      depth,
      row,
      n,
      false,
      Finish.Store,
    );
}

/** The symmetric product AᵀA (syrk): computes the upper tiles and mirrors them. */
export function gram(out: usize, a: usize, stride: usize, depth: i32, n: i32, aIsLower: bool, finish: Finish): void {
  for (let row = 0; row < n; row += 4) {
    sweepTiles(
      at(out, stride, row, 0),
      stride,
      at(a, stride, 0, row),
      stride,
      a,
      stride,
      depth,
      row,
      n,
      aIsLower,
      finish,
    );
    transpose(at(out, stride, row + 4, row), stride, at(out, stride, row, row + 4), stride, 4, padded(n) - row - 4);
  }
}

export function transpose(out: usize, outStride: usize, a: usize, aStride: usize, rows: i32, columns: i32): void {
  const paddedRows = padded(rows);
  const paddedColumns = padded(columns);
  for (let row = 0; row < paddedRows; row += 2) {
    let source = at(a, aStride, row, 0);
    let target = at(out, outStride, 0, row);
    for (let column = 0; column < paddedColumns; column += 2) {
      const upper = v128.load(source);
      const lower = v128.load(source + aStride);
      v128.store(target, v128.shuffle<f64>(upper, lower, 0, 2));
      v128.store(target + outStride, v128.shuffle<f64>(upper, lower, 1, 3));
      source += 16;
      target += 2 * outStride;
    }
  }
}
