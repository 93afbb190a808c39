import { InputError } from '../inputError';
import { rootBound } from '../problems/job';
import { fixesOf, highsFor, prepareSearch } from '../problems/entropy/prepare';
import { loadSurvey } from './input';
import { field, print } from './output';
import { type ProblemOptions, settingsFrom } from './problem';

export async function bound(path: string, options: ProblemOptions): Promise<void> {
  const survey = await loadSurvey(path, options);
  const { dataset } = survey;
  const settings = await settingsFrom(options, survey);
  const { job, greedy } = prepareSearch(dataset, settings, await highsFor(settings));
  // The bound of the problem as it was posed, before duplicates are dropped.
  const hasTargets = settings.targets.length > 0;
  const value = rootBound(hasTargets ? job : { ...job, rootFixes: fixesOf(settings, dataset.labels.length) });
  if (!Number.isFinite(value))
    throw new InputError(`The matrix is too ill-conditioned for the ${job.bound} bound, so try another --bound.`);
  print(options.json, { bound: value, name: job.bound, notes: survey.notes }, [
    `No ${settings.size} of these ${dataset.labels.length - settings.targets.length} sites have a ${hasTargets ? 'value' : 'log-determinant'} above ${value.toFixed(6)}.`,
    field('bound', job.bound),
    field('greedy design', greedy.value.toFixed(6)),
  ]);
}
