import { type Coordinates, pointOf, squaredDistances } from '../common/points';
import { radiusOf } from './domains';
import type { KernelSettings, Problem } from './problem';

export interface Kernel extends KernelSettings {
  epsilon: number;
}

/** The paper's domains reach from −1 to 1, and the default ε suits any other as 1 suits those. */
export function kernelOf({ kernel, domain }: Pick<Problem, 'kernel' | 'domain'>): Kernel {
  return { ...kernel, epsilon: kernel.epsilon ?? 1 / radiusOf(domain) };
}

/** Brownian motion starts at 0, so a point there tells nothing, and makes the kernel matrix singular. */
export function isAtStart({ name }: KernelSettings, coordinates: Coordinates, index: number): boolean {
  return name === 'brownian' && coordinates[0][index] === 0;
}

/** Beyond this exponent a kernel is 0, since its products would be subnormal numbers, which are slow. */
const LARGEST_EXPONENT = 200;
const decay = (exponent: number): number => (exponent < LARGEST_EXPONENT ? Math.exp(-exponent) : 0);

/** out[j] ← K(point, candidate j). */
export function kernelRow(
  kernel: Kernel,
  coordinates: Coordinates,
  point: number[],
  out: Float64Array = new Float64Array(coordinates[0].length),
): Float64Array {
  const { name, epsilon, gamma, smoothness } = kernel;
  const count = out.length;
  squaredDistances(coordinates, point, out);
  if (name === 'brownian') for (let j = 0; j < count; j++) out[j] = Math.min(point[0], coordinates[0][j]);
  else if (name === 'gaussian') for (let j = 0; j < count; j++) out[j] = decay(epsilon * epsilon * out[j]);
  // On the unit sphere, 1 + γ² − 2γ·xᵀy is this.
  else if (name === 'inverse-multiquadric')
    for (let j = 0; j < count; j++) out[j] = 1 / Math.sqrt((1 - gamma) ** 2 + gamma * out[j]);
  else {
    const [scale, linear, square] = [
      epsilon * Math.sqrt(2 * smoothness),
      Number(smoothness > 1),
      Number(smoothness > 2) / 3,
    ];
    for (let j = 0; j < count; j++) {
      const r = scale * Math.sqrt(out[j]);
      out[j] = (1 + r * (linear + r * square)) * decay(r);
    }
  }
  return out;
}

export function kernelDiagonal(kernel: Kernel, coordinates: Coordinates): Float64Array {
  if (kernel.name === 'brownian') return coordinates[0].slice();
  return new Float64Array(coordinates[0].length).fill(kernelRow(kernel, coordinates, pointOf(coordinates, 0))[0]);
}
