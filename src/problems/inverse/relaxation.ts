// The paper's problem (6): sensors may be split, 0 ≤ w ≤ 1. Its optimum is a lower bound for every design.
import { InputError } from '../../inputError';
import { Arena } from '../../linalg/arena';
import { dot } from '../../linalg/vectors';
import { CappedSimplexMaximiser, scaleToSum, tangentGap } from '../../optimize/cappedSimplex';
import { DesignCriterion } from '../../optimize/designCriterion';
import { checkedSignal, compress, type Features, leadingRows, signalCovariance, uncompressed } from './compression';
import { BADLY_SCALED } from './limits';
import type { Operator } from './operator';
import { withoutSensors } from './posterior';
import { freePlaces, placeCount, type Problem, sizeOf } from './problem';

export interface Relaxed {
  /** For each place. They sum to the number of sensors. */
  weights: Float64Array;
  /** The relaxed optimum lies between these two. */
  relaxed: number;
  lowerBound: number;
  /** The criterion without sensors. */
  unmeasured: number;
  /** Of the compressed model. */
  rank: number;
  steps: number;
  /** Whether the two are as close as was aimed for. */
  isConverged: boolean;
}

/** The relaxation ends within this gap in the criterion's own units, and within this share of what sensors can tell. */
const ABSOLUTE_GAP = 8e-4;
const RELATIVE_GAP = 3e-4;
/** Finer than this share, more steps only fight rounding. */
const FINEST_GAP = 1e-6;
/** The part of the gap that is left to the steps. The rest is for compression. */
const STEPS_SHARE = 0.25;
/**
 * The credit for missing rows is right to second order, so the steps first do without rows worth this many gaps. They
 * go on with all rows only if that was not enough.
 */
const SPARE_GAPS = [6, 0];
/** A generous multiple of the unit roundoff, for each unit of signal. */
const ROUNDING = 64 * Number.EPSILON;
/** So few modes are not worth compressing. */
const FEW_MODES = 128;
/** An interior method never quite reaches 0 or 1. A weight this close is meant to be there. */
const SNAP = 1e-3;

export class Relaxation {
  /** The free places and then the required ones: the order of the criterion's candidates. */
  readonly places: number[];
  readonly arena = new Arena();
  /** Set once the model is compressed, and left with all of its rows in use. */
  criterion!: DesignCriterion;
  private readonly freeCount: number;
  private readonly size: number;
  private readonly freeSize: number;
  private features!: Features;
  private signal = 0;
  private ceiling = Infinity;
  private steps = 0;

  constructor(
    private readonly problem: Problem,
    private readonly operator: Operator,
    private readonly isStopped: () => boolean,
  ) {
    const free = freePlaces(problem);
    this.places = [...free, ...new Set(problem.required)];
    this.freeCount = free.length;
    this.size = sizeOf(problem);
    this.freeSize = this.size - (this.places.length - free.length);
  }

  /** Yields the rank while it compresses, and then each step. The bound holds wherever it is stopped. */
  *solve(): Generator<number | Relaxed, Relaxed> {
    yield* this.prepare();
    const { criterion, features, freeCount, freeSize, places } = this;
    const x = new Float64Array(places.length).fill(1).fill(freeSize / freeCount, 0, freeCount);
    if (freeSize === 0 || freeSize === freeCount) return this.settle(x);
    const run = new CappedSimplexMaximiser(this.arena, places.length).steps(criterion, x, freeCount, freeSize);
    for (const spare of SPARE_GAPS) {
      if (!criterion.candidates.spread) criterion.truncate(...leadingRows(features, this.size, spare * this.aim()));
      let step = run.next(true);
      for (; !step.done; step = run.next(), this.steps++) {
        const { value, gap } = step.value;
        yield this.standing(x, value, gap);
        if (this.isStopped()) return this.settle(x);
        // Where memory has cut the compression short, steps cannot close what that leaves open.
        if (gap <= STEPS_SHARE * Math.max(this.aim(value), 0.1 * this.missingAt(x))) break;
      }
      if (step.done || spare === 0) break;
      const reached = this.settle(x);
      if (reached.isConverged) return reached;
    }
    return this.settle(x);
  }

  private missingAt(weights: Float64Array): number {
    return dot(weights, this.features.missing);
  }

  /** Values the weights with all rows. With very exact sensors a tiny weight can matter, and then it stays. */
  private settle(weights: Float64Array): Relaxed {
    const { criterion, features, freeCount, freeSize } = this;
    criterion.truncate(features.matrix.rows, features.missing);
    const valued = (x: Float64Array): Relaxed => {
      const value = criterion.evaluate(x);
      if (Number.isNaN(value)) throw new InputError(BADLY_SCALED);
      return this.standing(x, value, tangentGap(criterion.gradient, x, freeCount, freeSize));
    };
    const x = weights.slice();
    snap(x.subarray(0, freeCount), freeSize);
    const snapped = valued(x);
    return snapped.isConverged || this.isStopped() ? snapped : valued(weights);
  }

  private *prepare(): Generator<number> {
    const { arena, operator, places, size, freeCount } = this;
    const { modes, prior, unknowns, sigma } = operator;
    const covariance = signalCovariance(arena, operator, places);
    this.signal = checkedSignal(covariance, size, sigma);
    // The trace of a prior weighs the modes unequally, and then a missing row has no simple price.
    const spread =
      prior && this.problem.criterion === 'A'
        ? arena.matrix(modes, unknowns).load(prior.factor, modes, unknowns)
        : null;
    if (spread || modes <= FEW_MODES) this.features = uncompressed(arena, operator, places);
    else {
      for (this.features of compress(arena, covariance, modes, size, (1 - STEPS_SHARE) * this.aim())) {
        yield this.features.matrix.rows;
        if (this.isStopped()) break;
      }
    }
    const candidates = { features: this.features.matrix, freeCount, spread, ridge: 1 } as const;
    this.criterion = new DesignCriterion(arena, this.problem.criterion, candidates);
  }

  /** The gap to aim at, in the units of the concave function, which has this value. */
  private aim(value?: number): number {
    const isA = this.problem.criterion === 'A';
    const told = Math.log1p(this.signal);
    let [scale, magnitude] = [told, told];
    if (isA && value !== undefined) {
      const left = this.valueOf(value - this.criterion.credit) * this.operator.sigma;
      scale = this.criterion.candidates.spread ? left * Math.min(1, told) : Math.min(left, told);
      magnitude = this.criterion.candidates.spread ? scale : Math.min(left, this.operator.modes - left);
    }
    const wanted = Math.min(ABSOLUTE_GAP * this.unit, RELATIVE_GAP * scale);
    const size = value === undefined ? withoutSensors(this.operator)[this.problem.criterion] : this.valueOf(value);
    return Math.max(wanted, FINEST_GAP * magnitude, this.roundingAt(size) * this.unit);
  }

  /** From the concave function, which is maximised, to the criterion, which is minimised. */
  valueOf(value: number): number {
    const { operator, criterion } = this;
    if (this.problem.criterion === 'D') return withoutSensors(operator).D - value;
    return (operator.modes - criterion.whitened.rows - value) / operator.sigma;
  }

  /** What turns a difference in the criterion into one in the concave function. */
  private get unit(): number {
    return this.problem.criterion === 'A' ? this.operator.sigma : 1;
  }

  /** How far rounding can move a value of this size: through the signal, and through the long sums. */
  private roundingAt(value: number): number {
    const { signal, operator } = this;
    const terms = this.size + operator.unknowns;
    if (this.problem.criterion === 'D') return ROUNDING * (signal + terms + Math.abs(value));
    return (
      ROUNDING * (signal * (operator.prior ? value : Math.min(value, 1 / operator.sigma)) + (1 + terms / 16) * value)
    );
  }

  private standing(x: Float64Array, value: number, gap: number): Relaxed {
    const { problem, criterion, steps } = this;
    const relaxed = this.valueOf(value - criterion.credit);
    const rounding = this.roundingAt(relaxed);
    this.ceiling = Math.min(this.ceiling, rounding - this.valueOf(value + gap));
    const weights = new Float64Array(placeCount(problem.model));
    this.places.forEach((place, i) => (weights[place] = x[i]));
    const isConverged = (relaxed + this.ceiling - rounding) * this.unit <= this.aim(value);
    const unmeasured = withoutSensors(this.operator)[problem.criterion];
    return {
      weights,
      relaxed,
      lowerBound: -this.ceiling,
      unmeasured,
      rank: criterion.whitened.rows,
      steps,
      isConverged,
    };
  }
}

/** Moves weights that are nearly 0 or 1 there, and shares the difference among the others. */
function snap(x: Float64Array, size: number): void {
  const [low, high] = [size, x.length - size].map((count) => Math.min(SNAP, (10 * SNAP * count) / x.length));
  const snapped = x.map((weight) => (weight < low ? 0 : weight > 1 - high ? 1 : weight));
  const split = [...snapped.keys()].filter((i) => snapped[i] > 0 && snapped[i] < 1);
  const wanted = size - snapped.filter((weight) => weight === 1).length;
  if (wanted < 0 || wanted > split.length) return;
  const others = Float64Array.from(split, (i) => snapped[i]);
  scaleToSum(others, others.length, wanted);
  split.forEach((i, k) => (snapped[i] = others[k]));
  x.set(snapped);
}
