// Second moments of readings without gaps, and how far to shrink them.
import { Arena } from '../../linalg/arena';
import { updateByGram } from '../../linalg/kernels';
import type { Matrix } from '../../linalg/matrix';

/** Times go through the kernels in blocks that stay in the cache. */
export const BLOCK_ROWS = 128;

export function loadBlock(block: Matrix, columns: Float64Array[], start: number): Matrix {
  const { data, stride, rows } = block.zeros(Math.min(BLOCK_ROWS, columns[0].length - start), columns.length);
  columns.forEach((column, j) => {
    for (let row = 0; row < rows; row++) data[row * stride + j] = column[start + row];
  });
  return block;
}

/** XᵀX, where X has these columns. Row-major. */
export function crossProducts(columns: Float64Array[]): Float64Array {
  const [n, times] = [columns.length, columns[0].length];
  const arena = new Arena();
  const [products, block] = [arena.matrix(n), arena.matrix(BLOCK_ROWS, n)];
  for (let start = 0; start < times; start += BLOCK_ROWS) updateByGram(products, 1, loadBlock(block, columns, start));
  return products.unload();
}

/**
 * The weight of the identity that minimises the expected squared error of the correlations (Ledoit and Wolf, 2004).
 * The columns have mean 0, and `products` are their cross products.
 */
export function ledoitWolfShrinkage(columns: Float64Array[], products: Float64Array): number {
  const [n, times] = [columns.length, columns[0].length];
  const inverse = columns.map((_, i) => (products[i * (n + 1)] > 0 ? 1 / products[i * (n + 1)] : 0));
  let offDiagonal = 0;
  for (let i = 0; i < n; i++)
    for (let j = 0; j < i; j++) offDiagonal += 2 * products[i * n + j] ** 2 * inverse[i] * inverse[j];

  const rowSquares = new Float64Array(times);
  columns.forEach((column, j) => {
    for (let t = 0; t < times; t++) rowSquares[t] += column[t] ** 2 * inverse[j];
  });
  const squaredNorm = offDiagonal + inverse.filter(Boolean).length;
  const samplingError = rowSquares.reduce((sum, square) => sum + square ** 2, 0) - squaredNorm / times;
  return offDiagonal > 0 ? Math.min(1, Math.max(0, samplingError) / offDiagonal) : 0;
}
