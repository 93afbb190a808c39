import type { ErrorModel } from './model';

/** What the heuristics need of one site: its row of R, and of G = B Diag(mass) Bᵀ. */
export interface SiteRow {
  r: Float64Array;
  g: Float64Array;
}

/** A site with less of its variance left is determined by those taken, and what it seems to gain is rounding. */
export const LEAST_RESIDUAL = 1e-9;

/** Works out a row when it is first needed, so that no matrix of the problem's order is formed. */
export class SiteRows {
  /** Of G. */
  readonly diagonal: Float64Array;
  /** How many rows have been worked out. */
  count = 0;
  private readonly rows: (SiteRow | undefined)[] = [];
  private readonly all: number[];

  constructor(readonly model: ErrorModel) {
    const { estimated, mass, scale } = model;
    this.all = [...scale.keys()];
    this.diagonal = scale.map((_, site) => {
      const b = estimated.fromSites([site]);
      let sum = 0;
      for (let j = 0; j < b.length; j++) sum += mass[j] * b[j] * b[j];
      return sum;
    });
  }

  of(site: number): SiteRow {
    return (this.rows[site] ??= this.compute(site));
  }

  private compute(site: number): SiteRow {
    const { model } = this;
    const { estimated, mass } = model;
    const g = estimated.product(estimated.fromSites([site]).map((entry, j) => mass[j] * entry));
    this.count++;
    return { r: model.block('R', [site], this.all), g };
  }
}
