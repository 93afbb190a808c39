import type { Arena } from '../linalg/arena';
import { type Block, Matrix } from '../linalg/matrix';
import { denseSystem, type NewtonSystem } from './newtonSystem';
import { scaleToSum, sum, tangentGap } from './weights';

/** A concave function, with derivatives at the point where it was last evaluated. */
export interface ConcaveFunction<Curvature = Matrix> {
  /** NaN outside the domain. */
  evaluate(x: Float64Array): number;
  readonly gradient: Float64Array;
  /** Minus the Hessian, in the maximiser's arena, which may overwrite it. */
  curvature(): Curvature;
}

type Objective = ConcaveFunction<Matrix | NewtonSystem>;

/** Where a run stands. The tangent plane proves the maximum to be at most `value + gap`. */
export interface Iterate {
  value: number;
  gap: number;
}

export interface StoppingRule {
  /** Stop once the tangent plane proves the maximum to lie within this of the current value. */
  gap: number;
  /** Stop once the tangent plane proves the maximum to be at most this. */
  cutoff: number;
}

const MAX_STEPS = 60;
const MAX_HALVINGS = 12;
/** A loss of this share of the value may be rounding, and does not refuse a step. */
const UNMEASURABLE = 1e-11;
/** How much of the way to the boundary a step may go. */
const BOUNDARY_SHARE = 0.99;
/** A warm start is moved this far towards the centre, since interior steps stall near the boundary. */
const CENTRING = 0.02;
/** The total complementarity aimed at is at least this share of the gap, since an inexact step lags behind it. */
const BARRIER_SHARE = 0.1;

/** Maximises a concave function over 0 ≤ x ≤ 1, Σx = s by a primal-dual interior-point method. */
export class CappedSimplexMaximiser {
  /** The multipliers of x ≥ 0 and of x ≤ 1. */
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly lowerChange: Float64Array;
  private readonly upperChange: Float64Array;
  private readonly origin: Float64Array;
  private readonly sorted: Float64Array;
  private readonly direction: Block;
  private readonly correction: Block;
  private n = 0;

  constructor(arena: Arena, capacity: number) {
    this.lower = new Float64Array(capacity);
    this.upper = new Float64Array(capacity);
    this.lowerChange = new Float64Array(capacity);
    this.upperChange = new Float64Array(capacity);
    this.origin = new Float64Array(capacity);
    this.sorted = new Float64Array(capacity);
    this.direction = arena.vector(capacity);
    this.correction = arena.vector(capacity);
  }

  /** Improves the first `n` entries of `x`, for 0 < s < n. Returns the value there, where `f` was last evaluated. */
  maximise(f: Objective, x: Float64Array, n: number, s: number, stop: StoppingRule): number {
    const run = this.steps(f, x, n, s);
    for (;;) {
      const { done, value: reached } = run.next();
      if (done) return reached;
      if (reached.gap <= stop.gap || reached.value + reached.gap <= stop.cutoff) return reached.value;
    }
  }

  /**
   * As `maximise`, for a caller who decides when to stop. It returns once it can do no more. Resume it with true after
   * changing f or evaluating it elsewhere: it then looks at the same x again.
   */
  *steps(f: Objective, x: Float64Array, n: number, s: number): Generator<Iterate, number, boolean | undefined> {
    this.n = n;
    moveInside(x, n, s);
    let value = f.evaluate(x);
    for (let step = 0; step < MAX_STEPS && !Number.isNaN(value);) {
      const gap = tangentGap(f.gradient, x, n, s, this.sorted);
      if (yield { value, gap }) {
        value = f.evaluate(x);
        continue;
      }
      if (step++ === 0) this.startMultipliers(x, gap / (2 * n));
      const system = this.factorSystem(f, x);
      if (!system) break;
      const barrier = this.predictAndCorrect(system, f.gradient, x, gap);
      const reached = this.searchLine(f, x, value, barrier);
      if (Number.isNaN(reached)) return f.evaluate(x);
      value = reached;
    }
    return value;
  }

  private startMultipliers(x: Float64Array, complementarity: number): void {
    for (let i = 0; i < this.n; i++) {
      this.lower[i] = complementarity / x[i];
      this.upper[i] = complementarity / (1 - x[i]);
    }
  }

  /** Also solves it for the direction in which Σx grows. */
  private factorSystem(f: Objective, x: Float64Array): NewtonSystem | null {
    const { n, lower, upper, correction } = this;
    const curvature = f.curvature();
    const system = curvature instanceof Matrix ? denseSystem(curvature) : curvature;
    for (let i = 0; i < n; i++) system.addToDiagonal(i, lower[i] / x[i] + upper[i] / (1 - x[i]));
    if (!system.factor()) return null;
    correction.data.fill(1, 0, n);
    system.solve(correction);
    return system;
  }

  /** Mehrotra's step: one without a barrier shows how far the barrier can fall, and what the next must make up for. */
  private predictAndCorrect(system: NewtonSystem, gradient: Float64Array, x: Float64Array, gap: number): number {
    const { n, lower, upper, lowerChange, upperChange } = this;
    const direction = this.direction.data;
    lowerChange.fill(0, 0, n);
    upperChange.fill(0, 0, n);
    let dual = this.findDirection(system, gradient, x);
    const primal = this.longestStep(x);
    let [before, after] = [0, 0];
    for (let i = 0; i < n; i++) {
      const moved = x[i] + primal * direction[i];
      before += lower[i] * x[i] + upper[i] * (1 - x[i]);
      after += (lower[i] + dual * lowerChange[i]) * moved + (upper[i] + dual * upperChange[i]) * (1 - moved);
    }
    const barrier = Math.min(before, Math.max(before * (after / before) ** 3, BARRIER_SHARE * gap)) / (2 * n);
    for (let i = 0; i < n; i++) {
      lowerChange[i] = barrier - direction[i] * lowerChange[i];
      upperChange[i] = barrier + direction[i] * upperChange[i];
    }
    dual = this.findDirection(system, gradient, x);
    let slope = 0;
    for (let i = 0; i < n; i++) slope += direction[i] * (gradient[i] + barrier / x[i] - barrier / (1 - x[i]));
    // Far from the central path, the correction can point downhill.
    if (!(slope > 0)) {
      lowerChange.fill(barrier, 0, n);
      upperChange.fill(barrier, 0, n);
      dual = this.findDirection(system, gradient, x);
    }
    for (let i = 0; i < n; i++) {
      lower[i] += dual * lowerChange[i];
      upper[i] += dual * upperChange[i];
    }
    return barrier;
  }

  /**
   * The Newton direction, with Σx held, towards the complementarities in `lowerChange` and `upperChange`. It leaves the
   * changes of the multipliers there, and returns how far they can go.
   */
  private findDirection(system: NewtonSystem, gradient: Float64Array, x: Float64Array): number {
    const { n, lower, upper, lowerChange, upperChange } = this;
    const [direction, correction] = [this.direction.data, this.correction.data];
    for (let i = 0; i < n; i++) direction[i] = gradient[i] + lowerChange[i] / x[i] - upperChange[i] / (1 - x[i]);
    system.solve(this.direction);
    const multiplier = sum(direction, n) / sum(correction, n);
    let steepest = BOUNDARY_SHARE;
    for (let i = 0; i < n; i++) {
      direction[i] -= multiplier * correction[i];
      lowerChange[i] = (lowerChange[i] - lower[i] * direction[i]) / x[i] - lower[i];
      upperChange[i] = (upperChange[i] + upper[i] * direction[i]) / (1 - x[i]) - upper[i];
      steepest = Math.max(steepest, -lowerChange[i] / lower[i], -upperChange[i] / upper[i]);
    }
    return BOUNDARY_SHARE / steepest;
  }

  private longestStep(x: Float64Array): number {
    const direction = this.direction.data;
    let length = 1;
    for (let i = 0; i < this.n; i++)
      length = Math.min(length, (BOUNDARY_SHARE * (direction[i] > 0 ? 1 - x[i] : x[i])) / Math.abs(direction[i]));
    return length;
  }

  /** Moves x to a point that is no worse for the barrier problem. NaN, with x as it was, if there is none. */
  private searchLine(f: Objective, x: Float64Array, value: number, barrier: number): number {
    const { n, origin } = this;
    const direction = this.direction.data;
    const merit = value + barrier * logDistances(x, n);
    let length = this.longestStep(x);
    origin.set(x.subarray(0, n));
    for (let halving = 0; halving < MAX_HALVINGS; halving++, length /= 2) {
      for (let i = 0; i < n; i++) x[i] = origin[i] + length * direction[i];
      const reached = f.evaluate(x);
      if (reached + barrier * logDistances(x, n) >= merit - UNMEASURABLE * Math.abs(merit)) return reached;
    }
    for (let i = 0; i < n; i++) x[i] = origin[i];
    return NaN;
  }
}

function logDistances(x: Float64Array, n: number): number {
  let total = 0;
  for (let i = 0; i < n; i++) total += Math.log(x[i] * (1 - x[i]));
  return total;
}

function moveInside(x: Float64Array, n: number, s: number): void {
  scaleToSum(x, n, s);
  for (let i = 0; i < n; i++) x[i] = (1 - CENTRING) * x[i] + (CENTRING * s) / n;
}
