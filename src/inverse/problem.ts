// Sensor placement for a linear inverse problem, after Yu and Anitescu (2019). Plain data.
import type { Coordinates } from '../common/points';
import type { Criterion } from '../optimize/designCriterion';

/** Cells along each of one to three axes. */
export type Grid = number[];

export const GRID_MODELS = ['gravity', 'blur'] as const;

export interface GridModel {
  kind: (typeof GRID_MODELS)[number];
  /** The depth of the mass, or the standard deviation of the blur. The longest side of the region is 1. */
  length: number;
  /** The places where a sensor may stand. */
  grid: Grid;
  /** The unknowns, over the same region. */
  fieldGrid: Grid;
}

export interface MatrixModel {
  kind: 'matrix';
  /** F, row-major: a row for each place and a column for each unknown. */
  forward: { entries: Float64Array; rows: number; columns: number };
  labels: string[];
  coordinates: Coordinates | null;
  /** The standard deviation of the error at each place. Null is 1 everywhere. */
  noise: Float64Array | null;
  /** A checked covariance of the unknowns. Null is the identity. */
  prior: Float64Array | null;
  /** Only says how to draw the unknowns. */
  fieldGrid: Grid | null;
}

export type Model = GridModel | MatrixModel;

/** The posterior covariance is (Fᵀ W Diag(noise)⁻² F + σ·prior⁻¹)⁻¹. A is its trace and D its log-determinant. */
export interface Problem {
  model: Model;
  criterion: Criterion;
  sigma: number;
  /** Sensors, the required ones included: a number, or a share of the places that is rounded down. */
  amount: { share: number } | { size: number };
  /** Indices of places. */
  required: number[];
  forbidden: number[];
}

export type GridProblem = Problem & { model: GridModel };

/** The paper's experiment. It has no blur. */
export const DEFAULTS = { grid: 30, depth: 0.1, width: 0.05, sigma: 1, share: 0.1, criterion: 'D' } as const;

export function cellCount(grid: Grid): number {
  return grid.reduce((count, cells) => count * cells, 1);
}

export function placeCount(model: Model): number {
  return model.kind === 'matrix' ? model.forward.rows : cellCount(model.grid);
}

export function unknownCount(model: Model): number {
  return model.kind === 'matrix' ? model.forward.columns : cellCount(model.fieldGrid);
}

export function labelOf(model: Model, place: number): string {
  return model.kind === 'matrix' ? model.labels[place] : String(place + 1);
}

export function sizeOf({ model, amount }: Pick<Problem, 'model' | 'amount'>): number {
  // 0.29 × 100 falls just short of 29.
  return 'size' in amount ? amount.size : Math.floor(amount.share * placeCount(model) + 1e-9);
}

/** The places that are neither required nor forbidden. */
export function freePlaces({ model, required, forbidden }: Problem): number[] {
  const ruled = new Set([...required, ...forbidden]);
  return [...Array(placeCount(model)).keys()].filter((place) => !ruled.has(place));
}

export function shareOf(problem: Problem): number {
  return 'share' in problem.amount ? problem.amount.share : problem.amount.size / placeCount(problem.model);
}

/** With so many cells along the longest side, the same shapes and share of sensors, and no rules on places. */
export function resized(problem: Problem, model: GridModel, side: number): GridProblem {
  const scaled = (grid: Grid): Grid =>
    grid.map((cells) => Math.max(1, Math.round((cells * side) / Math.max(...model.grid))));
  const grids = { grid: scaled(model.grid), fieldGrid: scaled(model.fieldGrid) };
  return {
    ...problem,
    model: { ...model, ...grids },
    amount: { share: shareOf(problem) },
    required: [],
    forbidden: [],
  };
}

/** Of the hidden field in a trial. */
export type FieldKind = 'smooth' | 'prior';

/** A smooth field needs to know where the unknowns lie, and would ignore a prior. */
export function fieldKinds(model: Model): FieldKind[] {
  return model.kind !== 'matrix' || (model.fieldGrid && !model.prior) ? ['smooth', 'prior'] : ['prior'];
}
