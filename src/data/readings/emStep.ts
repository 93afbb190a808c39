import { Arena } from '../../linalg/arena';
import { cholesky, gram, invertFactor, multiply, solveFactored, transpose, updateByGram } from '../../linalg/kernels';
import type { Block, Matrix } from '../../linalg/matrix';
import type { GapPattern } from './gapPatterns';
import { BLOCK_ROWS } from './moments';

export interface Gaussian {
  mean: Float64Array;
  /** Row-major. */
  covariance: Float64Array;
}

/** The patterns that list their gaps, or those that list their readings. */
interface Side {
  rows: { pattern: GapPattern; time: number }[];
  /** Σ weight·G and Σ weight·G A G over the patterns, upper triangles only. G is the inverse of a principal block. */
  inverses: Matrix;
  sandwiches: Matrix;
  weight: number;
}

/**
 * One round of EM for readings x that each carry extra noise of variance h. With Σ the covariance and K its inverse,
 * a time contributes x̂x̂ᵀ and, on whichever side is smaller,
 *
 *     gaps m,     G = K[m,m]⁻¹:   x̂ = x − GKx    h(I − GK − KG) + G(K + hK²)G
 *     readings o, G = Σ[o,o]⁻¹:   x̂ = ΣGx        Σ + Σ(hG² − G)Σ
 */
export class EmStep {
  private readonly n: number;
  private readonly sides: Side[];
  private readonly covariance: Matrix;
  private readonly precision: Matrix;
  private readonly moments: Matrix;
  private readonly scratch: Matrix[];
  private readonly small: Matrix[];
  private readonly block: Matrix;
  private readonly turned: Matrix;
  private readonly product: Matrix;
  private readonly vector: Block;

  constructor(
    private readonly series: Float64Array[],
    patterns: GapPattern[],
    private readonly noise: number,
  ) {
    const n = (this.n = series.length);
    const arena = new Arena();
    this.sides = [true, false].map((listsGaps) => {
      const own = patterns.filter((pattern) => pattern.listsGaps === listsGaps);
      const order = own.length > 0 ? n : 0;
      return {
        rows: own.flatMap((pattern) => pattern.times.map((time) => ({ pattern, time }))),
        inverses: arena.matrix(order),
        sandwiches: arena.matrix(order),
        weight: own.reduce((sum, { weight }) => sum + weight, 0),
      };
    });
    const largest = patterns.reduce((most, { stations }) => Math.max(most, stations.length), 1);
    [this.covariance, this.precision, this.moments, ...this.scratch] = Array.from({ length: 5 }, () => arena.matrix(n));
    // Room for the wider stride that some smaller orders take.
    this.small = Array.from({ length: 4 }, () => arena.matrix(largest + 4));
    [this.block, this.product] = [arena.matrix(BLOCK_ROWS, n), arena.matrix(BLOCK_ROWS, n)];
    this.turned = arena.matrix(n, BLOCK_ROWS);
    this.vector = arena.vector(largest);
  }

  /** Makes this the current covariance. Gives each station's variance given all others, or null unless it is definite. */
  prepare(covariance: Float64Array): Float64Array | null {
    const { n, precision } = this;
    const [factor, inverse] = this.scratch;
    if (!cholesky(factor.copy(this.covariance.load(covariance, n, n)))) return null;
    invertFactor(inverse, factor);
    gram(precision, inverse, 'lower');
    return Float64Array.from({ length: n }, (_, i) => 1 / precision.get(i, i));
  }

  /** After `prepare`. Null if rounding has made a block indefinite. */
  advance(mean: Float64Array): Gaussian | null {
    const { n, moments, precision, noise } = this;
    const middle = this.scratch[0];
    gram(middle, precision);
    for (let k = 0; k < middle.data.length; k++) middle.data[k] = noise * middle.data[k] + precision.data[k];
    moments.zeros(n, n);
    const shift = new Float64Array(n);
    for (const side of this.sides) {
      side.inverses.data.fill(0);
      side.sandwiches.data.fill(0);
      for (let start = 0; start < side.rows.length; start += BLOCK_ROWS)
        if (!this.addBlock(side, side.rows.slice(start, start + BLOCK_ROWS), mean, shift)) return null;
    }
    this.addUncertainty();

    const times = this.series[0].length;
    const covariance = moments.unload();
    for (let i = 0; i < n; i++) {
      for (let j = i; j < n; j++)
        covariance[i * n + j] = covariance[j * n + i] = (covariance[i * n + j] - (shift[i] * shift[j]) / times) / times;
    }
    return { mean: mean.map((value, i) => value + shift[i] / times), covariance };
  }

  /** Adds x̂x̂ᵀ to the moments and x̂ to `shift`, and the patterns that start here to the side's sums. */
  private addBlock(side: Side, rows: Side['rows'], mean: Float64Array, shift: Float64Array): boolean {
    const { n, block, product, vector } = this;
    const { listsGaps } = rows[0].pattern;
    const { data, stride } = block.zeros(rows.length, n);
    const times = Int32Array.from(rows, ({ time }) => time);
    this.series.forEach((values, j) => {
      for (let row = 0; row < times.length; row++) data[row * stride + j] = values[times[row]] - mean[j] || 0;
    });
    if (listsGaps) this.multiplyBlock(this.precision);

    const [source, sign] = listsGaps ? [product.data, -1] : [data, 1];
    for (let row = 0; row < rows.length; row++) {
      const { pattern, time } = rows[row];
      const { stations } = pattern;
      if (stations.length === 0) continue;
      if (time === pattern.times[0] && !this.addPattern(side, pattern)) return false;
      for (let k = 0; k < stations.length; k++) vector.data[k] = sign * source[row * stride + stations[k]];
      solveFactored(vector, this.small[0]);
      for (let k = 0; k < stations.length; k++) data[row * stride + stations[k]] = vector.data[k];
    }

    if (!listsGaps) this.multiplyBlock(this.covariance);
    const filled = listsGaps ? block : product;
    updateByGram(this.moments, 1, filled);
    for (let row = 0; row < rows.length; row++) for (let j = 0; j < n; j++) shift[j] += filled.data[row * stride + j];
    return true;
  }

  private multiplyBlock(symmetric: Matrix): void {
    transpose(this.turned, this.block);
    multiply(this.product, this.turned, symmetric);
  }

  /** Leaves the Cholesky factor of the pattern's block in `small[0]`. */
  private addPattern({ inverses, sandwiches }: Side, { stations, listsGaps, weight }: GapPattern): boolean {
    const [factor, inverse, first, second] = this.small;
    const count = stations.length;
    const gather = (out: Matrix, from: Matrix): Matrix => out.gather(from, stations, count, stations, count);
    if (!cholesky(gather(factor, listsGaps ? this.precision : this.covariance))) return false;
    if (weight === 0) return true;
    invertFactor(first, factor);
    gram(inverse, first, 'lower');
    if (listsGaps) {
      multiply(second, gather(first, this.scratch[0]), inverse);
      multiply(first, inverse, second);
    } else gram(first, inverse);

    const [sums, sandwichSums, own, sandwich] = [inverses.data, sandwiches.data, inverse.data, first.data];
    for (let i = 0; i < count; i++) {
      const [to, from] = [stations[i] * inverses.stride, i * inverse.stride];
      for (let j = i; j < count; j++) {
        sums[to + stations[j]] += weight * own[from + j];
        sandwichSums[to + stations[j]] += weight * sandwich[from + j];
      }
    }
    return true;
  }

  /** The terms beside x̂x̂ᵀ, into the upper triangle of the moments. */
  private addUncertainty(): void {
    const { n, moments, covariance, noise } = this;
    const [gaps, readings] = this.sides;
    const [first, second] = this.scratch;
    const eachPair = (visit: (i: number, j: number) => void): void => {
      for (let i = 0; i < n; i++) for (let j = i; j < n; j++) visit(i, j);
    };
    const symmetric = (entry: (i: number, j: number) => number): Matrix => {
      eachPair((i, j) => (first.data[i * first.stride + j] = first.data[j * first.stride + i] = entry(i, j)));
      return first;
    };
    const add = (entry: (i: number, j: number) => number): void =>
      eachPair((i, j) => (moments.data[i * moments.stride + j] += entry(i, j)));

    if (gaps.rows.length > 0) {
      multiply(
        second,
        symmetric((i, j) => gaps.inverses.get(i, j)),
        this.precision,
      );
      add(
        (i, j) =>
          gaps.sandwiches.get(i, j) + noise * ((i === j ? gaps.weight : 0) - second.get(i, j) - second.get(j, i)),
      );
    }
    if (readings.rows.length > 0) {
      multiply(
        second,
        symmetric((i, j) => noise * readings.sandwiches.get(i, j) - readings.inverses.get(i, j)),
        covariance,
      );
      multiply(first, covariance, second);
      add((i, j) => first.get(i, j) + readings.weight * covariance.get(i, j));
    }
  }
}
