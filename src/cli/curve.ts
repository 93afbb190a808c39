import { InputError } from '../common/inputError';
import { highsFor } from '../network/prepare';
import { milestoneSentence, sizeCurve } from '../network/worth/sizeCurve';
import { percent } from '../common/wording';
import { loadSurvey } from './input';
import { columns, print } from './output';
import { type ProblemOptions, settingsFrom } from './problem';

export async function curve(path: string, options: Omit<ProblemOptions, 'size'> & { maxSize: number }): Promise<void> {
  if (!(Number.isInteger(options.maxSize) && options.maxSize >= 1))
    throw new InputError(`The largest size must be a whole number of at least 1, not ${options.maxSize}.`);
  const survey = await loadSurvey(path, options);
  const settings = await settingsFrom({ ...options, size: 1 }, survey);
  const points = [...sizeCurve(survey.dataset, settings, options.maxSize, await highsFor(settings))].at(-1) ?? [];
  print(
    options.json,
    {
      points: points.map(({ size, value, bound, explained }) => ({ size, value, bound, explained })),
      notes: survey.notes,
    },
    [
      milestoneSentence(points, settings),
      ...columns([
        ['sites', 'explained', settings.targets.length > 0 ? 'value' : 'log-determinant', 'bound'],
        ...points.map(({ size, explained, value, bound }) => [
          String(size),
          percent(explained),
          value.toFixed(4),
          bound.toFixed(4),
        ]),
      ]),
    ],
  );
}
