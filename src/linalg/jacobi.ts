import { dot, rotate } from './vectors';

const MAX_SWEEPS = 30;
/** The cosine at which two rows count as orthogonal. */
const ORTHOGONAL = 1e-9;

/**
 * The right singular vectors of the matrix with these rows, largest first, by one-sided Jacobi. Unlike a library's SVD,
 * it keeps the digits of rows that are many orders of magnitude below the first. Destroys the rows.
 */
export function rotateToOrthogonal(rows: Float64Array[]): Float64Array[] {
  let squares = rows.map((row) => dot(row, row));
  for (let sweep = 0, isTurning = true; isTurning && sweep < MAX_SWEEPS; sweep++) {
    isTurning = false;
    for (let i = 0; i < rows.length; i++) {
      for (let j = i + 1; j < rows.length; j++) {
        const overlap = dot(rows[i], rows[j]);
        if (!(Math.abs(overlap) > ORTHOGONAL * Math.sqrt(squares[i]) * Math.sqrt(squares[j]))) continue;
        const ratio = (squares[i] - squares[j]) / (2 * overlap);
        const tan = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.hypot(1, ratio));
        const cos = 1 / Math.hypot(1, tan);
        rotate(rows[i], rows[j], cos, cos * tan);
        squares[i] += tan * overlap;
        squares[j] = Math.max(0, squares[j] - tan * overlap);
        isTurning = true;
      }
    }
    squares = rows.map((row) => dot(row, row));
  }
  return [...rows.keys()]
    .sort((i, j) => squares[j] - squares[i])
    .map((i) => rows[i].map((entry) => entry / Math.sqrt(squares[i])));
}
