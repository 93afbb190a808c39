// Small inverse problems, and their criteria straight from the definition, on ml-matrix.
import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { type Random, randomInteger, randomNormal, seededRandom } from '../common/random';
import type { Criteria } from '../inverse/posterior';
import {
  cellCount,
  type Grid,
  type GridModel,
  type MatrixModel,
  type Model,
  placeCount,
  type Problem,
} from '../inverse/problem';
import { subsetsOf } from './subsets';

export function gravity(side: number, criterion: Problem['criterion'] = 'D'): Problem {
  const model: GridModel = { kind: 'gravity', length: 0.1, grid: [side, side], fieldGrid: [side, side] };
  return { model, criterion, sigma: 1, amount: { share: 0.1 }, required: [], forbidden: [] };
}

const normals = (random: Random, rows: number, columns: number): Matrix =>
  Matrix.rand(rows, columns, { random: () => randomNormal(random) });
const flat = (matrix: Matrix): Float64Array => Float64Array.from(matrix.to1DArray());

function randomModel(random: Random, unknowns: number): Model {
  const kind = (['gravity', 'blur', 'matrix', 'matrix'] as const)[randomInteger(random, 0, 3)];
  if (kind !== 'matrix') {
    const grid = [[7], [3, 3], [4, 2], [2, 2, 2]][randomInteger(random, 0, 3)];
    const dimensions = randomInteger(random, grid.length, 3);
    const fieldGrid = Array<number>(dimensions).fill(Math.ceil(unknowns ** (1 / dimensions)));
    return { kind, length: 0.1 + random() / 2, grid, fieldGrid };
  }
  const rows = randomInteger(random, 2, 9);
  const rank = randomInteger(random, 1, rows);
  const root = normals(random, unknowns + 2, unknowns);
  return {
    kind,
    forward: {
      entries: flat(normals(random, rows, rank).mmul(normals(random, rank, unknowns))),
      rows,
      columns: unknowns,
    },
    labels: Array.from({ length: rows }, (_, i) => `p${i}`),
    coordinates: random() < 0.3 ? null : [0, 1].map(() => flat(normals(random, rows, 1))),
    noise: random() < 0.5 ? null : Float64Array.from({ length: rows }, () => Math.exp(randomNormal(random))),
    prior: random() < 0.5 ? null : flat(root.gram()),
    fieldGrid: null,
  };
}

/** At most nine places. */
export function randomProblem(seed: number, unknowns: number = 1 + (Math.abs(seed) % 9)): Problem {
  const random = seededRandom(seed);
  const model = randomModel(random, unknowns);
  const n = placeCount(model);
  const size = randomInteger(random, 1, Math.min(n, 4));
  const shuffled = [...Array(n).keys()]
    .map((place) => [random(), place])
    .sort(([a], [b]) => a - b)
    .map(([, place]) => place);
  const some = (most: number): number => (random() < 0.5 ? 0 : randomInteger(random, 0, most));
  return {
    model,
    criterion: random() < 0.5 ? 'A' : 'D',
    sigma: 10 ** (3 * random() - 2),
    amount: { size },
    required: shuffled.slice(0, some(size)),
    forbidden: shuffled.slice(n - some(n - size)),
  };
}

export function forwardOf(model: Model): Matrix {
  if (model.kind === 'matrix')
    return Matrix.from1DArray(model.forward.rows, model.forward.columns, model.forward.entries);
  const { kind, length, grid, fieldGrid } = model;
  const box = grid.map((cells) => cells / Math.max(...grid));
  const sidesOf = (cells: Grid): number[] =>
    cells.map((count, axis) => (axis < box.length ? box[axis] / count : box[0] / cells[0]));
  const centre = (cells: Grid, index: number): number[] =>
    [0, 1, 2].map((axis) =>
      axis < cells.length
        ? ((Math.floor(index / cellCount(cells.slice(0, axis))) % cells[axis]) + 0.5) * sidesOf(cells)[axis]
        : 0,
    );
  const kernel = (a: number[], b: number[]): number => {
    const height = kind === 'gravity' ? length + a[2] + b[2] : a[2] - b[2];
    const distance = Math.hypot(a[0] - b[0], a[1] - b[1], height);
    if (kind === 'gravity') return height / distance ** 3;
    return Math.exp(-((distance / length) ** 2) / 2) / (Math.sqrt(2 * Math.PI) * length) ** fieldGrid.length;
  };
  const forward = new Matrix(cellCount(grid), cellCount(fieldGrid));
  return forward.apply((i, j) =>
    forward.set(i, j, kernel(centre(grid, i), centre(fieldGrid, j)) * cellCount(sidesOf(fieldGrid))),
  );
}

/** Γ for these weights, and Fᵀ W Diag(noise)⁻², which turns readings into the posterior mean's right-hand side. */
export function posteriorOf(
  { model, sigma }: Problem,
  weights: ArrayLike<number>,
): { covariance: Matrix; gain: Matrix } {
  const forward = forwardOf(model);
  const { noise, prior }: Partial<MatrixModel> = model.kind === 'matrix' ? model : {};
  const m = forward.columns;
  const gain = forward.transpose().mulRowVector(Array.from(weights, (weight, i) => weight / (noise?.[i] ?? 1) ** 2));
  const precision = (prior ? inverse(Matrix.from1DArray(m, m, prior)) : Matrix.eye(m))
    .mul(sigma)
    .add(gain.mmul(forward));
  const covariance = inverse(precision);
  return { covariance: covariance.clone().add(covariance.transpose()).div(2), gain };
}

export function criteriaOf(covariance: Matrix): Criteria {
  const pivots = new CholeskyDecomposition(covariance).lowerTriangularMatrix.diag();
  return {
    A: covariance.trace(),
    D: pivots.reduce((sum, pivot) => sum + 2 * Math.log(pivot), 0),
    get E(): number {
      return Math.max(...new EigenvalueDecomposition(covariance).realEigenvalues);
    },
  };
}

export function indicator({ model }: Problem, selected: number[]): number[] {
  return Array.from({ length: placeCount(model) }, (_, place) => Number(selected.includes(place)));
}

/** Each design that keeps the rules. */
export function allDesigns(problem: Problem, size: number): number[][] {
  return subsetsOf(placeCount(problem.model), size).filter(
    (design) =>
      problem.required.every((place) => design.includes(place)) &&
      !problem.forbidden.some((place) => design.includes(place)),
  );
}
