import { InputError } from '../../common/inputError';
import { counted } from '../../common/wording';
import { type Readings, sliceTimes } from './readings';
import { requireKnownOrder } from './timeline';

export const DEFAULT_HELD_OUT = 0.25;
const LEAST_EARLY_TIMES = 3;

export function splitInTime(readings: Readings, heldOutShare: number): { early: Readings; late: Readings } {
  if (!(heldOutShare > 0 && heldOutShare < 1))
    throw new InputError(`The held-out share must be a number between 0 and 1, not ${heldOutShare}.`);
  requireKnownOrder(readings.timeline);
  const times = readings.timeline.texts.length;
  const cut = times - Math.max(1, Math.round(heldOutShare * times));
  if (cut < LEAST_EARLY_TIMES)
    throw new InputError(`Holding out that much leaves ${counted(cut, 'time')} to estimate from, which is too few.`);
  return { early: sliceTimes(readings, 0, cut), late: sliceTimes(readings, cut) };
}
