// Functions to interpolate, scaled to the domain.
import { boxOf, coordinatesOf, pointOf } from '../common/points';
import { kernelRow } from './kernels';
import type { Space } from './space';

export type TestName = 'wave' | 'peak' | 'native';

export interface TestFunction {
  /** At each candidate. */
  values: Float64Array;
  /** In the kernel's native space, if it is known. The error is then at most the norm times the power. */
  norm: number | null;
}

/** An error below this share of the function's size is the rounding of its values. */
export const ERROR_FLOOR = 1e-12;

/** The fourth axis is the height of points on the globe. */
const WAVE = [2.5, 1.5, 1, 2];
const PEAK_AT = [0.2, -0.1, 0.9, 0];
/** The native function is a sum of kernels, each centred between two candidates at these shares of their list. */
const CENTRES = [
  [0.13, 0.31],
  [0.47, 0.71],
  [0.67, 0.97],
];
const COEFFICIENTS = [1, -1.5, 1];

export function testFunctions({
  kernel,
  coordinates,
}: Pick<Space, 'kernel' | 'coordinates'>): Record<TestName, TestFunction> {
  const { centre, radius } = boxOf(coordinates);
  const scaled = (point: number[]): number[] => point.map((at, k) => (at - centre[k]) / radius);
  const sampled = (f: (point: number[]) => number): TestFunction => {
    // Brownian motion starts at 0, and so does all that it can interpolate.
    const start = kernel.name === 'brownian' ? f(scaled([0])) : 0;
    return { values: coordinates[0].map((_, j) => f(scaled(pointOf(coordinates, j))) - start), norm: null };
  };
  const centres = CENTRES.map((shares) => {
    const [from, to] = shares.map((share) => pointOf(coordinates, Math.floor(share * coordinates[0].length)));
    const point = from.map((at, k) => at + (to[k] - at) / Math.E);
    return kernel.name === 'inverse-multiquadric' ? point.map((at) => at / Math.hypot(...point)) : point;
  });
  const combine = (at: Float64Array[]): Float64Array =>
    centres
      .map((point, i) => kernelRow(kernel, at, point).map((value) => COEFFICIENTS[i] * value))
      .reduce((sum, part) => sum.map((value, j) => value + part[j]));
  const norm = Math.sqrt(combine(coordinatesOf(centres)).reduce((sum, value, i) => sum + COEFFICIENTS[i] * value, 0));
  return {
    wave: sampled((point) => Math.sin(point.reduce((phase, at, k) => phase + WAVE[k] * at, 0.5))),
    peak: sampled((point) => 1 / point.reduce((sum, at, k) => sum + 10 * (at - PEAK_AT[k]) ** 2, 1)),
    native: { values: combine(coordinates), norm },
  };
}
