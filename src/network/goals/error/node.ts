import { Arena } from '../../../linalg/arena';
import {
  cholesky,
  columnSquares,
  gram,
  solveFactor,
  transpose,
  updateByGram,
  updateByProduct,
} from '../../../linalg/kernels';
import type { Block, Matrix } from '../../../linalg/matrix';
import type { Fixes } from '../../../search/node';
import { NodeSites } from '../../../search/nodeSites';
import type { ErrorModel } from './model';

/** As shares of the variance that is not yet known: more than rounding in B can move a bound. */
const MARGIN = { wellConditioned: 1e-11, otherwise: 1e-8 };

/**
 * A node as a smaller problem of the same kind. Given the sites fixed in, C is R on the free sites, F is B Diag(√mass)
 * and G = FFᵀ. For S among the free sites, objective(S) ≤ base + tr(G[S] C[S]⁻¹).
 *
 * `slack` is taken off the diagonal of R. Readings then seem more exact by more than the arithmetic on C can be off,
 * so its rounding cannot make a bound false.
 */
export class ErrorNode extends NodeSites {
  readonly arena = new Arena();
  readonly slack: number;
  readonly c: Matrix;
  /** Fᵀ, with a row for each site that is not yet known exactly. */
  readonly couplings: Matrix;
  base = NaN;
  /** Rises with each change of the matrices. */
  version = 0;
  private readonly correlations: Matrix;
  private readonly allCouplings: Matrix;
  private readonly factor: Matrix;
  private readonly loadings: Matrix;
  private readonly whitened: Matrix;
  private readonly kept: Matrix;
  private readonly squares: Block;
  private readonly unknown: Int32Array;
  private readonly everyRow: Int32Array;

  constructor(readonly model: ErrorModel) {
    super(model.siteCount, model.size);
    const [{ siteCount: n, size, estimated, mass }, { arena }] = [model, this];
    const [m, all] = [mass.length, [...model.scale.keys()]];
    this.slack = 4 * Number.EPSILON * Math.sqrt(n);
    [this.correlations, this.c, this.factor] = [arena.matrix(n), arena.matrix(n), arena.matrix(size)];
    [this.allCouplings, this.couplings] = [arena.matrix(m, n), arena.matrix(m, n)];
    [this.loadings, this.whitened, this.kept] = [arena.matrix(size, n), arena.matrix(size, m), arena.matrix(size, m)];
    this.squares = arena.vector(m);
    [this.unknown, this.everyRow] = [new Int32Array(m), Int32Array.from(mass.keys())];
    for (const site of all) {
      this.correlations.row(site).set(model.block('R', [site], all));
      this.correlations.addToDiagonal(site, -this.slack);
    }
    mass.forEach((own, j) =>
      this.allCouplings.row(j).set(estimated.fromPlace(j).map((entry) => entry * Math.sqrt(own))),
    );
  }

  restrict(fixes: Fixes): boolean {
    this.version++;
    return this.collect(fixes);
  }

  /** Works out C, F and `base`, given those of the sites fixed in that report. False if the arithmetic fails. */
  condition(reports?: Uint8Array): boolean {
    const { model, correlations, allCouplings, factor, loadings, whitened, kept, couplings, unknown, sites, count } =
      this;
    const { estimated, mass, noiseShare, knownShare } = model;
    const given = this.fixedIn.subarray(0, this.fixedInCount).filter((site) => reports?.[site] ?? true);
    if (!cholesky(factor.gather(correlations, given, given.length, given, given.length))) return false;
    solveFactor(loadings.gather(correlations, given, given.length, sites, count), factor);
    transpose(whitened, couplings.gather(allCouplings, this.everyRow, mass.length, given, given.length));
    solveFactor(whitened, factor);
    columnSquares(this.squares, whitened);

    const margin = MARGIN[model.problem.isWellConditioned ? 'wellConditioned' : 'otherwise'] + knownShare;
    let unknownCount = 0;
    this.base = 0;
    estimated.sites.forEach((site, j) => {
      const left = mass[j] * estimated.trueShares[j] - this.squares.data[j];
      // Leaving out a site counts its error as 0, which is true or too little.
      if (left <= mass[j] * knownShare || (given.includes(site) && noiseShare[site] === 0)) return;
      unknown[unknownCount++] = j;
      this.base += margin * mass[j] - left;
    });
    updateByGram(this.c.gather(correlations, sites, count, sites, count), -1, loadings);
    couplings.gather(allCouplings, unknown, unknownCount, sites, count);
    updateByProduct(couplings, -1, kept.gatherColumns(whitened, unknown, unknownCount), loadings);
    return Number.isFinite(this.base);
  }

  /** After `condition`: G, raised on its diagonal by more than eliminating sites from it can be off. */
  formGains(g: Matrix): void {
    gram(g, this.couplings);
    let largest = 0;
    for (let i = 0; i < this.count; i++) largest = Math.max(largest, g.get(i, i) / Math.abs(this.c.get(i, i)));
    for (let i = 0; i < this.count; i++) g.addToDiagonal(i, this.slack * largest * Math.abs(this.c.get(i, i)));
  }
}
