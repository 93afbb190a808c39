// Rebuilds the readings of dropped stations from those of chosen ones, at times that the estimate has not seen.
import { InputError } from '../../common/inputError';
import { Arena } from '../../linalg/arena';
import { addTransposedProduct, cholesky, solveFactored } from '../../linalg/kernels';
import type { Block, Matrix } from '../../linalg/matrix';

export interface Errors {
  /** Root mean squares. NaN for a station that is chosen, or has no held-out reading. */
  byStation: number[];
  overall: number;
  /** The same for a guess that uses no sensor: each station's earlier mean, trend and season. */
  withoutSensors: number;
  /** The share of the chosen stations' held-out readings that exist. */
  availability: number;
}

/** The best linear guess under a covariance, from whichever chosen stations have a reading at each time. */
export class Rebuilder {
  private readonly covariance: Matrix;
  private readonly factor: Matrix;
  private readonly coupling: Matrix;
  private readonly weights: Block;
  private readonly guess: Block;

  constructor(
    covariance: Float64Array,
    /** For each site, its held-out readings less their expected value; null for a site that never had any. */
    private readonly anomalies: (Float64Array | null)[],
    private readonly times: number,
    maxSize: number,
  ) {
    const n = anomalies.length;
    const arena = new Arena();
    this.covariance = arena.matrix(n).load(covariance, n, n);
    [this.factor, this.coupling] = [arena.matrix(maxSize + 4), arena.matrix(maxSize, n)];
    [this.weights, this.guess] = [arena.vector(maxSize), arena.vector(n)];
  }

  /** At the targets if there are any, and otherwise at all other stations. `importance` weighs them in the overall errors. */
  errorsOf(sites: number[], targets: number[], importance?: number[]): Errors {
    const { anomalies, covariance, factor, coupling, weights, guess, times } = this;
    const all = [...anomalies.keys()];
    const chosen = new Set(sites);
    const dropped = targets.length > 0 ? targets : all.filter((site) => !chosen.has(site));
    const [squares, counts] = [new Float64Array(all.length), new Float64Array(all.length)];
    let [plainSquares, available] = [0, 0];
    let reading: number[] | null = null;

    for (let t = 0; t < times; t++) {
      const now = sites.filter((site) => !Number.isNaN(anomalies[site]?.[t] ?? NaN));
      if (String(now) !== reading?.toString()) {
        if (!cholesky(factor.gather(covariance, now, now.length, now, now.length)))
          throw new InputError('Some sites of the design determine each other exactly, so it cannot be tested.');
        coupling.gather(covariance, now, now.length, all, all.length);
      }
      reading = now;
      available += now.length;
      now.forEach((site, k) => (weights.data[k] = anomalies[site]?.[t] ?? 0));
      solveFactored(weights, factor);
      guess.data.fill(0);
      addTransposedProduct(guess, coupling, weights);
      for (const site of dropped) {
        const actual = anomalies[site]?.[t] ?? NaN;
        if (Number.isNaN(actual)) continue;
        squares[site] += (actual - guess.data[site]) ** 2;
        plainSquares += (importance?.[site] ?? 1) * actual ** 2;
        counts[site]++;
      }
    }

    const total = (values: Float64Array): number =>
      dropped.reduce((sum, site) => sum + (importance?.[site] ?? 1) * values[site], 0);
    return {
      byStation: all.map((site) => Math.sqrt(squares[site] / counts[site])),
      overall: Math.sqrt(total(squares) / total(counts)),
      withoutSensors: Math.sqrt(plainSquares / total(counts)),
      availability: available / (sites.length * times),
    };
  }
}
