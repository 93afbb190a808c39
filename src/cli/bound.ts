import { InputError } from '../common/inputError';
import { asTold } from '../network/goals/aim';
import { namedRootBound } from '../network/job';
import { fixesOf, highsFor, prepareSearch } from '../network/prepare';
import { loadSurvey } from './input';
import { field, print } from './output';
import { type ProblemOptions, settingsFrom } from './problem';

export async function bound(path: string, options: ProblemOptions): Promise<void> {
  const survey = await loadSurvey(path, options);
  const { dataset } = survey;
  const settings = await settingsFrom(options, survey);
  const { job, greedy, notes } = prepareSearch(dataset, settings, await highsFor(settings));
  // The bound of the problem as it was posed, before duplicates are dropped.
  const hasTargets = settings.targets.length > 0;
  const { name, value } = namedRootBound(
    hasTargets ? job : { ...job, rootFixes: fixesOf(settings, dataset.labels.length) },
  );
  if (!Number.isFinite(value))
    throw new InputError(`The matrix is too ill-conditioned for the ${name} bound, so try another --bound.`);
  const [told, sites] = [asTold(value, settings), dataset.labels.length - settings.targets.length];
  const subject = settings.anySize
    ? `No choice of these ${sites} sites has`
    : `No ${settings.size} of these ${sites} sites have`;
  print(options.json, { bound: told, name, notes: [...survey.notes, ...notes] }, [
    `${subject} a ${hasTargets ? 'value' : 'log-determinant'} ${settings.minimize ? 'below' : 'above'} ${told.toFixed(6)}.`,
    field('bound', name),
    field('greedy design', asTold(greedy.value, settings).toFixed(6)),
  ]);
}
