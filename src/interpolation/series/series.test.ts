import { determinant, EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { coordinatesOf, pointOf } from '../../common/points';
import { kernelAt, kernelMatrix, paperCase } from '../../testing/interpolationInstances';
import { candidatesOf } from '../domains';
import { DEFAULT_KERNEL } from '../problem';
import { eigenbasisOf, spaceOf } from '../space';
import { mercerBasis } from './eigenbasis';
import { mercerSeries } from './mercer';

const kernelWith = (settings) => ({ ...DEFAULT_KERNEL, epsilon: 1, ...settings });
const unit = (point) => point.map((at) => at / Math.hypot(...point));
const pointsOf = (coordinates) => Array.from(coordinates[0], (_, j) => pointOf(coordinates, j));

function termsOf(kernel, coordinates, degrees) {
  const series = mercerSeries(kernel, coordinates);
  return Array.from({ length: degrees }, () => series.next().value).flat();
}

test.each([
  [{ name: 'brownian' }, [[0], [0.2], [0.75], [1]], 20_000, 2e-5],
  [{ name: 'inverse-multiquadric', gamma: 0.1 }, [[0, 0, 1], unit([1, 2, -2]), unit([-3, 1, 1])], 16, 1e-13],
  [{ name: 'inverse-multiquadric', gamma: 0.7 }, [[0, 0, -1], unit([1, -2, 2]), unit([3, 1, 0])], 95, 1e-13],
  [{ name: 'gaussian' }, [[-1], [0.1], [0.8]], 45, 1e-13],
  [
    { name: 'gaussian', epsilon: 1.7, alpha: 2, order: 'y-first' },
    [
      [-1, 1],
      [0.1, 0.4],
      [0.8, -0.3],
    ],
    50,
    1e-13,
  ],
  [
    { name: 'gaussian', epsilon: 0.6, alpha: 1000 },
    [
      [-1, 1, 0.2],
      [0.1, 0.4, -1],
    ],
    22,
    1e-13,
  ],
])('the Mercer series of %j sums to its kernel', (settings, points, degrees, tolerance) => {
  const kernel = kernelWith(settings);
  const terms = termsOf(kernel, coordinatesOf(points), degrees);
  points.forEach((a, i) =>
    points.forEach((b, j) => {
      const sum = terms.reduce((total, { values }) => total + values[i] * values[j], 0);
      expect(Math.abs(sum - kernelAt(kernel, a, b))).toBeLessThan(tolerance);
    }),
  );
});

test.each([
  ['x-first', 'triangle', 8],
  ['y-first', 'disk', 12],
  ['x-first', 'interval', 6],
])(
  "in the order %s on the %s, the orthonormal rows give the determinants of the paper's eigenfunctions",
  (order, kind, count) => {
    const kernel = kernelWith({ order, alpha: 2, epsilon: 1.3 });
    const { coordinates } = candidatesOf(paperCase('gaussian', kind, count, 9));
    const weights = Array.from(coordinates[0], (_, j) => 1 + Math.sin(j * j));
    const logDet = (rows) =>
      Math.log(determinant(new Matrix(rows).mulRowVector(weights).mmul(new Matrix(rows).transpose())));
    const functions = termsOf(kernel, coordinates, count).map(({ values, logEigenvalue }) =>
      [...values].map((value) => value / Math.exp(logEigenvalue / 2)),
    );
    const { rows, logScales } = mercerBasis(kernel, coordinates, count);
    for (let k = 1; k <= count; k++)
      expect(logScales.slice(0, k).reduce((sum, part) => sum + part, logDet(rows.slice(0, k)))).toBeCloseTo(
        logDet(functions.slice(0, k)),
        7,
      );
  },
);

test('the two orders differ in which axis comes first', () => {
  const second = (order) => termsOf(kernelWith({ order }), coordinatesOf([[0.5, 0]]), 2)[1].values[0];
  expect([second('x-first') > 0, second('y-first')]).toEqual([true, 0]);
});

test('numerical eigenfunctions are the eigenvectors of the kernel matrix', () => {
  const problem = paperCase('matern', 'interval', 5, 30);
  const space = spaceOf(problem);
  const matrix = kernelMatrix(space.kernel, pointsOf(space.coordinates));
  const values = new EigenvalueDecomposition(matrix).realEigenvalues.toSorted((a, b) => b - a);
  eigenbasisOf(problem, space).rows.forEach((row, k) => {
    const vector = Matrix.columnVector([...row]);
    expect(vector.norm()).toBeCloseTo(1, 9);
    expect(matrix.mmul(vector).sub(vector.mul(values[k])).norm()).toBeLessThan(1e-7);
  });
});
