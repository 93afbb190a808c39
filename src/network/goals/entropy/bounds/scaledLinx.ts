import type { Block } from '../../../../linalg/matrix';
import { clamp, type SideRow, tilt } from '../../../../optimize/sideRows';
import type { Bound, ChildBounds, Plane, PlaneSummary, Round } from '../../../../search/contracts';
import type { Subproblem } from '../../determinant/subproblem';
import { LinxChildren } from './linxChildren';
import { LinxSystem, typicalLogVariance } from './linxSystem';
import { ScaledLinxStep } from './scaledLinxStep';

/** The smoothing τ starts at `first` and shrinks by `factor` each step, down to `last`. */
const SCHEDULES = {
  warm: { first: 0.03, factor: 0.4, last: 0.01, steps: 4 },
  cold: { first: 0.5, factor: 0.6, last: 0.003, steps: 15 },
  converged: { first: 0.5, factor: 0.7, last: 0.001, steps: 40 },
};

/** A node branches once the plane is within this multiple of the way from the forecast down to the cutoff. */
const HOPELESS = 0.5;
/** From a cold start, the scales need so many steps before the forecast can be trusted. */
const STEPS_TO_FORECAST = 3;
/** The first weights follow each site's variance only this far, in logarithms, to keep M well conditioned. */
const MAX_FIRST_TILT = 4;

/**
 * Linx with a scale for every row and column (Shen and Kılınç-Karzan). By Hadamard's inequality, for any weights,
 * ldet C[S] ≤ ½ ldet M + ½ Σ ln q + Σ_{i∈S} ½ ln(p/q). The warm start holds ln a and ln b of each site in turn,
 * and then the multipliers.
 */
export class ScaledLinxBound implements Bound {
  private readonly system: LinxSystem;
  private readonly step: ScaledLinxStep;
  private readonly children: LinxChildren;
  private readonly stiffness: Block;
  private constant = NaN;
  /** The level of the plane that the system holds, and the node's version at that plane. −1 once a step has used it up. */
  private level = NaN;
  private planeVersion = -1;

  constructor(
    private readonly node: Subproblem,
    private readonly rows: SideRow[],
  ) {
    this.system = new LinxSystem(node);
    this.children = new LinxChildren(node, this.system);
    this.step = new ScaledLinxStep(node, this.system, rows);
    this.stiffness = node.objective.arena.vector(node.objective.siteCount);
  }

  coldStart(): Float32Array {
    const { node } = this;
    const warm = new Float32Array(2 * node.objective.siteCount + this.rows.length);
    const [share, typical] =
      node.objective.wanted === 'any' ? [0.5, 0] : [node.size / node.count, typicalLogVariance(node)];
    for (let i = 0; i < node.count; i++) {
      const lean = clamp(node.logConditionalVariance(i) - typical, -MAX_FIRST_TILT, MAX_FIRST_TILT);
      const logDiagonal = Math.log(node.matrix.get(i, i));
      warm[2 * node.sites[i]] = Math.log(share) + lean - logDiagonal;
      warm[2 * node.sites[i] + 1] = Math.log(1 - share) - lean + logDiagonal;
    }
    return warm;
  }

  evaluate(warm: Float32Array, _round: Round, plane: Plane): boolean {
    const { system, step } = this;
    const { sites, count, logVariance, offset, fixedIn, fixedInCount, objective } = this.node;
    const a = system.a.data;
    const b = system.b.data;
    const p = system.p.data;
    const q = system.q.data;
    const x = step.x.data;
    for (let i = 0; i < count; i++) {
      a[i] = Math.exp(warm[2 * sites[i]]);
      b[i] = Math.exp(warm[2 * sites[i] + 1]);
    }
    this.planeVersion = -1;
    if (!system.factorise()) return false;
    this.planeVersion = this.node.version;

    let twiceConstant = system.logDet;
    for (let i = 0; i < count; i++) {
      twiceConstant += Math.log(q[i]);

      x[i] = (a[i] * p[i]) / (a[i] * p[i] + b[i] * q[i]);
      plane.slope[sites[i]] = Math.log(p[i] / q[i]) / 2 + logVariance[i];
      plane.x[sites[i]] = x[i];
    }
    plane.constant = offset + twiceConstant / 2;
    tilt(plane, this.rows, warm.subarray(2 * objective.siteCount));
    this.constant = plane.constant;
    for (let i = 0; i < fixedInCount; i++) this.constant += plane.slope[fixedIn[i]];
    for (let i = 0; i < count; i++) step.d[i] = 2 * plane.slope[sites[i]];
    return true;
  }

  lookAhead(last: PlaneSummary, children: ChildBounds): boolean {
    this.children.bound(this.step.d, this.step.x.data, last, children);
    return true;
  }

  estimateFalls({ ifIn, ifOut }: ChildBounds): boolean {
    const { node, step, stiffness } = this;
    if (this.planeVersion !== node.version) return false;
    this.planeVersion = -1;
    if (!step.stiffnesses(stiffness, SCHEDULES.warm.last, 2 * this.level)) return false;
    for (let i = 0; i < node.count; i++) {
      const x = step.x.data[i];
      // The bound is stiffest near 0 and 1, so a long way from there costs less than the quadratic model says.
      ifIn[node.sites[i]] = (Math.sqrt(x) * stiffness.data[i] * (1 - x) ** 2) / 2;
      ifOut[node.sites[i]] = (Math.sqrt(1 - x) * stiffness.data[i] * x ** 2) / 2;
    }
    return true;
  }

  improve(warm: Float32Array, { effort, index, cutoff, hopeless }: Round, last: PlaneSummary): boolean {
    const schedule = SCHEDULES[effort];
    this.level = last.level;
    if (index >= schedule.steps) return false;
    const forecast = this.forecast(last);
    // Well above the cutoff, more steps are wasted.
    if (effort === 'warm' && last.bound - forecast < HOPELESS * (forecast - cutoff)) return false;
    if (index >= STEPS_TO_FORECAST && forecast > hopeless) return false;
    this.planeVersion = -1;
    return this.step.take(warm, Math.max(schedule.last, schedule.first * schedule.factor ** index), 2 * last.level);
  }

  /** The plane's height at x foretells where the bound will settle. */
  private forecast({ level }: PlaneSummary): number {
    const { count, size } = this.node;
    const { d, x } = this.step;
    let forecast = this.constant + level * size;
    for (let i = 0; i < count; i++) forecast += x.data[i] * (d[i] / 2 - level);
    return forecast;
  }
}
