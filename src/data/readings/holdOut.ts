import { InputError } from '../../common/inputError';
import { counted } from '../../common/wording';
import { type Readings, sliceTimes } from './readings';
import { requireKnownOrder } from './timeline';

export const DEFAULT_HELD_OUT = 0.25;
const LEAST_EARLY_TIMES = 3;

const MAX_FOLDS = 20;

export interface Fold {
  early: Readings;
  late: Readings;
}

/** Of each fold, unless another is given. The earliest then still has half of the times to learn from. */
export function defaultHeldOut(folds: number): number {
  return Math.min(DEFAULT_HELD_OUT, 0.5 / folds);
}

/** The latest first. Each is tested on the times before those of the last, and learns from all that is earlier. */
export function foldsInTime(readings: Readings, heldOutShare: number, folds: number): Fold[] {
  if (!(Number.isInteger(folds) && folds >= 1 && folds <= MAX_FOLDS))
    throw new InputError(`The number of folds must be a whole number from 1 to ${MAX_FOLDS}, not ${folds}.`);
  if (!(heldOutShare > 0 && heldOutShare < 1))
    throw new InputError(`The held-out share must be a number between 0 and 1, not ${heldOutShare}.`);
  requireKnownOrder(readings.timeline);
  const times = readings.timeline.texts.length;
  const length = Math.max(1, Math.round(heldOutShare * times));
  const cut = Math.max(0, times - folds * length);
  if (cut < LEAST_EARLY_TIMES)
    throw new InputError(`Holding out that much leaves ${counted(cut, 'time')} to estimate from, which is too few.`);
  return Array.from({ length: folds }, (_, k) => {
    const end = times - k * length;
    return { early: sliceTimes(readings, 0, end - length), late: sliceTimes(readings, end - length, end) };
  });
}
