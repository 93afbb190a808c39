import {
  cholesky,
  multiply,
  solveFactor,
  symmetricEigenpairs,
  symmetricEigenvalues,
  transpose,
  updateByGram,
} from '../../../linalg/kernels';
import { LeadingEigenvalues } from '../../../linalg/leadingEigenvalues';
import type { Block, Matrix } from '../../../linalg/matrix';
import type { ErrorNode } from './node';

/** Beyond this many free sites, eigenvectors cost more time than a search has. */
export const MAX_VECTOR_SITES = 600;
const PANEL = 64;

/** The solutions of G u = e C u on a node, largest first. With C = UᵀU, they are the eigenpairs (e, v) of U⁻ᵀGU⁻¹. */
export class Spectrum {
  /** Raised by their rounding error. Among many sites, only as many as are to be taken, and bounds on those. */
  values: Float64Array = new Float64Array(0);
  /** U, with zeros below the diagonal. */
  readonly factor: Matrix;
  private readonly whitened: Matrix;
  private readonly work: Matrix;
  private readonly panel: Matrix;
  private readonly vectors: Matrix;
  private readonly unsorted: Block;
  private readonly scratch: Block;
  private readonly leading: LeadingEigenvalues | null;
  private order: number[] = [];
  private version = -1;

  constructor(
    private readonly node: ErrorNode,
    private readonly wantsVectors: boolean,
  ) {
    const [{ arena }, n] = [node, node.sites.length];
    [this.factor, this.whitened, this.work] = [arena.matrix(n), arena.matrix(n), arena.matrix(Math.max(n, PANEL), n)];
    this.panel = arena.matrix(n, PANEL);
    this.vectors = arena.matrix(wantsVectors ? Math.min(n, MAX_VECTOR_SITES) : 1);
    this.leading = n > MAX_VECTOR_SITES ? new LeadingEigenvalues(arena, n, node.model.size) : null;
    [this.unsorted, this.scratch] = [arena.vector(n), arena.vector(n)];
  }

  get hasVectors(): boolean {
    return this.wantsVectors && this.node.count <= MAX_VECTOR_SITES;
  }

  /** Brings the node's matrices and their spectrum up to date. False if the arithmetic fails. */
  follow(): boolean {
    const { node, factor, whitened, work, unsorted } = this;
    const { count } = node;
    if (this.version === node.version) return true;
    if (!node.condition() || !cholesky(factor.copy(node.c))) return false;
    for (let i = 1; i < count; i++) factor.data.fill(0, i * factor.stride, i * factor.stride + i);
    this.whiten();

    let trace = Number.MIN_VALUE;
    for (let i = 0; i < count; i++) trace += whitened.get(i, i);
    for (let at = 0, { data } = whitened; at < count * whitened.stride; at++) data[at] /= trace;
    const bounds = count > MAX_VECTOR_SITES && this.leading?.bound(whitened, node.size, work);
    if (bounds) {
      [this.values, this.version] = [bounds.map((bound) => trace * bound), node.version];
      return true;
    }
    const hasConverged = this.hasVectors
      ? symmetricEigenpairs(unsorted, this.vectors, whitened, this.scratch)
      : symmetricEigenvalues(unsorted, whitened, this.scratch);
    if (!hasConverged) return false;
    this.order = Array.from({ length: count }, (_, k) => k).sort((a, b) => unsorted.data[b] - unsorted.data[a]);
    this.values = Float64Array.from(
      this.order,
      (k) => trace * (Math.max(0, unsorted.data[k]) + 4 * count * Number.EPSILON),
    );
    this.version = node.version;
    return true;
  }

  /** Forms U⁻ᵀGU⁻¹ from a few columns of F at a time, which stay in the cache. */
  private whiten(): void {
    const { whitened, work, panel, factor } = this;
    const { couplings, count } = this.node;
    whitened.zeros(count, count);
    for (let first = 0; first < couplings.rows; first += PANEL) {
      const rows = Math.min(PANEL, couplings.rows - first);
      work
        .zeros(rows, count)
        .data.set(couplings.data.subarray(first * couplings.stride, (first + rows) * couplings.stride));
      transpose(panel, work);
      solveFactor(panel, factor);
      transpose(work, panel);
      updateByGram(whitened, 1, work);
    }
  }

  /** Writes the leading columns Uᵀv = Cu. */
  directions(out: Matrix, columns: number): void {
    const { whitened, work, vectors } = this;
    whitened.zeros(columns, vectors.columns);
    for (let k = 0; k < columns; k++) whitened.row(k).set(vectors.row(this.order[k]));
    transpose(work, whitened);
    multiply(out, this.factor, work);
  }
}
