import type { Arena } from '../linalg/arena';
import { cholesky, solveFactored } from '../linalg/kernels';
import type { Block, Matrix } from '../linalg/matrix';

/** A concave function, with derivatives at the point where it was last evaluated. */
export interface ConcaveFunction {
  /** NaN outside the domain. */
  evaluate(x: Float64Array): number;
  readonly gradient: Float64Array;
  /** Minus the Hessian, in a matrix of the maximiser's arena that it may overwrite. */
  curvature(): Matrix;
}

export interface Goal {
  /** Stop once the tangent plane proves the maximum to lie within this of the current value. */
  gap: number;
  /** Stop once the tangent plane proves the maximum to be at most this. */
  cutoff: number;
}

const MAX_STEPS = 60;
const MAX_HALVINGS = 12;
/** How much of the way to the boundary a step may go. */
const BOUNDARY_SHARE = 0.99;
/** A warm start is moved this far towards the centre, since interior steps stall near the boundary. */
const CENTRING = 0.02;
/** The barrier's weight as a share of the mean complementarity. */
const BARRIER_SHARE = 0.1;

/** Maximises a concave function over 0 ≤ x ≤ 1, Σx = s by a primal-dual interior-point method. */
export class CappedSimplexMaximiser {
  /** The multipliers of x ≥ 0 and of x ≤ 1. */
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly origin: Float64Array;
  private readonly sorted: Float64Array;
  private readonly direction: Block;
  private readonly correction: Block;
  private n = 0;

  constructor(arena: Arena, capacity: number) {
    this.lower = new Float64Array(capacity);
    this.upper = new Float64Array(capacity);
    this.origin = new Float64Array(capacity);
    this.sorted = new Float64Array(capacity);
    this.direction = arena.vector(capacity);
    this.correction = arena.vector(capacity);
  }

  /** Improves the first `n` entries of `x`, for 0 < s < n. Returns the value there, where `f` was last evaluated. */
  maximise(f: ConcaveFunction, x: Float64Array, n: number, s: number, goal: Goal): number {
    this.n = n;
    moveInside(x, n, s);
    let value = f.evaluate(x);
    for (let step = 0; step < MAX_STEPS && !Number.isNaN(value); step++) {
      const gap = this.tangentGap(f.gradient, x, s);
      if (gap <= goal.gap || value + gap <= goal.cutoff) break;
      if (step === 0) this.startMultipliers(x, gap / (2 * n));
      const barrier = BARRIER_SHARE * this.meanComplementarity(x);
      if (!this.findDirection(f, x, barrier)) break;
      this.moveMultipliers(x, barrier);
      const reached = this.searchLine(f, x, value, barrier);
      if (Number.isNaN(reached)) return f.evaluate(x);
      value = reached;
    }
    return value;
  }

  /** How far the tangent plane rises above f(x) on the feasible set. */
  private tangentGap(gradient: Float64Array, x: Float64Array, s: number): number {
    const { n, sorted } = this;
    let gap = 0;
    for (let i = 0; i < n; i++) {
      sorted[i] = gradient[i];
      gap -= gradient[i] * x[i];
    }
    sorted.subarray(0, n).sort();
    for (let i = n - s; i < n; i++) gap += sorted[i];
    return gap;
  }

  private startMultipliers(x: Float64Array, complementarity: number): void {
    for (let i = 0; i < this.n; i++) {
      this.lower[i] = complementarity / x[i];
      this.upper[i] = complementarity / (1 - x[i]);
    }
  }

  private meanComplementarity(x: Float64Array): number {
    let sum = 0;
    for (let i = 0; i < this.n; i++) sum += this.lower[i] * x[i] + this.upper[i] * (1 - x[i]);
    return sum / (2 * this.n);
  }

  /** The Newton direction of the barrier problem, with Σx held. */
  private findDirection(f: ConcaveFunction, x: Float64Array, barrier: number): boolean {
    const { n, lower, upper } = this;
    const system = f.curvature();
    const direction = this.direction.data;
    const correction = this.correction.data;
    for (let i = 0; i < n; i++) {
      system.addToDiagonal(i, lower[i] / x[i] + upper[i] / (1 - x[i]));
      direction[i] = f.gradient[i] + barrier / x[i] - barrier / (1 - x[i]);
      correction[i] = 1;
    }
    if (!cholesky(system)) return false;
    solveFactored(this.direction, system);
    solveFactored(this.correction, system);
    const multiplier = sum(direction, n) / sum(correction, n);
    for (let i = 0; i < n; i++) direction[i] -= multiplier * correction[i];
    return true;
  }

  private moveMultipliers(x: Float64Array, barrier: number): void {
    const { n, lower, upper } = this;
    const direction = this.direction.data;
    const least = 1 - BOUNDARY_SHARE;
    for (let i = 0; i < n; i++) {
      lower[i] = Math.max((barrier - lower[i] * direction[i]) / x[i], least * lower[i]);
      upper[i] = Math.max((barrier + upper[i] * direction[i]) / (1 - x[i]), least * upper[i]);
    }
  }

  /** Moves x to a point that is no worse for the barrier problem. NaN, with x as it was, if there is none. */
  private searchLine(f: ConcaveFunction, x: Float64Array, value: number, barrier: number): number {
    const { n, origin } = this;
    const direction = this.direction.data;
    const merit = value + barrier * logDistances(x, n);
    let length = 1;
    for (let i = 0; i < n; i++) {
      origin[i] = x[i];
      length = Math.min(length, (BOUNDARY_SHARE * (direction[i] > 0 ? 1 - x[i] : x[i])) / Math.abs(direction[i]));
    }
    for (let halving = 0; halving < MAX_HALVINGS; halving++, length /= 2) {
      for (let i = 0; i < n; i++) x[i] = origin[i] + length * direction[i];
      const reached = f.evaluate(x);
      if (reached + barrier * logDistances(x, n) >= merit) return reached;
    }
    for (let i = 0; i < n; i++) x[i] = origin[i];
    return NaN;
  }
}

function sum(values: Float64Array, n: number): number {
  let total = 0;
  for (let i = 0; i < n; i++) total += values[i];
  return total;
}

function logDistances(x: Float64Array, n: number): number {
  let total = 0;
  for (let i = 0; i < n; i++) total += Math.log(x[i] * (1 - x[i]));
  return total;
}

/** Makes any x in the unit box sum to s, strictly inside the box. */
function moveInside(x: Float64Array, n: number, s: number): void {
  const total = sum(x, n);
  for (let i = 0; i < n; i++) {
    const scaled = total > s ? (x[i] * s) / total : 1 - ((1 - x[i]) * (n - s)) / (n - total);
    x[i] = (1 - CENTRING) * scaled + (CENTRING * s) / n;
  }
}
