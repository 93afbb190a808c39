import { availableParallelism } from 'node:os';
import { parse } from 'node:path';
import type { SavedSearch } from '../network/saved/savedSearch';
import { saveQuestion } from '../study/networkSetup';
import type { StudyOf } from '../study/study';
import { filesAsStudy, loadSurvey } from './input';
import { type ProblemOptions, settingsFrom } from './problem';
import { specsFrom } from './rules';
import { solveNetwork } from './solveNetwork';
import { StudyWriter } from './studyOnDisk';
import { givesNetwork } from './studyProblem';

export type SolveOptions = ProblemOptions & { save?: string };

export async function solve(path: string, options: SolveOptions, workerEntry: URL): Promise<void> {
  const survey = await loadSurvey(path, options);
  const settings = await settingsFrom(options, survey);
  const task = { survey, settings, workerEntry, json: options.json };
  if (options.save === undefined) return solveNetwork(task);

  const asked = { settings, specs: await specsFrom(options), edits: new Map() };
  const setup = saveQuestion(asked, survey.dataset.labels, availableParallelism());
  const study: StudyOf<'network'> = {
    workspace: 'network',
    name: parse(path).name,
    files: filesAsStudy(path, options),
    setup: { ...setup, ownDesign: [], draw: null },
    result: null,
  };
  const writer = await StudyWriter.at(options.save, study);
  // The same command, given again, goes on where it was stopped.
  const earlier = writer.earlier?.study;
  const saved = earlier?.workspace === 'network' ? earlier.result?.search : undefined;
  const isOfOtherData = saved && earlier && !(await givesNetwork(earlier.files, study.files, survey.dataset));
  const keeping = { path: options.save, keep: (search: SavedSearch) => writer.keep({ setup, test: null, search }) };
  return solveNetwork({ ...task, saved, isOfOtherData, keeping });
}
