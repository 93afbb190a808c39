import { columnSquares, invertFactor, multiply, solveFactor } from '../../../linalg/kernels';
import type { Block, Matrix } from '../../../linalg/matrix';
import { rankTolerance } from '../../../linalg/rank';
import { type Design, type Fixes, FREE } from '../../../search/node';
import type { Field } from '../field';

/** A swap must multiply the determinant by more than this, so that ties do not cycle. */
const LEAST_RATIO = 1 + 1e-9;

/**
 * Makes the best swap until none helps. With K = R[S]⁻¹, B = K R[S,:] and u the variance left at j, swapping i for j
 * multiplies the determinant by (B_ij² + K_ii u_j) v_j / v_i.
 */
export class Interchange {
  private readonly allSites: Int32Array;
  private readonly canEnter: Uint8Array;
  private readonly whitened: Matrix;
  private readonly inverseFactor: Matrix;
  private readonly regression: Matrix;
  private readonly explained: Block;
  private readonly precision: Block;

  constructor(
    private readonly field: Field,
    private readonly fixes: Fixes,
  ) {
    const { arena, siteCount, size } = field;
    this.allSites = Int32Array.from(fixes.keys());
    this.canEnter = new Uint8Array(siteCount);
    this.whitened = arena.matrix(size, siteCount);
    this.inverseFactor = arena.matrix(size);
    this.regression = arena.matrix(size, siteCount);
    this.explained = arena.vector(siteCount);
    this.precision = arena.vector(size);
  }

  improve(start: number[]): Design | null {
    const { field } = this;
    let sites = start;
    let value = -Infinity;
    for (let trial: number[] | null = start; trial;) {
      const factor = field.factorOf(trial, trial.length);
      const trialValue = factor ? field.logDet(factor, trial) : -Infinity;
      if (!factor || !(trialValue > value)) break;
      [sites, value] = [trial, trialValue];
      trial = this.bestSwap(sites, factor);
    }
    return field.design(sites);
  }

  private bestSwap(sites: number[], factor: Matrix): number[] | null {
    const { fixes, canEnter, whitened, inverseFactor, regression } = this;
    const { correlation, variance, siteCount } = this.field;
    solveFactor(whitened.gather(correlation, sites, sites.length, this.allSites, siteCount), factor);
    invertFactor(inverseFactor, factor);
    multiply(regression, inverseFactor, whitened);
    columnSquares(this.explained, whitened);
    columnSquares(this.precision, inverseFactor);
    for (let j = 0; j < siteCount; j++) canEnter[j] = Number(fixes[j] === FREE && variance[j] > 0);
    for (const site of sites) canEnter[site] = 0;

    const explained = this.explained.data;
    const tolerance = rankTolerance(siteCount);
    let [bestRatio, leaving, entering] = [LEAST_RATIO, -1, -1];
    for (let i = 0; i < sites.length; i++) {
      if (fixes[sites[i]] !== FREE) continue;
      const precision = this.precision.data[i];
      const inverseVariance = 1 / variance[sites[i]];
      for (let j = 0; j < siteCount; j++) {
        const unscaled = regression.get(i, j) ** 2 + precision * (1 - explained[j]);
        const ratio = unscaled * variance[j] * inverseVariance;
        // Rounding left at a determined site could pass for a gain if its units are large enough.
        if (ratio > bestRatio && canEnter[j] && unscaled > tolerance * precision)
          [bestRatio, leaving, entering] = [ratio, i, j];
      }
    }
    return leaving < 0 ? null : sites.with(leaving, entering);
  }
}
