import { Arena } from '../../../../linalg/arena';
import { BLOCK_SITES, type Factor } from '../../../../linalg/factor';
import {
  cholesky,
  columnSquares,
  gram,
  invertFactor,
  multiply,
  scaleRows,
  symmetricEigenpairs,
  transpose,
} from '../../../../linalg/kernels';
import type { Block, Matrix } from '../../../../linalg/matrix';
import type { Plane } from '../../../../search/contracts';
import { ConditionalFactor, type FactorNode } from '../../factor/node';
import type { Relaxation } from '../../factor/objective';
import { WORKING_SET } from '../../factor/workingSetBound';
import { TOTAL } from '../scale';

/** On the scale of the objective: each site's weight, and FᵀWF. `nuggets` is D less the sensors' noise. */
export type Masses = Record<'mass' | 'powers' | 'nuggets', Float64Array>;

/** Axes of F that the bound keeps: so many for each site to choose, within these limits. A step costs their square. */
const AXES = { perSite: 8, least: 120, most: 400 };
/** As shares of the total, at all events and for each unit of the conditioning's trace: more than rounding can move a plane. */
const MARGIN = { least: 1e-11, perTrace: 1e-14 };

/**
 * The shifted bound. Given the sites fixed in, let aⱼ be a row of the factor along its principal axes, with powers μ, over
 * √dⱼ. For a shift λ, and E = Diag(√(μ − λ)₊), any matrix Z gives the plane
 *
 *     explained(S) ≤ λs + ‖E − Z‖² + Σ_{j∈S} ‖Zᵀaⱼ‖²
 *
 * The best for x is Z = (I + Σ xⱼaⱼaⱼᵀ)⁻¹E, and Z = 0 at λ = μₛ is the eigenvalue bound. Axes that are left out count as
 * a further shift by the largest of their powers. A chosen site also gains at most the error that it would have had itself.
 */
export class ErrorRelaxation implements Relaxation {
  private readonly conditional: ConditionalFactor;
  private readonly tail: number;
  /** From F to the node's principal axes, as Tᵀ and T, and their powers. */
  private readonly turn: Matrix;
  private readonly axes: Matrix;
  private powers: number[] = [];
  private base = NaN;
  private sites: number[] = [];
  /** The working set's a as rows and as columns. */
  private readonly rows: Matrix;
  private readonly columns: Matrix;
  private readonly work: Matrix;
  private readonly squares: Matrix[];
  private readonly z: Matrix;
  private readonly values: Block;
  private readonly scratch: Block;
  private shift = NaN;
  private constant = NaN;

  constructor(
    private readonly node: FactorNode,
    private readonly factor: Factor,
    private readonly masses: Masses,
    private readonly isShifted: boolean,
  ) {
    const [arena, size] = [new Arena(), node.size + node.fixedInCount];
    const r = Math.min(factor.width, Math.max(AXES.least, Math.min(AXES.most, AXES.perSite * size)));
    const most = Math.max(BLOCK_SITES, Math.min(node.sites.length, WORKING_SET.most + 2 * size));
    this.tail = masses.powers.at(r) ?? 0;
    this.conditional = new ConditionalFactor(arena, factor, r);
    [this.turn, this.axes, this.z, ...this.squares] = Array.from({ length: 6 }, () => arena.matrix(r));
    [this.rows, this.columns, this.work] = [
      arena.matrix(most, r),
      arena.matrix(r, most),
      arena.matrix(Math.max(most, r)),
    ];
    [this.values, this.scratch] = [arena.vector(Math.max(most, r)), arena.vector(r)];
  }

  load(sites: number[]): boolean {
    const { conditional, rows, columns, work, values } = this;
    if (!conditional.isGiven(this.node.given) && !this.condition(this.node.given)) return false;
    multiply(rows, conditional.blocks.gather(work, (this.sites = sites)), this.axes);
    sites.forEach((site, j) => (values.data[j] = 1 / Math.sqrt(this.factor.own[site])));
    scaleRows(rows, rows, values);
    transpose(columns, rows);
    return true;
  }

  /** `memory` holds the shift, as a share of the s-th power. */
  step(x: Float64Array, growth: Float64Array, memory: Float32Array): boolean {
    const [{ rows, work, values, z, powers }, [information, inverse, posterior]] = [this, this.squares];
    const { size } = this.node;
    const highest = powers.at(size - 1) ?? 0;
    x.forEach((share, j) => (values.data[j] = this.isShifted ? Math.sqrt(share) : 0));
    scaleRows(work, rows, values);
    gram(information, work);
    for (let k = 0; k < information.rows; k++) information.addToDiagonal(k, 1);
    if (!cholesky(information)) return false;
    invertFactor(inverse, information);
    gram(posterior, inverse, 'lower');

    // The best shift is the power at which the shares that x explains of each axis add up to s. It overshoots once x answers it.
    let left = size;
    const best = powers.find((_, k) => (left -= 1 - posterior.get(k, k)) <= 0) ?? 0;
    const wanted = highest > 0 ? Math.min(1, best / highest) : 0;
    memory[0] = !this.isShifted ? 1 : Number.isNaN(memory[0]) ? wanted : 0.7 * memory[0] + 0.3 * wanted;
    this.shift = memory[0] * highest;
    const roots = powers
      .filter((power, k) => k === 0 || power > this.shift)
      .map((power) => Math.sqrt(Math.max(0, power - this.shift)));
    z.zeros(posterior.rows, roots.length);
    this.constant = this.base;
    for (let i = 0; i < z.rows; i++) {
      for (let k = 0; k < roots.length; k++) {
        z.set(i, k, this.isShifted ? posterior.get(i, k) * roots[k] : 0);
        this.constant += ((i === k ? roots[k] : 0) - z.get(i, k)) ** 2;
      }
    }
    multiply(work, z, this.columns);
    columnSquares(values, work);
    this.sites.forEach((site, j) => (growth[j] = this.growthOf(values.data[j] + this.ownGain(site))));
    return true;
  }

  writePlane(plane: Plane, growth: Float64Array): void {
    const [{ work, values }, [vectors], { free, given }] = [this, this.squares, this.node];
    multiply(vectors, this.turn, this.z);
    plane.constant = this.constant;
    for (const site of given) plane.slope[site] = this.tail + this.ownGain(site);
    this.conditional.blocks.forColumns(free, (block, first) => {
      multiply(work, vectors, block);
      columnSquares(values, work);
      for (let j = 0; j < block.columns; j++) {
        const site = free[first + j];
        const gain = values.data[j] / this.factor.own[site] + this.ownGain(site);
        [plane.slope[site], growth[site]] = [this.tail + this.shift + gain, this.growthOf(gain)];
      }
    });
  }

  private growthOf(gain: number): number {
    return gain ** 0.7;
  }

  /** Its nugget, and no more of its other variance than its own reading leaves. */
  private ownGain(site: number): number {
    const [{ own, variances }, { mass, nuggets }] = [this.factor, this.masses];
    return mass[site] * (nuggets[site] + own[site] * (1 - own[site] / variances[site]));
  }

  private condition(given: number[]): boolean {
    const [{ conditional, values, turn, axes }, [scaled, products, vectors]] = [this, this.squares];
    if (!conditional.condition(given)) return false;
    const kept = this.masses.powers.slice(0, conditional.blocks.depth).map((power) => power - this.tail);
    transpose(scaled, conditional.root);
    values.data.set(kept.map((power) => Math.sqrt(power / TOTAL)));
    scaleRows(scaled, scaled, values);
    gram(products, scaled);
    if (!symmetricEigenpairs(values, vectors, products, this.scratch)) return false;
    const order = [...kept.keys()].sort((a, b) => values.data[b] - values.data[a]);
    this.powers = order.map((k) => TOTAL * Math.max(0, values.data[k]));
    const explained = kept.reduce((sum, power, k) => sum + power - this.powers[k], 0);
    this.base = explained - TOTAL * (1 - MARGIN.least - MARGIN.perTrace * conditional.trace);
    transpose(products, scaled.gather(vectors, order, order.length, [...order.keys()], order.length));
    multiply(turn, products, conditional.root);
    transpose(axes, turn);
    return true;
  }
}
