// How close a relaxation should get to its bound, and how close it can.
import type { Criterion } from '../optimize/designCriterion';
import type { Operator } from './operator';
import { withoutSensors } from './posterior';

/** The relaxation ends within this gap in the criterion's own units, and within this share of what sensors can tell. */
const ABSOLUTE_GAP = 8e-4;
const RELATIVE_GAP = 3e-4;
/** Finer than this share, more steps only fight rounding. */
const FINEST_GAP = 1e-6;
/** A generous multiple of the unit roundoff, for each unit of signal. */
const ROUNDING = 64 * Number.EPSILON;

export class Accuracy {
  /** For A, σ turns a difference in the criterion into one in the concave function. */
  readonly unit: number;
  private readonly unmeasured: number;

  /** `signal` is the most that `size` sensors can see, over their noise. */
  constructor(
    private readonly criterion: Criterion,
    private readonly operator: Operator,
    private readonly size: number,
    private readonly signal: number,
  ) {
    this.unit = criterion === 'A' ? operator.sigma : 1;
    this.unmeasured = withoutSensors(operator)[criterion];
  }

  /** The gap to aim at, in the units of the concave function, once the criterion has this value. */
  aimAt(value: number = this.unmeasured): number {
    const { criterion, operator, unit } = this;
    const told = Math.log1p(this.signal);
    let [scale, magnitude] = [told, told];
    // Good sensors leave little of A, and then that little sets the scale.
    if (criterion === 'A') {
      const left = value * unit;
      scale = operator.prior ? left * Math.min(1, told) : Math.min(left, told);
      magnitude = operator.prior ? scale : Math.min(left, operator.modes - left);
    }
    const wanted = Math.min(ABSOLUTE_GAP * unit, RELATIVE_GAP * scale);
    return Math.max(wanted, FINEST_GAP * magnitude, this.roundingAt(value) * unit);
  }

  /** How far rounding can move a value of the criterion: through the signal, and through the long sums. */
  roundingAt(value: number): number {
    const { signal, operator } = this;
    const terms = this.size + operator.unknowns;
    if (this.criterion === 'D') return ROUNDING * (signal + terms + Math.abs(value));
    const exposed = operator.prior ? value : Math.min(value, 1 / operator.sigma);
    return ROUNDING * (signal * exposed + (1 + terms / 16) * value);
  }
}
