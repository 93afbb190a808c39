// Rebuilds the readings of dropped stations from those of chosen ones, at times that the estimate has not seen.
import { InputError } from '../../common/inputError';
import { Arena } from '../../linalg/arena';
import type { Covariance } from '../../linalg/covariance';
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
  private readonly all: Int32Array;
  /** C[S] and C[S,:] of the whole design, and the factor for the sites that report. */
  private readonly among: Matrix;
  private readonly coupling: Matrix;
  private readonly factor: Matrix;
  private readonly solved: Block;
  private readonly weights: Block;
  private readonly guess: Block;

  constructor(
    private readonly covariance: Covariance,
    /** For each held-out time, each site's reading less its expected value, or NaN. */
    private readonly anomalies: Float64Array[],
    maxSize: number,
  ) {
    const [n, arena] = [covariance.order, new Arena()];
    this.all = new Int32Array(n).map((_, site) => site);
    [this.among, this.factor, this.coupling] = [
      arena.matrix(maxSize),
      arena.matrix(maxSize + 4),
      arena.matrix(maxSize, n),
    ];
    [this.solved, this.weights, this.guess] = [arena.vector(maxSize), arena.vector(maxSize), arena.vector(n)];
  }

  /** `guess` holds only until the next time. `reporting` counts the chosen sites that have a reading. */
  forEachTime(sites: number[], visit: (actual: Float64Array, guess: Float64Array, reporting: number) => void): void {
    const { covariance, all, among, coupling, factor, solved, weights, guess } = this;
    among.load(covariance.block(sites, sites), sites.length, sites.length);
    coupling.load(covariance.block(sites, all), sites.length, all.length);
    let reading: number[] | null = null;
    for (const actual of this.anomalies) {
      const now = [...sites.keys()].filter((row) => !Number.isNaN(actual[sites[row]]));
      if (String(now) !== reading?.toString() && !cholesky(factor.gather(among, now, now.length, now, now.length)))
        throw new InputError('Some sites of the design determine each other exactly, so it cannot be tested.');
      reading = now;
      now.forEach((row, k) => (solved.data[k] = actual[sites[row]]));
      solveFactored(solved, factor);
      weights.data.fill(0);
      now.forEach((row, k) => (weights.data[row] = solved.data[k]));
      guess.data.fill(0);
      addTransposedProduct(guess, coupling, weights);
      visit(actual, guess.data.subarray(0, all.length), now.length);
    }
  }

  /** At the targets if there are any, and otherwise at all other stations. `importance` weighs them in the overall errors. */
  errorsOf(sites: number[], targets: number[], importance?: ArrayLike<number> | null): Errors {
    const [all, chosen, times] = [[...this.all], new Set(sites), this.anomalies.length];
    const dropped = targets.length > 0 ? targets : all.filter((site) => !chosen.has(site));
    const [squares, counts] = [new Float64Array(all.length), new Float64Array(all.length)];
    let [plainSquares, available] = [0, 0];
    this.forEachTime(sites, (actual, guess, reporting) => {
      available += reporting;
      let plain = 0;
      for (const site of dropped) {
        if (Number.isNaN(actual[site])) continue;
        squares[site] += (actual[site] - guess[site]) ** 2;
        plain += (importance ? importance[site] : 1) * actual[site] ** 2;
        counts[site]++;
      }
      plainSquares += plain;
    });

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
