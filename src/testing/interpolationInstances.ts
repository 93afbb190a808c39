// Interpolation problems, and their kernels straight from the definition.
import { Matrix } from 'ml-matrix';
import { coordinatesOf } from '../common/points';
import { randomInteger, seededRandom } from '../common/random';
import type { Kernel } from '../interpolation/kernels';
import {
  DEFAULT_KERNEL,
  type Domain,
  type GridDomain,
  HOME,
  KERNEL_NAMES,
  type KernelName,
  type Problem,
  SMOOTHNESSES,
} from '../interpolation/problem';

export function paperCase(name: KernelName, kind: GridDomain, size: number, resolution: number | null = null): Problem {
  return {
    kernel: { ...DEFAULT_KERNEL, name },
    domain: { kind, resolution, corners: [] },
    size,
    kept: [],
    schedule: null,
  };
}

const TINY: [GridDomain, number][] = [
  ['interval', 9],
  ['square', 3],
  ['triangle', 4],
  ['sphere', 4],
  ['polygon', 4],
];

/** At most eleven candidates, and well conditioned. */
export function tinyProblem(seed: number): Problem {
  const random = seededRandom(seed);
  const pick = <T>(items: readonly T[]): T => items[randomInteger(random, 0, items.length - 1)];
  const name = pick(KERNEL_NAMES);
  const [kind, resolution] = pick(TINY.filter(([each]) => each === (HOME[name] ?? each)));
  const dimensions = kind === 'interval' ? 1 : kind === 'sphere' ? 3 : 2;
  const somewhere = (): number[] => {
    const point = Array.from({ length: dimensions }, () => 0.02 + random());
    return kind === 'sphere' ? point.map((at) => at / Math.hypot(...point)) : point;
  };
  const domain: Domain =
    random() < 0.3
      ? { kind: 'own', coordinates: coordinatesOf(Array.from({ length: 9 }, somewhere)) }
      : {
          kind,
          resolution,
          corners: [
            [0, 0],
            [2, 0],
            [0, 2],
          ],
        };
  const kernel = {
    ...DEFAULT_KERNEL,
    name,
    epsilon: 1 + 2 * random(),
    alpha: 0.5 + random(),
    gamma: 0.2 + random() / 2,
    smoothness: pick(SMOOTHNESSES),
  };
  return {
    kernel,
    domain,
    size: randomInteger(random, 1, 4),
    kept: random() < 0.3 ? [somewhere()] : [],
    schedule: [2, 3],
  };
}

export function kernelAt({ name, epsilon, gamma, smoothness }: Kernel, a: number[], b: number[]): number {
  const r = epsilon * Math.hypot(...a.map((at, k) => at - b[k]));
  if (name === 'brownian') return Math.min(a[0], b[0]);
  if (name === 'gaussian') return Math.exp(-r * r);
  if (name === 'inverse-multiquadric')
    return (1 + gamma ** 2 - 2 * gamma * a.reduce((sum, at, k) => sum + at * b[k], 0)) ** -0.5;
  if (smoothness === 0.5) return Math.exp(-r);
  const s = Math.sqrt(smoothness === 1.5 ? 3 : 5) * r;
  return (smoothness === 1.5 ? 1 + s : 1 + s + (s * s) / 3) * Math.exp(-s);
}

export function kernelMatrix(kernel: Kernel, rows: number[][], columns: number[][] = rows): Matrix {
  return new Matrix(rows.map((a) => columns.map((b) => kernelAt(kernel, a, b))));
}
