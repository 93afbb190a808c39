import { InputError } from '../common/inputError';
import { Arena } from '../linalg/arena';
import { DenseCovariance } from '../linalg/covariance';
import { rankRevealingFactor, rankTolerance } from '../linalg/rank';
import { standardise } from '../linalg/standardise';

export interface Prior {
  rank: number;
  /** Lᵀ, row-major with `rank` rows, where LLᵀ is the covariance. */
  factor: Float64Array;
  /** Null if the covariance is singular. */
  logDet: number | null;
  trace: number;
}

/** Works on the correlations, so that an unknown in small units is not taken for rounding. */
export function priorOf(covariance: Float64Array, order: number): Prior {
  const arena = new Arena();
  const matrix = arena.matrix(order);
  const deviations = standardise(matrix, new DenseCovariance(covariance, order)).map(Math.sqrt);
  const { pivots, factor } = rankRevealingFactor(arena, matrix, rankTolerance(order));
  if (pivots.length === 0)
    throw new InputError('The prior gives no unknown any variance, so there is nothing to learn.');
  const logDet = pivots.reduce((sum, pivot, i) => sum + Math.log(pivot) + 2 * Math.log(deviations[i]), 0);
  return {
    rank: pivots.length,
    factor: factor.unload().map((entry, at) => entry * deviations[at % order]),
    logDet: pivots.length === order ? logDet : null,
    trace: deviations.reduce((sum, deviation) => sum + deviation ** 2, 0),
  };
}
