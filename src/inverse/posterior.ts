// What a design leaves unknown, from the model as it was given, with no compression.
import { InputError } from '../common/inputError';
import { Arena } from '../linalg/arena';
import {
  addProduct,
  addTransposedProduct,
  cholesky,
  columnSquares,
  gram,
  invertFactor,
  largestEigenvalue,
  logDetOfFactor,
  solveFactor,
  solveFactored,
  transpose,
  updateByGram,
} from '../linalg/kernels';
import type { Block, Matrix } from '../linalg/matrix';
import { PANEL_WIDTH } from '../linalg/panels';
import type { Criterion } from '../optimize/designCriterion';
import { BADLY_SCALED } from './limits';
import { forEachRun, type Operator, sensorGram } from './operator';

/** The trace, the log-determinant and the largest eigenvalue of a covariance. */
export type Criteria = Record<'A' | 'D' | 'E', number>;

export interface Design {
  /** Ascending indices of places. */
  selected: number[];
  /** Of the problem's criterion. */
  value: number;
  criteria: Criteria;
  /** The posterior standard deviation of each unknown. */
  deviation: Float64Array;
}

/** D of a singular prior is −∞, and is taken to be 0. */
export function withoutSensors({ prior, unknowns, sigma }: Operator): Record<'A' | 'D', number> {
  const D = prior?.logDet === null ? 0 : (prior?.logDet ?? 0) - unknowns * Math.log(sigma);
  return { A: (prior?.trace ?? unknowns) / sigma, D };
}

/**
 * Works with I + G_S G_Sᵀ, of the order of the sensors, unless the modes are fewer or a prior weighs them. Then it is
 * I + G_SᵀG_S, which also keeps its digits when the sensors leave almost nothing unknown.
 */
export class Posterior {
  private readonly isOverModes: boolean;
  private readonly factor: Matrix;
  private readonly tile: Matrix;
  private readonly turned: Matrix;
  private readonly vector: Block;
  private readonly segment: Block;
  private readonly overModes: { root: Matrix; covariance: Matrix; values: Block; scratch: Block } | null;

  constructor(
    private readonly operator: Operator,
    size: number,
  ) {
    const { modes, unknowns, prior } = operator;
    const arena = new Arena();
    this.isOverModes = prior !== null || size >= modes;
    const longest = Math.max(size, this.isOverModes ? modes : 0);
    this.factor = arena.matrix(this.isOverModes ? modes : size);
    [this.tile, this.turned] = [arena.matrix(PANEL_WIDTH, longest), arena.matrix(longest, PANEL_WIDTH)];
    [this.vector, this.segment] = [arena.vector(longest), arena.vector(PANEL_WIDTH)];
    const [values, scratch] = [arena.vector(unknowns), arena.vector(unknowns)];
    this.overModes = this.isOverModes
      ? { root: arena.matrix(modes, unknowns), covariance: arena.matrix(unknowns), values, scratch }
      : null;
  }

  /** For at most the number of sensors that was given. */
  design(chosen: number[], criterion: Criterion): Design {
    const places = chosen.toSorted((a, b) => a - b);
    const { operator } = this;
    this.factorFor(places);
    const D = withoutSensors(operator).D - logDetOfFactor(this.factor);
    const { variances, largest } = this.overModes ? this.spreadOverModes(this.overModes) : this.spread(places);
    const A = variances.reduce((sum, variance) => sum + variance) / operator.sigma;
    const deviation = variances.map((variance) => Math.sqrt(Math.max(0, variance) / operator.sigma));
    const criteria = { A, D, E: largest / operator.sigma };
    return { selected: places, value: criteria[criterion], criteria, deviation };
  }

  /** G_S·modes: what the sensors read, without their errors. */
  read(places: number[], modes: Float64Array): Float64Array {
    const { operator, tile, vector, segment } = this;
    vector.data.fill(0);
    forEachRun(operator.modes, (first, count) => {
      segment.data.set(modes.subarray(first, first + count));
      addTransposedProduct(vector, operator.tile(tile, places, first, count), segment);
    });
    return vector.data.slice(0, places.length);
  }

  /** The posterior mean of the modes. */
  recover(places: number[], readings: Float64Array): Float64Array {
    const { operator, tile, vector, segment, factor } = this;
    this.factorFor(places);
    vector.data.set(readings);
    if (!this.isOverModes) solveFactored(vector, factor);
    const modes = new Float64Array(operator.modes);
    forEachRun(operator.modes, (first, count) => {
      segment.data.fill(0);
      addProduct(segment, operator.tile(tile, places, first, count), vector);
      modes.set(segment.data.subarray(0, count), first);
    });
    if (!this.isOverModes) return modes;
    vector.data.set(modes);
    solveFactored(vector, factor);
    return vector.data.slice(0, operator.modes);
  }

  private factorFor(places: number[]): void {
    const { operator, factor, tile, turned, isOverModes } = this;
    const order = isOverModes ? operator.modes : places.length;
    if (isOverModes) {
      factor.zeros(order, order);
      forEachRun(places.length, (first, count) => {
        transpose(tile, operator.tile(turned, places.slice(first, first + count), 0, order));
        updateByGram(factor, 1, tile);
      });
    } else sensorGram(factor, operator, places, tile);
    for (let i = 0; i < order; i++) factor.addToDiagonal(i, 1);
    if (!cholesky(factor)) throw new InputError(BADLY_SCALED);
  }

  /** With fewer sensors than unknowns, some pattern is not seen at all, and keeps the whole of its prior variance. */
  private spread(places: number[]): { variances: Float64Array; largest: number } {
    const { operator, tile, turned, segment } = this;
    const variances = new Float64Array(operator.unknowns);
    forEachRun(operator.modes, (first, count) => {
      transpose(turned, operator.tile(tile, places, first, count));
      solveFactor(turned, this.factor);
      columnSquares(segment, turned);
      for (let k = 0; k < count; k++) variances[first + k] = 1 - segment.data[k];
    });
    return { variances, largest: 1 };
  }

  private spreadOverModes(work: NonNullable<Posterior['overModes']>): { variances: Float64Array; largest: number } {
    const { root, covariance, values, scratch } = work;
    const { prior, modes, unknowns } = this.operator;
    if (prior) solveFactor(root.load(prior.factor, modes, unknowns), this.factor);
    else invertFactor(root, this.factor);
    gram(covariance, root);
    const variances = Float64Array.from({ length: unknowns }, (_, i) => covariance.get(i, i));
    return { variances, largest: largestEigenvalue(covariance, values, scratch) };
  }
}
