import type { Matrix } from '../../../linalg/matrix';

/**
 * Tries every subset of this size for a large det A[S] / det B[S], by growing the two Cholesky factors a row at a time.
 * `visit` returns the ratio that a subset must beat to be visited next. Both matrices are positive definite, with one stride.
 */
export function trySubsets(a: Matrix, b: Matrix, size: number, visit: (rows: number[], ratio: number) => number): void {
  const { rows: n, stride } = a;
  const [[rowsA, leftA], [rowsB, leftB]] = [a, b].map((matrix) => {
    const left = new Float64Array(size * n);
    for (let j = 0; j < n; j++) left[j] = matrix.get(j, j);
    return [new Float64Array(size * n), left];
  });
  const path = new Array<number>(size).fill(0);
  let toBeat = 0;

  const eliminate = (
    entries: Float64Array,
    rows: Float64Array,
    left: Float64Array,
    depth: number,
    pivot: number,
  ): void => {
    const at = depth * n;
    const scale = 1 / Math.sqrt(left[at + pivot]);
    for (let j = pivot + 1; j < n; j++) {
      let entry = entries[pivot * stride + j];
      for (let earlier = 0; earlier < at; earlier += n) entry -= rows[earlier + pivot] * rows[earlier + j];
      entry *= scale;
      rows[at + j] = entry;
      left[at + n + j] = left[at + j] - entry * entry;
    }
  };
  const extend = (depth: number, first: number, ratio: number): void => {
    const at = depth * n;
    for (let pivot = first; pivot <= n - size + depth; pivot++) {
      if (depth === size - 1 && !(ratio * leftA[at + pivot] > toBeat * leftB[at + pivot])) continue;
      path[depth] = pivot;
      const reached = (ratio * leftA[at + pivot]) / leftB[at + pivot];
      if (depth < size - 1) {
        eliminate(a.data, rowsA, leftA, depth, pivot);
        eliminate(b.data, rowsB, leftB, depth, pivot);
        extend(depth + 1, pivot + 1, reached);
      } else toBeat = visit(path, reached);
    }
  };
  extend(0, 0, 1);
}
