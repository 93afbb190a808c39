// A model as the solver sees it. With prior = LLᵀ, it is G = Diag(noise)⁻¹ F L / √σ: readings with unit errors, of
// independent modes with unit variance. Without a prior, the modes are the unknowns.
import { Arena } from '../linalg/arena';
import { multiply, updateByGram } from '../linalg/kernels';
import type { Matrix } from '../linalg/matrix';
import { PANEL_WIDTH } from '../linalg/panels';
import { cellVolume, fieldCoordinates, placeCoordinates } from './grid';
import { type Prior, priorOf } from './prior';
import { type GridModel, type MatrixModel, type Problem, unknownCount } from './problem';

export interface Operator {
  modes: number;
  unknowns: number;
  sigma: number;
  prior: Prior | null;
  /** out[k][j] ← G[places[j]][first + k], for k below `count`. A grid's G would take 800 MB, so it is never stored. */
  tile(out: Matrix, places: number[], first: number, count: number): Matrix;
}

export function operatorOf({ model, sigma }: Pick<Problem, 'model' | 'sigma'>): Operator {
  const unknowns = unknownCount(model);
  if (model.kind !== 'matrix') return { modes: unknowns, unknowns, sigma, prior: null, tile: gridTiles(model, sigma) };
  const prior = model.prior && priorOf(model.prior, unknowns);
  const modes = prior?.rank ?? unknowns;
  const entries = prior ? timesPrior(model.forward, prior) : model.forward.entries;
  const tile: Operator['tile'] = (out, places, first, count) => {
    const { data, stride } = out.zeros(count, places.length);
    places.forEach((place, j) => {
      const scale = 1 / (Math.sqrt(sigma) * (model.noise?.[place] ?? 1));
      for (let k = 0, from = place * modes + first; k < count; k++) data[k * stride + j] = scale * entries[from + k];
    });
    return out;
  };
  return { modes, unknowns, sigma, prior, tile };
}

/** Visits the modes a panel's width at a time. */
export function forEachRun(modes: number, visit: (first: number, count: number) => void): void {
  for (let first = 0; first < modes; first += PANEL_WIDTH) visit(first, Math.min(PANEL_WIDTH, modes - first));
}

/** out ← G_S G_Sᵀ. `tile` is scratch, with room for a run of modes at these places. */
export function sensorGram(out: Matrix, operator: Operator, places: number[], tile: Matrix): Matrix {
  out.zeros(places.length, places.length);
  forEachRun(operator.modes, (first, count) => updateByGram(out, 1, operator.tile(tile, places, first, count)));
  return out;
}

/** Beyond this exponent the blur is 0, since its products would be subnormal numbers, which are slow. */
const LARGEST_EXPONENT = 100;

function gridTiles(model: GridModel, sigma: number): Operator['tile'] {
  const { kind, length, grid, fieldGrid } = model;
  const [sensors, field] = [placeCoordinates(model), fieldCoordinates(model)];
  const norm = kind === 'blur' ? (2 * Math.PI * length ** 2) ** (-fieldGrid.length / 2) : 1;
  const scale = (norm * cellVolume(fieldGrid, grid)) / Math.sqrt(sigma);
  const decay = 0.5 / length ** 2;
  return (out, places, first, count) => {
    const { data, stride } = out.zeros(count, places.length);
    const [xs, ys, zs] = [0, 1, 2].map(
      (axis) => new Float64Array(places.map((place) => sensors.at(axis)?.[place] ?? 0)),
    );
    for (let k = 0; k < count; k++) {
      const [x, y, z] = [field[0][first + k], field.at(1)?.[first + k] ?? 0, field.at(2)?.[first + k] ?? 0];
      for (let j = 0, at = k * stride; j < xs.length; j++, at++) {
        const across = (xs[j] - x) ** 2 + (ys[j] - y) ** 2;
        if (kind === 'gravity') {
          // A sensor's z is its height above the ground, and the mass's z counts down from the depth.
          const height = length + z + zs[j];
          const squared = across + height * height;
          data[at] = (scale * height) / (squared * Math.sqrt(squared));
        } else {
          const exponent = decay * (across + (zs[j] - z) ** 2);
          if (exponent < LARGEST_EXPONENT) data[at] = scale * Math.exp(-exponent);
        }
      }
    }
    return out;
  };
}

function timesPrior({ entries, rows, columns }: MatrixModel['forward'], { rank, factor }: Prior): Float64Array {
  const arena = new Arena();
  const [right, left] = [arena.matrix(columns, rank), arena.matrix(columns, PANEL_WIDTH)];
  const out = arena.matrix(PANEL_WIDTH, rank);
  for (let k = 0; k < rank; k++) for (let j = 0; j < columns; j++) right.set(j, k, factor[k * columns + j]);
  const product = new Float64Array(rows * rank);
  forEachRun(rows, (first, count) => {
    left.zeros(columns, count);
    for (let i = 0; i < count; i++)
      for (let j = 0; j < columns; j++) left.set(j, i, entries[(first + i) * columns + j]);
    multiply(out, left, right);
    product.set(out.unload(), first * rank);
  });
  return product;
}
