import type { ModelName } from '../options';
import type { Distance } from './distance';

export interface Kernel {
  model: ModelName;
  /** Matters to the Matérn model only. */
  smoothness: number;
  range: number;
  variance: number;
  nugget: number;
  /** If it was fitted: the weighted root mean square of its errors in correlation. */
  misfit?: number;
}

export interface ModelCheck {
  kernel: Kernel;
  /** Root-mean-square errors at the stations that were left out: as the model expects them, and as they were. */
  claimed: number;
  actual: number;
}

export const MODEL_LABELS: Record<ModelName, string> = {
  exponential: 'Exponential',
  matern: 'Matérn',
  gaussian: 'Gaussian',
  spherical: 'Spherical',
};

export function modelName({ model, smoothness }: Pick<Kernel, 'model' | 'smoothness'>): string {
  return model === 'matern' ? `${MODEL_LABELS[model]} ${smoothness}` : MODEL_LABELS[model];
}

/** Those at which the Matérn model has a closed form. At 0.5 it is the exponential. */
export const SMOOTHNESSES = [1.5, 2.5];

/** Of the distance in ranges, without the nugget. */
export function shapeOf({ model, smoothness }: Pick<Kernel, 'model' | 'smoothness'>): (r: number) => number {
  switch (model) {
    case 'exponential':
      return (r) => Math.exp(-r);
    case 'gaussian':
      return (r) => Math.exp(-r * r);
    case 'spherical':
      return (r) => (r < 1 ? 1 - 1.5 * r + 0.5 * r ** 3 : 0);
    case 'matern':
      return (r) => {
        const z = Math.sqrt(2 * smoothness) * r;
        return (1 + z + (smoothness === 2.5 ? (z * z) / 3 : 0)) * Math.exp(-z);
      };
  }
}

export function kernelCovariance(kernel: Kernel, distance: Distance, n: number): Float64Array {
  const { range, variance, nugget } = kernel;
  const shape = shapeOf(kernel);
  const entries = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    entries[i * (n + 1)] = variance;
    for (let j = 0; j < i; j++)
      entries[i * n + j] = entries[j * n + i] = variance * (1 - nugget) * shape(distance(i, j) / range);
  }
  return entries;
}
