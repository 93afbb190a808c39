import { at, padded } from './tiles';

function pairAt(row: usize, left: usize, right: usize): v128 {
  return v128.load64_lane(row + right, v128.load64_zero(row + left), 1);
}

/** out[i, j] ← A[rows[i], columns[j]], with its padding. The lists hold 32-bit integers. */
export function gather(
  out: usize,
  outStride: usize,
  a: usize,
  aStride: usize,
  rows: usize,
  rowCount: i32,
  columns: usize,
  columnCount: i32,
): void {
  const end = columns + 4 * <usize>columnCount;
  // It copies two rows and two columns at a time. What an odd number adds to them lands in the padding.
  if (columnCount & 1) store<i32>(end, 0);
  if (rowCount & 1) store<i32>(rows + 4 * <usize>rowCount, 0);
  for (let i = 0; i < rowCount; i += 2) {
    const first = at(a, aStride, load<i32>(rows + 4 * <usize>i), 0);
    const second = at(a, aStride, load<i32>(rows + 4 * <usize>i, 4), 0);
    for (let column = columns, target = at(out, outStride, i, 0); column < end; column += 8, target += 16) {
      const left = load<usize>(column) << 3;
      const right = load<usize>(column, 4) << 3;
      v128.store(target, pairAt(first, left, right));
      v128.store(target + outStride, pairAt(second, left, right));
    }
  }
  for (let j = columnCount; j < padded(columnCount); j++)
    for (let i = 0; i < rowCount; i++) store<f64>(at(out, outStride, i, j), 0);
  for (let i = rowCount; i < padded(rowCount); i++)
    for (let j = 0; j < padded(columnCount); j += 2) v128.store(at(out, outStride, i, j), f64x2.splat(0));
}
