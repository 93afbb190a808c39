import { at } from './tiles';

/** out[i, j] ← A[rows[i], columns[j]]. The lists hold 32-bit integers. */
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
  // Two rows at a time share each column's index. The last of an odd number is copied twice.
  for (let i = 0; i < rowCount; i += 2) {
    const other = min(i + 1, rowCount - 1);
    const first = at(a, aStride, load<i32>(rows + 4 * <usize>i), 0);
    const second = at(a, aStride, load<i32>(rows + 4 * <usize>other), 0);
    const below = <usize>(other - i) * outStride;
    for (let column = columns, target = at(out, outStride, i, 0); column < end; column += 4, target += 8) {
      const offset = load<usize>(column) << 3;
      store<f64>(target, load<f64>(first + offset));
      store<f64>(target + below, load<f64>(second + offset));
    }
  }
}
