// The paper's problem (3.18), which is D-optimal design without a prior.
import { Arena } from '../../linalg/arena';
import { Panels } from '../../linalg/panels';
import { CappedSimplexMaximiser } from '../../optimize/cappedSimplex';
import { DesignCriterion } from '../../optimize/designCriterion';
import type { Eigenbasis } from '../series/eigenbasis';

export interface Relaxed {
  weights: Float64Array;
  /** At these weights. The optimum is at most `gap` higher. */
  logDet: number;
  gap: number;
}

/** Peaks stand clear of their neighbours long before this. */
const GAP = 1e-5;

/** With the first `size` eigenfunctions, and the kept candidates held at 1. Yields at each step. */
export function* relax(
  basis: Eigenbasis,
  size: number,
  kept: number[],
  isStopped: () => boolean,
): Generator<void, Relaxed> {
  const rows = basis.rows.slice(0, size);
  const count = rows[0].length;
  const held = new Set(kept);
  const order = [...[...Array(count).keys()].filter((j) => !held.has(j)), ...kept];
  const [freeCount, freeSize] = [count - kept.length, size - kept.length];
  const arena = new Arena();
  const features = new Panels(arena, rows.length, count).zeros(rows.length);
  features.forEach((panel, first) => {
    for (let k = 0; k < rows.length; k++)
      for (let j = 0; j < panel.columns; j++) panel.set(k, j, rows[k][order[first + j]]);
  });
  const criterion = new DesignCriterion(arena, 'D', { features, freeCount, spread: null, ridge: 0 });
  const x = new Float64Array(count).fill(1).fill(freeSize / freeCount, 0, freeCount);

  let reached = { value: NaN, gap: Infinity, x: x.slice() };
  if (freeSize === 0 || freeSize === freeCount) reached = { value: criterion.evaluate(x), gap: 0, x };
  else {
    for (const step of new CappedSimplexMaximiser(arena, count).steps(criterion, x, freeCount, freeSize)) {
      if (step.gap < reached.gap) reached = { ...step, x: x.slice() };
      if (step.gap <= GAP || isStopped()) break;
      yield;
    }
  }
  const weights = new Float64Array(count);
  order.forEach((j, i) => (weights[j] = reached.x[i]));
  // Kept points that fill the set may leave the determinant at 0.
  const value = Number.isNaN(reached.value) ? -Infinity : reached.value;
  return {
    weights,
    logDet: basis.logScales.slice(0, size).reduce((sum, part) => sum + part, value),
    gap: Math.max(0, reached.gap),
  };
}
