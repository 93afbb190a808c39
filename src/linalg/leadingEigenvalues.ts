import { seededRandom } from '../common/random';
import type { Arena } from './arena';
import { cholesky, gram, multiply, solveFactor, symmetricEigenpairs, transpose, updateByGram } from './kernels';
import type { Block, Matrix } from './matrix';

const ITERATIONS = 8;
/** Vectors beyond those wanted, which speed up the iteration. */
const SPARE = 30;
/** Keeps the factor of the basis regular where the matrix has a low rank. */
const JITTER = 1e-14;
/** As shares of the last wanted eigenvalue. */
const MARGINS = [0.02, 0.2, 2];

/**
 * Bounds the largest eigenvalues of a large positive semidefinite W of trace 1. Subspace iteration gives Ritz pairs
 * (θ, v), and E = v √(θ − θₛ)₊. A Cholesky factor of λI + EEᵀ − W, for λ a little above θₛ, then proves that any t ≤ s
 * eigenvalues sum to at most λt + ‖E‖², however far the iteration has got.
 */
export class LeadingEigenvalues {
  private readonly columns: Matrix;
  private readonly product: Matrix;
  private readonly rows: Matrix;
  private readonly ritzVectors: Matrix;
  private readonly squares: Matrix[];
  private readonly values: Block;
  private readonly scratch: Block;

  constructor(arena: Arena, order: number, most: number) {
    const width = Math.min(order, most + SPARE);
    [this.columns, this.product] = [arena.matrix(order, width), arena.matrix(order, width)];
    [this.rows, this.ritzVectors] = [arena.matrix(width, order), arena.matrix(width, order)];
    this.squares = [0, 1, 2].map(() => arena.matrix(width));
    [this.values, this.scratch] = [arena.vector(width), arena.vector(width)];
  }

  /** λ plus the squared length of each of the s columns of E, largest first. Null if nothing is proved. */
  bound(w: Matrix, s: number, work: Matrix): Float64Array | null {
    const { columns, product, rows, ritzVectors, values } = this;
    const [[small, vectors, mixing], n, random] = [this.squares, w.rows, seededRandom(1)];
    const width = Math.min(n, s + SPARE);
    columns.zeros(n, width);
    for (let i = 0; i < n; i++) for (let k = 0; k < width; k++) columns.set(i, k, random() - 0.5);
    for (let iteration = 0; iteration < ITERATIONS; iteration++) {
      multiply(product, w, columns);
      if (!this.orthonormalise(product) || !this.orthonormalise(columns)) return null;
    }
    multiply(product, w, columns);
    multiply(small, columns, product);
    if (!symmetricEigenpairs(values, vectors, small, this.scratch)) return null;

    const leading = Array.from({ length: width }, (_, k) => k)
      .sort((a, b) => values.data[b] - values.data[a])
      .slice(0, s);
    const last = Math.max(0, values.data[leading[s - 1]]);
    mixing.zeros(width, s);
    leading.forEach((k, column) => {
      const length = Math.sqrt(Math.max(0, values.data[k] - last));
      for (let i = 0; i < width; i++) mixing.set(i, column, length * vectors.get(k, i));
    });
    multiply(ritzVectors, mixing, rows);

    const rounding = 4 * n * Number.EPSILON;
    const level = MARGINS.map((margin) => last * (1 + margin) + rounding).find((lambda) => {
      const { data, stride } = work.copy(w);
      for (let at = 0; at < n * stride; at++) data[at] = -data[at];
      for (let i = 0; i < n; i++) work.addToDiagonal(i, lambda);
      updateByGram(work, 1, ritzVectors);
      return cholesky(work);
    });
    if (level === undefined) return null;
    return Float64Array.from(leading, (_, k) =>
      ritzVectors.row(k).reduce((sum, entry) => sum + entry * entry, level + rounding),
    );
  }

  /** Leaves the basis in `columns`, and its transpose in `rows`. */
  private orthonormalise(source: Matrix): boolean {
    const [{ rows, columns }, [small]] = [this, this.squares];
    gram(small, source);
    let trace = 0;
    for (let k = 0; k < small.rows; k++) trace += small.get(k, k);
    for (let k = 0; k < small.rows; k++) small.addToDiagonal(k, JITTER * trace);
    if (!cholesky(small)) return false;
    transpose(rows, source);
    solveFactor(rows, small);
    transpose(columns, rows);
    return true;
  }
}
