import { seededRandom } from '../../../../common/random';
import { Arena } from '../../../../linalg/arena';
import { BLOCK_SITES } from '../../../../linalg/factor';
import {
  cholesky,
  gram,
  logDetOfFactor,
  multiply,
  solveFactor,
  symmetricEigenpairs,
  transpose,
} from '../../../../linalg/kernels';
import type { Block, Matrix } from '../../../../linalg/matrix';
import type { Plane } from '../../../../search/contracts';
import type { Kriging } from '../../factor/kriging';
import { ConditionalFactor, type FactorNode } from '../../factor/node';
import type { Relaxation } from '../../factor/objective';
import { WORKING_SET } from '../../factor/workingSetBound';

/** As a share of a site's variance, for each unit of the conditioning's trace: more than rounding can take from it. */
const MARGIN = 1e-13;
/** Rounding must leave the vectors too short, and never too long. */
const SHORTENING = 1e-12;

/**
 * The factorization bound, given the sites fixed in. With aⱼ a row of the conditional factor, vⱼ its site's variance,
 * vectors u that are orthogonal and at most of length 1, and any λᵢ ≥ δ > 0:
 *
 *     hⱼ = Σ_{i≤k} (aⱼ·uᵢ)²/λᵢ + (vⱼ − Σ_{i≤k} (aⱼ·uᵢ)²)/δ        ldet C[S] ≤ Σ_{i≤k} ln λᵢ + (s − k) ln δ + Σ_{j∈S} ln hⱼ
 *
 * Each step takes (λ, u) one subspace iteration nearer to the leading eigenpairs of Σ xⱼaⱼaⱼᵀ.
 */
export class EntropyRelaxation implements Relaxation {
  private readonly conditional: ConditionalFactor;
  /** v for every site, and what the sites fixed in are worth. */
  private variances: Float64Array = new Float64Array(0);
  private base = NaN;
  private sites: number[] = [];
  /** The rows a of the working set, and the same as columns. */
  private readonly rows: Matrix;
  private readonly columns: Matrix;
  /** u as columns, the same as rows, and a·u for each site of the working set. */
  private readonly basis: Matrix;
  private readonly vectors: Matrix;
  private readonly loadings: Matrix;
  private readonly scaled: Matrix;
  private readonly lower: Matrix;
  private readonly small: Matrix[];
  private readonly products: Matrix;
  private readonly values: Block;
  private readonly scratch: Block;
  /** 1/δ − 1/λ for each vector, which is 0 unless it leads. */
  private discounts: number[] = [];
  private delta = NaN;
  private constant = NaN;

  constructor(
    private readonly node: FactorNode,
    private readonly kriging: Kriging,
  ) {
    const [arena, { factor }, size] = [new Arena(), kriging, node.size + node.fixedInCount];
    const [r, most] = [factor.width, Math.min(node.sites.length, WORKING_SET.most + 2 * size)];
    this.conditional = new ConditionalFactor(arena, factor, r);
    [this.rows, this.columns, this.lower] = [arena.matrix(most, r), arena.matrix(r, most), arena.matrix(r)];
    [this.basis, this.vectors] = [arena.matrix(r, size), arena.matrix(size, r)];
    [this.loadings, this.scaled] = [arena.matrix(Math.max(most, r), size), arena.matrix(Math.max(most, r), size)];
    this.small = [0, 1, 2].map(() => arena.matrix(size));
    this.products = arena.matrix(BLOCK_SITES, size);
    [this.values, this.scratch] = [arena.vector(size), arena.vector(size)];
    this.basis.zeros(r, 0);
  }

  load(sites: number[]): boolean {
    const { conditional, rows, columns, lower, basis, kriging } = this;
    const { given, size } = this.node;
    if (!conditional.isGiven(given)) {
      if (!kriging.lookAt(given) || !conditional.condition(given)) return false;
      this.base = logDetOfFactor(kriging.root) + MARGIN * kriging.trace;
      const margin = MARGIN * conditional.trace;
      this.variances = kriging
        .varianceLeft(given)
        .map((share, site) => (share + margin) * kriging.factor.variances[site]);
    }
    conditional.blocks.gather(columns, (this.sites = sites));
    transpose(lower, conditional.root);
    if (given.length > 0) multiply(rows, columns, lower);
    else transpose(rows, columns);
    transpose(columns, rows);

    // A start that depends on the node alone gives the same planes on any worker.
    const [count, random] = [Math.min(size, rows.columns), seededRandom(1)];
    basis.zeros(rows.columns, count);
    for (let i = 0; i < basis.rows; i++)
      for (let k = 0; k < count; k++) basis.set(i, k, Number(i === k) + 1e-3 * (random() - 0.5));
    multiply(this.loadings, columns, basis);
    return true;
  }

  step(x: Float64Array, growth: Float64Array): boolean {
    if (!this.iterate(x)) return false;
    const [{ size }, { sites, variances, loadings }] = [this.node, this];
    const lambda = this.values.data.subarray(0, loadings.columns);
    let [tail, places, last] = [sites.reduce((sum, site, j) => sum + x[j] * variances[site], 0), size, Infinity];
    const leading = new Set<number>();
    this.constant = this.base;
    for (const k of [...lambda.keys()].sort((a, b) => lambda[b] - lambda[a])) {
      if (places === 1 || lambda[k] * places <= tail) break;
      [tail, places, last] = [tail - lambda[k], places - 1, lambda[k]];
      this.constant += Math.log(lambda[k]);
      leading.add(k);
    }
    this.delta = Math.min(last, tail / places);
    this.constant += places * Math.log(this.delta);
    this.discounts = Array.from(lambda, (each, k) => (leading.has(k) ? 1 / this.delta - 1 / each : 0));
    sites.forEach((site, j) => (growth[j] = this.pullOf(site, loadings, j)));
    return this.delta > 0;
  }

  writePlane(plane: Plane, growth: Float64Array): void {
    const { conditional, products, scaled } = this;
    const { free } = this.node;
    multiply(scaled, conditional.root, this.basis);
    plane.constant = this.constant;
    conditional.blocks.forColumns(free, (block, first) => {
      multiply(products, block, scaled);
      for (let j = 0; j < block.columns; j++) {
        const site = free[first + j];
        plane.slope[site] = Math.log((growth[site] = this.pullOf(site, products, j)));
      }
    });
  }

  /** h, from a row of loadings. A site's own variance is in no vector. */
  private pullOf(site: number, { data, stride }: Matrix, row: number): number {
    const { discounts, delta } = this;
    let pull = this.variances[site] / delta;
    for (let k = 0; k < discounts.length; k++) pull -= discounts[k] * data[row * stride + k] ** 2;
    return Math.max(pull, this.kriging.factor.own[site] / delta);
  }

  private iterate(x: Float64Array): boolean {
    const { rows, columns, basis, vectors, loadings, scaled, values } = this;
    const [overlaps, turn, mixing] = this.small;
    const scaleRows = (factorOf: (share: number) => number): Matrix => {
      const { data, stride, columns: count } = scaled.copy(loadings);
      x.forEach((share, j) => {
        for (let k = 0, factor = factorOf(share); k < count; k++) data[j * stride + k] *= factor;
      });
      return scaled;
    };
    multiply(
      basis,
      rows,
      scaleRows((share) => share),
    );
    gram(overlaps, basis);
    for (let k = 0; k < overlaps.rows; k++)
      overlaps.addToDiagonal(k, SHORTENING * overlaps.rows * overlaps.get(k, k) || 1);
    if (!cholesky(overlaps)) return false;
    transpose(vectors, basis);
    solveFactor(vectors, overlaps);
    transpose(basis, vectors);
    multiply(loadings, columns, basis);

    gram(overlaps, scaleRows(Math.sqrt));
    let trace = Number.MIN_VALUE;
    for (let k = 0; k < overlaps.rows; k++) trace += overlaps.get(k, k);
    for (let at = 0; at < overlaps.rows * overlaps.stride; at++) overlaps.data[at] /= trace;
    if (!symmetricEigenpairs(values, turn, overlaps, this.scratch)) return false;
    for (let k = 0; k < turn.rows; k++) values.data[k] *= trace;
    transpose(mixing, turn);
    multiply(basis, vectors, mixing);
    multiply(loadings, columns, basis);
    return true;
  }
}
