// The paper's problem (6): sensors may be split, 0 ≤ w ≤ 1. Its optimum is a lower bound for every design.
import { InputError } from '../common/inputError';
import { Arena } from '../linalg/arena';
import { dot } from '../linalg/vectors';
import { CappedSimplexMaximiser } from '../optimize/cappedSimplex';
import { DesignCriterion } from '../optimize/designCriterion';
import { snap, tangentGap } from '../optimize/weights';
import { Accuracy } from './accuracy';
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

/** The part of the gap that is left to the steps. The rest is for compression. */
const STEPS_SHARE = 0.25;
/**
 * The credit for missing rows is right to second order, so the steps first do without rows worth this many gaps. They
 * go on with all rows only if that was not enough.
 */
const SPARE_GAPS = [6, 0];
/** Where memory has cut the compression short, the steps need only come within this share of what that leaves open. */
const SHORTFALL_SHARE = 0.1;
/** So few modes are not worth compressing. */
const FEW_MODES = 128;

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
  private accuracy!: Accuracy;
  private lowerBound = -Infinity;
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
      if (!criterion.candidates.spread)
        criterion.truncate(...leadingRows(features, this.size, spare * this.accuracy.aimAt()));
      let step = run.next(true);
      for (; !step.done; step = run.next(), this.steps++) {
        const { value, gap } = step.value;
        const reached = this.relaxedAt(x, value, gap);
        yield reached;
        if (this.isStopped()) return this.settle(x);
        if (
          gap <=
          STEPS_SHARE * Math.max(this.accuracy.aimAt(reached.relaxed), SHORTFALL_SHARE * dot(x, features.missing))
        )
          break;
      }
      if (step.done || spare === 0) break;
      const reached = this.settle(x);
      if (reached.isConverged) return reached;
    }
    return this.settle(x);
  }

  /** Values the weights with all rows. With very exact sensors a tiny weight can matter, and then it stays. */
  private settle(weights: Float64Array): Relaxed {
    const { criterion, features, freeCount, freeSize } = this;
    criterion.truncate(features.matrix.rows, features.missing);
    const valued = (x: Float64Array): Relaxed => {
      const value = criterion.evaluate(x);
      if (Number.isNaN(value)) throw new InputError(BADLY_SCALED);
      return this.relaxedAt(x, value, tangentGap(criterion.gradient, x, freeCount, freeSize));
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
    this.accuracy = new Accuracy(this.problem.criterion, operator, size, checkedSignal(covariance, size, sigma));
    // The trace of a prior weighs the modes unequally, and then a missing row has no simple effect on the value.
    const spread =
      prior && this.problem.criterion === 'A'
        ? arena.matrix(modes, unknowns).load(prior.factor, modes, unknowns)
        : null;
    if (spread || modes <= FEW_MODES) this.features = uncompressed(arena, operator, places);
    else {
      for (this.features of compress(arena, covariance, modes, size, (1 - STEPS_SHARE) * this.accuracy.aimAt())) {
        yield this.features.matrix.rows;
        if (this.isStopped()) break;
      }
    }
    const candidates = { features: this.features.matrix, freeCount, spread, ridge: 1 } as const;
    this.criterion = new DesignCriterion(arena, this.problem.criterion, candidates);
  }

  /** From the concave function, which is maximised, to the criterion, which is minimised. */
  valueOf(value: number): number {
    const { operator, criterion } = this;
    if (this.problem.criterion === 'D') return withoutSensors(operator).D - value;
    return (operator.modes - criterion.whitened.rows - value) / operator.sigma;
  }

  private relaxedAt(x: Float64Array, value: number, gap: number): Relaxed {
    const { problem, criterion, accuracy, steps } = this;
    const relaxed = this.valueOf(value - criterion.credit);
    const rounding = accuracy.roundingAt(relaxed);
    const lowerBound = (this.lowerBound = Math.max(this.lowerBound, this.valueOf(value + gap) - rounding));
    const weights = new Float64Array(placeCount(problem.model));
    this.places.forEach((place, i) => (weights[place] = x[i]));
    const isConverged = (relaxed - lowerBound - rounding) * accuracy.unit <= accuracy.aimAt(relaxed);
    const unmeasured = withoutSensors(this.operator)[problem.criterion];
    return {
      weights,
      relaxed,
      lowerBound,
      unmeasured,
      rank: criterion.whitened.rows,
      steps,
      isConverged,
    };
  }
}
