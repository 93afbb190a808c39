// What a model leaves unknown once the existing stations have reported.
import { InputError } from '../../common/inputError';
import { Arena } from '../../linalg/arena';
import { cholesky, columnSquares, solveFactor, updateByGram, updateByProduct } from '../../linalg/kernels';
import type { Matrix } from '../../linalg/matrix';
import { distancesIn } from '../models/distance';
import { type Kernel, shapeOf } from '../models/kernels';
import type { Point, Space } from '../options';

/** As a share of the variance. With this much noise, sensors at one spot have a regular covariance under any model. */
const LEAST_NOISE = 1e-8;
/** Points go through the kernels in blocks that stay in the cache. */
const BLOCK = 128;

export interface Conditioned {
  /** Of the candidates' readings, row-major, and the part of each variance that is the sensor's. */
  covariance: Float64Array;
  sensorVariance: number;
  /** As in `RegionCovariance`. */
  variances: Float64Array;
  couplings: Float64Array;
}

export function sensorVarianceOf({ variance }: Kernel, noise: number): number {
  return Math.max(noise ** 2, LEAST_NOISE * variance);
}

/** Writes the covariance between two runs of the places. Where they overlap, it is that of readings. */
export function covarianceWriter(
  kernel: Kernel,
  space: Space,
  places: Point[],
  sensorVariance: number,
): (out: Matrix, rows: number[], columns: number[]) => Matrix {
  const distance = distancesIn({ space, x: places.map(([x]) => x), y: places.map(([, y]) => y) });
  const [shape, { variance, nugget, range }] = [shapeOf(kernel), kernel];
  return (out, rows, columns) => {
    const { data, stride } = out.zeros(rows.length, columns.length);
    for (let i = 0; i < rows.length; i++)
      for (let j = 0; j < columns.length; j++)
        data[i * stride + j] =
          rows[i] === columns[j]
            ? variance + sensorVariance
            : variance * (1 - nugget) * shape(distance(rows[i], columns[j]) / range);
    return out;
  };
}

export function conditioned(
  kernel: Kernel,
  space: Space,
  places: Record<'existing' | 'candidates' | 'points', Point[]>,
  noise: number,
): Conditioned {
  const [e, n, m] = [places.existing.length, places.candidates.length, places.points.length];
  const run = (first: number, length: number): number[] => Array.from({ length }, (_, k) => first + k);
  const [existing, candidates, sensorVariance] = [run(0, e), run(e, n), sensorVarianceOf(kernel, noise)];
  const write = covarianceWriter(
    kernel,
    space,
    [...places.existing, ...places.candidates, ...places.points],
    sensorVariance,
  );
  const arena = new Arena();
  const [factor, loadings, among] = [arena.matrix(e), arena.matrix(e, n), arena.matrix(n)];
  const [whitened, across, squares] = [arena.matrix(e, BLOCK), arena.matrix(n, BLOCK), arena.vector(BLOCK)];
  if (!cholesky(write(factor, existing, existing)))
    throw new InputError('Under this model the existing sites determine each other, so give it a nugget.');
  solveFactor(write(loadings, existing, candidates), factor);
  updateByGram(write(among, candidates, candidates), -1, loadings);

  const [variances, couplings] = [new Float64Array(m), new Float64Array(n * m)];
  for (let first = 0; first < m; first += BLOCK) {
    const points = run(e + n + first, Math.min(BLOCK, m - first));
    solveFactor(write(whitened, existing, points), factor);
    columnSquares(squares, whitened);
    updateByProduct(write(across, candidates, points), -1, loadings, whitened);
    points.forEach((_, k) => (variances[first + k] = Math.max(0, kernel.variance - squares.data[k])));
    for (let site = 0; site < n; site++) couplings.set(across.row(site), site * m + first);
  }
  return { covariance: among.unload(), sensorVariance, variances, couplings };
}
