// Points for kernel interpolation, after Tanaka (2019). Plain data.
import type { Coordinates } from '../common/points';

export const KERNEL_NAMES = ['gaussian', 'matern', 'brownian', 'inverse-multiquadric'] as const;
export const GRID_DOMAINS = ['interval', 'square', 'triangle', 'disk', 'sphere', 'polygon'] as const;
/** Among eigenfunctions of one degree: the paper's (5.4) and (5.5). */
export const ORDERS = ['x-first', 'y-first'] as const;
export const SMOOTHNESSES = [0.5, 1.5, 2.5];

export type KernelName = (typeof KERNEL_NAMES)[number];
export type GridDomain = (typeof GRID_DOMAINS)[number];

/** Each kernel reads only its own parameters. */
export interface KernelSettings {
  name: KernelName;
  /** One over the length scale. Null is 1 on the paper's domains, and in proportion on others. */
  epsilon: number | null;
  /** Of the Gaussian's eigenfunctions. It does not change the kernel. */
  alpha: number;
  order: (typeof ORDERS)[number];
  gamma: number;
  smoothness: number;
}

export type Domain =
  | {
      kind: GridDomain;
      /** Grid lines along a side, or from pole to pole. Null is the paper's. */
      resolution: number | null;
      /** The corners of a polygon. */
      corners: number[][];
    }
  | { kind: 'own'; coordinates: Coordinates; labels?: string[] | null };

/** The user's own candidates, as their file has them. */
export interface OwnCandidates {
  coordinates: Coordinates;
  labels: string[] | null;
  /** Whether the first two coordinates are longitude and latitude. */
  isDegrees: boolean;
}

/** Where points in degrees are put: on a plane that touches the globe at the centre, or on the globe itself. */
export interface Frame {
  centre: [lon: number, lat: number];
  surface: 'plane' | 'sphere';
}

export interface Problem {
  kernel: KernelSettings;
  domain: Domain;
  /** Points in each set, the kept ones included. */
  size: number;
  /** Points that the user already has. Those that are no candidates become further ones. */
  kept: number[][];
  /** The sizes that `sequential` passes through. Null is the paper's. */
  schedule: number[] | null;
  /** The points as they were written, if that was in degrees. The frame is null for a kernel of the unit sphere. */
  degrees?: { candidates: Coordinates; kept: number[][]; frame: Frame | null };
}

export const DEFAULT_KERNEL: KernelSettings = {
  name: 'gaussian',
  epsilon: null,
  alpha: 1,
  order: 'x-first',
  gamma: 0.1,
  smoothness: 1.5,
};

export const PARAMETERS: Record<KernelName, Exclude<keyof KernelSettings, 'name'>[]> = {
  gaussian: ['epsilon', 'alpha', 'order'],
  matern: ['epsilon', 'smoothness'],
  brownian: [],
  'inverse-multiquadric': ['gamma'],
};

export const MAX_CANDIDATES = 10_000;
export const MAX_POINTS = 250;

export const METHODS = ['convex', 'sequential', 'pGreedy', 'fekete', 'best'] as const;
export type Method = (typeof METHODS)[number];

export const METHOD_LABELS: Record<Method, string> = {
  convex: 'Convex',
  sequential: 'Sequential',
  pGreedy: 'P-greedy',
  fekete: 'Fekete',
  best: 'Best',
};

export function byMethod<T>(make: (method: Method) => T): Record<Method, T> {
  return Object.fromEntries(METHODS.map((method) => [method, make(method)])) as Record<Method, T>;
}

/** Where a kernel lives, if it cannot live anywhere. */
export const HOME: Partial<Record<KernelName, GridDomain>> = { brownian: 'interval', 'inverse-multiquadric': 'sphere' };

function dimensionsOf(domain: Domain): number {
  if (domain.kind === 'own') return domain.coordinates.length;
  return domain.kind === 'interval' ? 1 : domain.kind === 'sphere' ? 3 : 2;
}

/** The paper's kernels on the paper's domains. Any other pair gets numerical eigenfunctions. */
export function hasMercerSeries({ kernel, domain }: Pick<Problem, 'kernel' | 'domain'>): boolean {
  return kernel.name === 'gaussian'
    ? ['interval', 'square', 'triangle', 'disk'].includes(domain.kind)
    : HOME[kernel.name] === domain.kind;
}

/** What is no number becomes NaN, for the checks to report. */
export function parseSchedule(text: string): Problem['schedule'] {
  const words = text.split(/[\s,;]+/).filter(Boolean);
  return words.length > 0 ? words.map(Number) : null;
}

/** The paper adds four points at a time, after eight to begin with in two dimensions. A large set takes longer strides. */
export function scheduleOf({ schedule, size, domain }: Problem): number[] {
  const stride = 4 * Math.ceil(size / 36);
  const usual = Array.from({ length: 9 }, (_, k) => stride * (k + 1)).filter(
    (total) => dimensionsOf(domain) === 1 || total >= 8,
  );
  return [...(schedule ?? usual).filter((total) => total < size), size];
}
