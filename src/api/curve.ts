import { InputError } from '../common/inputError';
import { highsFor } from '../network/prepare';
import type { Settings } from '../network/settings';
import { type CurvePoint, DEFAULT_LARGEST_SIZE, sizeCurve } from '../network/worth/sizeCurve';
import { checkKinds, CONTROL_KINDS, NUMBER } from './optionKinds';
import type { CurveOptions } from './options';
import { loadSurvey, type AnyInput } from './read';
import { RULE_KINDS, settingsFrom } from './spec';
import { runStoppable } from './work';

export interface CurveResult {
  /** For each size, a good design's value and explained share, and a bound on all designs. */
  points: { size: number; value: number; bound: number; explained: number }[];
  notes: string[];
}

export interface CurveOutput {
  result: CurveResult;
  settings: Settings;
}

const STOPPED_NOTE = 'The curve was stopped, so it may lack sizes, and its bounds are true but may be loose.';

export async function curve(input: AnyInput, options: CurveOptions): Promise<CurveOutput> {
  checkKinds('curve', options, { ...RULE_KINDS, ...CONTROL_KINDS, maxSize: NUMBER });
  const { maxSize = DEFAULT_LARGEST_SIZE } = options;
  if (!(Number.isInteger(maxSize) && maxSize >= 1))
    throw new InputError(`The largest size must be a whole number of at least 1, not ${maxSize}.`);
  const survey = await loadSurvey(input, options);
  const settings = await settingsFrom({ ...options, size: 1 }, survey);
  const steps = sizeCurve(survey.dataset, settings, maxSize, await highsFor(settings));
  const { result: found } = await runStoppable(function* (isStopped) {
    let points: CurvePoint[] = [];
    for (points of steps) {
      yield { activity: points[0].isTight ? 'Tightening the bounds' : 'Finding a design of each size' };
      if (isStopped()) break;
    }
    return points;
  }, options);
  const points = found.map(({ size, value, bound, explained }) => ({ size, value, bound, explained }));
  const notes = [...survey.notes, ...(found.every(({ isTight }) => isTight) ? [] : [STOPPED_NOTE])];
  return { result: { points, notes }, settings };
}
