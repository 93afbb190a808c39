import type { Matrix } from '../../../../linalg/matrix';
import type { ConcaveFunction } from '../../../../optimize/cappedSimplex';
import { ConstrainedMaximiser } from '../../../../optimize/constrainedMaximiser';
import { clamp, type SideRow, tilt } from '../../../../optimize/sideRows';
import type { Bound, Plane, Round } from '../../../../search/contracts';
import type { Subproblem } from '../../determinant/subproblem';
import { LinxSystem, typicalLogVariance } from './linxSystem';

/** How exactly to maximise, how exactly equation (7) must hold, and how often to maximise again for a new γ. */
const EFFORTS = {
  warm: { gap: 2e-3, residual: 0.25, updates: 1 },
  cold: { gap: 1e-4, residual: 0.25, updates: 20 },
  converged: { gap: 1e-7, residual: 1e-3, updates: 60 },
};

/** The paper's safeguard: one update changes γ by a factor of at most 5. */
const MAX_SCALE_RATIO = 5;

/** The warm start holds these three numbers, then x of each site, and then the multipliers. */
export const LOG_GAMMA = 0;
const LAST_LOG_GAMMA = 1;
const LAST_RESIDUAL = 2;
const FIRST_X = 3;

/** f(x) = ½ ldet(γ C X C + I − X) − ½ s ln γ, computed on correlations: a = γ v∘x and b = (1 − x)/v. */
class LinxObjective implements ConcaveFunction {
  readonly gradient: Float64Array;
  readonly system: LinxSystem;
  /** √γ times each variance. */
  private readonly scale: Float64Array;
  private shift = 0;
  /** f(x) less the tangent's sum over x, in a form that stays a true bound when the factor is inexact. */
  intercept = NaN;

  constructor(private readonly node: Subproblem) {
    this.system = new LinxSystem(node);
    this.gradient = new Float64Array(node.objective.siteCount);
    this.scale = new Float64Array(node.objective.siteCount);
  }

  setScale(logGamma: number): void {
    const { count, size, logVariance, offset } = this.node;
    this.shift = offset - (size * logGamma) / 2;
    for (let i = 0; i < count; i++) {
      const logScale = logGamma / 2 + logVariance[i];
      this.scale[i] = Math.exp(logScale);
      this.shift += logScale / 2;
    }
  }

  evaluate(x: Float64Array): number {
    const { system, scale } = this;
    const { count } = this.node;
    for (let i = 0; i < count; i++) {
      system.a.data[i] = x[i] * scale[i];
      system.b.data[i] = (1 - x[i]) / scale[i];
    }
    if (!system.factorise()) return NaN;
    const value = this.shift + system.logDet / 2;
    this.intercept = value - count / 2;
    for (let i = 0; i < count; i++) {
      const leftOut = system.q.data[i] / scale[i];
      this.gradient[i] = (system.p.data[i] * scale[i] - leftOut) / 2;
      this.intercept += leftOut / 2;
    }
    return value;
  }

  curvature(): Matrix {
    const { scale } = this;
    const { cwc, cw, w } = this.system;
    this.system.formProducts();
    for (let i = 0; i < cwc.rows; i++) {
      for (let j = i; j < cwc.rows; j++) {
        const product = scale[i] * scale[j];
        const ratio = scale[i] / scale[j];
        const squares = cwc.get(i, j) ** 2 * product + w.get(i, j) ** 2 / product;
        cwc.set(i, j, (squares - cw.get(i, j) ** 2 * ratio - cw.get(j, i) ** 2 / ratio) / 2);
      }
    }
    return cwc;
  }

  /** At the last x: the left side of the paper's (7) less its right, and minus the derivative (8) of that by ln γ. */
  scaleCondition(): { residual: number; decline: number } {
    const { count, size } = this.node;
    const { a, b, q, cw } = this.system;
    this.system.formProducts();
    let residual = size - count;
    let decline = 0;
    for (let i = 0; i < count; i++) {
      residual += b.data[i] * q.data[i];
      for (let j = 0; j < count; j++) decline += a.data[i] * b.data[j] * cw.get(i, j) ** 2;
    }
    return { residual, decline };
  }
}

/** The linx bound of Anstreicher (2018), with its tangent plane and its updates of the scale γ. */
export class LinxBound implements Bound {
  private readonly relaxation: LinxObjective;
  private readonly maximiser: ConstrainedMaximiser;
  private readonly x: Float64Array;

  constructor(
    private readonly node: Subproblem,
    private readonly rows: SideRow[],
  ) {
    this.relaxation = new LinxObjective(node);
    this.maximiser = new ConstrainedMaximiser(this.relaxation, node, rows, node.objective.arena);
    this.x = new Float64Array(node.objective.siteCount);
  }

  coldStart(): Float32Array {
    const { node } = this;
    const warm = new Float32Array(FIRST_X + node.objective.siteCount + this.rows.length);
    warm.fill(node.size / node.count, FIRST_X, FIRST_X + node.objective.siteCount);
    // The paper's exponent 2, the only one that does not depend on the units.
    warm[LOG_GAMMA] = -2 * typicalLogVariance(node);
    return warm;
  }

  evaluate(warm: Float32Array, { effort, cutoff }: Round, plane: Plane): boolean {
    const { relaxation, x } = this;
    const { sites, count, objective } = this.node;
    const multipliers = warm.subarray(FIRST_X + objective.siteCount);
    for (let i = 0; i < count; i++) x[i] = warm[FIRST_X + sites[i]];
    relaxation.setScale(warm[LOG_GAMMA]);
    const { gap, updates } = EFFORTS[effort];
    if (!this.maximiser.maximise(x, multipliers, { gap, cutoff }, 1 + updates)) return false;
    for (let i = 0; i < count; i++) {
      plane.slope[sites[i]] = relaxation.gradient[i];
      plane.x[sites[i]] = warm[FIRST_X + sites[i]] = x[i];
    }
    plane.constant = relaxation.intercept;
    tilt(plane, this.rows, multipliers);
    return true;
  }

  /** Always updates γ, as the paper does, so that the children inherit the better value. */
  improve(warm: Float32Array, { effort, index }: Round): boolean {
    const { residual, decline } = this.relaxation.scaleCondition();
    const logGamma = warm[LOG_GAMMA];
    let move = Math.log(clamp(1 + residual / decline, 1 / MAX_SCALE_RATIO, MAX_SCALE_RATIO));
    // Equation (8) holds x still, and so can overshoot back and forth. A change of sign brackets the root.
    if (index > 0 && residual * warm[LAST_RESIDUAL] < 0) {
      move = ((warm[LAST_LOG_GAMMA] - logGamma) * residual) / (residual - warm[LAST_RESIDUAL]);
    }
    if (!Number.isFinite(move)) return false;
    warm[LOG_GAMMA] += move;
    warm[LAST_LOG_GAMMA] = logGamma;
    warm[LAST_RESIDUAL] = residual;
    return index < EFFORTS[effort].updates && Math.abs(residual) > EFFORTS[effort].residual;
  }
}
