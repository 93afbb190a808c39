import { InputError } from '../inputError';
import { rootBound } from '../problems/entropy/job';
import { fixesOf, prepareSearch } from '../problems/entropy/prepare';
import { loadDataset } from './input';
import { field, print } from './output';
import { type ProblemOptions, settingsFrom } from './problem';

export function bound(path: string, options: ProblemOptions): void {
  const dataset = loadDataset(path, options);
  const settings = settingsFrom(options, dataset);
  const { job, greedy } = prepareSearch(dataset, settings);
  // The bound of the problem as it was posed, before duplicates are dropped.
  const value = rootBound({ ...job, rootFixes: fixesOf(settings, dataset.labels.length) });
  if (!Number.isFinite(value))
    throw new InputError(`The matrix is too ill-conditioned for the ${job.bound} bound, so try another --bound.`);
  print(options.json, { bound: value, name: job.bound, notes: dataset.notes }, [
    `No ${settings.size} of these ${dataset.labels.length} sites have a log-determinant above ${value.toFixed(6)}.`,
    field('bound', job.bound),
    field('greedy design', greedy.value.toFixed(6)),
  ]);
}
