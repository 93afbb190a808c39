import { Arena } from '../../../linalg/arena';
import { cholesky, gram, invertFactor, multiply, updateByProduct } from '../../../linalg/kernels';
import type { Matrix } from '../../../linalg/matrix';
import { LEAST_RESIDUAL, type SiteRows } from './siteRows';

/**
 * What every swap of a design gains. With K = R[S]⁻¹, Z = K R[S,:], X = K (G[S,:] − G[S] Z), k = diag K,
 * h = diag(K G[S] K), and r and q the diagonals of R and G given S, swapping i for j gains
 *
 *     (qⱼ + 2 Zᵢⱼ Xᵢⱼ/kᵢ + Zᵢⱼ² hᵢ/kᵢ²) / (rⱼ + Zᵢⱼ²/kᵢ) − hᵢ/kᵢ
 *
 * Where i is silent that is qⱼ/rⱼ, and where j is silent it is −hᵢ/kᵢ.
 */
export class SwapGains {
  /** A row for each site of the design, and a column for each site. */
  readonly gains: Float64Array;
  private readonly squares: Matrix[];
  private readonly wides: Matrix[];
  private readonly r: Float64Array;
  private readonly q: Float64Array;

  constructor(private readonly rows: SiteRows) {
    const [{ size, siteCount: n }, arena] = [rows.model, new Arena()];
    this.gains = new Float64Array(size * n);
    this.squares = [0, 1, 2, 3].map(() => arena.matrix(size));
    this.wides = [0, 1, 2, 3].map(() => arena.matrix(size, n));
    [this.r, this.q] = [new Float64Array(n), new Float64Array(n)];
  }

  lookAt(sites: number[]): void {
    this.gains.fill(0);
    for (const { share, reports } of this.rows.model.patterns) this.addPattern(sites, share, reports);
  }

  private addPattern(sites: number[], share: number, reports: Uint8Array): void {
    const { rows, gains, r, q } = this;
    const [[factor, scratch, k, among], [correlations, rest, z, x]] = [this.squares, this.wides];
    const reporting = sites.filter((site) => reports[site]);
    const [count, n, own] = [reporting.length, r.length, [...reporting.keys()]];
    correlations.zeros(count, n);
    const { stride } = rest.zeros(count, n);
    reporting.forEach((site, i) => {
      correlations.data.set(rows.of(site).r, i * stride);
      rest.data.set(rows.of(site).g, i * stride);
    });
    if (!cholesky(factor.gather(correlations, own, count, reporting, count))) return;
    invertFactor(scratch, factor);
    gram(k, scratch, 'lower');
    multiply(z, k, correlations);
    updateByProduct(rest, -1, among.gather(rest, own, count, reporting, count), z);
    multiply(x, k, rest);
    multiply(scratch, among, k);

    const [zs, xs, rs, rests] = [z.data, x.data, correlations.data, rest.data];
    r.fill(1 + rows.model.nugget);
    q.set(rows.diagonal);
    for (let i = 0; i < count; i++) {
      const { g } = rows.of(reporting[i]);
      for (let j = 0, at = i * stride; j < n; j++, at++) {
        r[j] -= zs[at] * rs[at];
        q[j] -= zs[at] * (g[j] + rests[at]);
      }
    }
    for (let place = 0, i = 0; place < sites.length; place++) {
      const [isSilent, out] = [!reports[sites[place]], place * n];
      const inverseK = isSilent ? 0 : 1 / k.get(i, i);
      let loss = 0;
      if (!isSilent)
        for (let other = 0; other < count; other++) loss += k.get(other, i) * scratch.get(other, i) * inverseK;
      for (let j = 0, at = i * stride; j < n; j++, at++) {
        const lean = isSilent ? 0 : zs[at] * inverseK;
        const left = isSilent ? r[j] : r[j] + lean * zs[at];
        const explained = isSilent ? q[j] : q[j] + lean * (2 * xs[at] + zs[at] * loss);
        gains[out + j] += share * ((reports[j] && left > LEAST_RESIDUAL ? explained / left : 0) - loss);
      }
      if (!isSilent) i++;
    }
  }
}
