import { InputError } from '../common/inputError';
import { rootBound } from '../network/job';
import { highsFor, prepareSearch } from '../network/prepare';
import type { Settings } from '../network/settings';
import { checkKinds, CONTROL_KINDS } from './optionKinds';
import type { BoundOptions } from './options';
import { loadSurvey, type AnyInput } from './read';
import { PROBLEM_KINDS, RULE_KINDS, settingsFrom } from './spec';
import { abortingReporter } from './work';

export interface BoundResult {
  /** No design is better. */
  bound: number;
  /** Of the bound that gave it. */
  name: string;
  notes: string[];
}

export interface BoundOutput {
  result: BoundResult;
  settings: Settings;
  siteCount: number;
  greedyValue: number;
}

export async function bound(input: AnyInput, options: BoundOptions): Promise<BoundOutput> {
  checkKinds('bound', options, { ...PROBLEM_KINDS, ...RULE_KINDS, ...CONTROL_KINDS });
  const report = abortingReporter(options);
  const survey = await loadSurvey(input, options, report);
  const settings = await settingsFrom(options, survey);
  const { job, solver, askedFixes, greedy, notes } = prepareSearch(survey.dataset, settings, await highsFor(settings));
  report('Bounding');
  const { name, bound: objective } = rootBound({ ...job, rootFixes: askedFixes });
  if (!Number.isFinite(objective))
    throw new InputError(`The matrix is too ill-conditioned for the ${name} bound, so try another --bound.`);
  return {
    result: { bound: solver.toValue(objective), name, notes: [...survey.notes, ...notes] },
    settings,
    siteCount: survey.dataset.labels.length - settings.targets.length,
    greedyValue: solver.toValue(greedy.value),
  };
}
