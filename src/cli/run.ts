// `vantage run`: solves a study, or goes on with its search, and saves it again.
import { InputError } from '../common/inputError';
import { choosePoints } from '../interpolation/pointSets';
import { restoreSets, saveSets } from '../interpolation/savedSets';
import { placeSensors } from '../inverse/placement';
import { restorePlacement, savePlacement, type TimedPlacement } from '../inverse/savedPlacement';
import type { SavedSearch } from '../network/saved/savedSearch';
import { questionAlone } from '../study/networkSetup';
import { isSameJson } from '../study/json';
import type { ResultOf, StudyOf, Workspace } from '../study/study';
import { withErrorSource } from './input';
import { timed } from './interruptible';
import { printPlacement } from './inverse';
import { printSets } from './points';
import { solveNetwork } from './solveNetwork';
import { loadStudy, StudyWriter } from './studyOnDisk';
import { inverseOf, networkOf, pointsOf } from './studyProblem';

export interface RunOptions {
  json?: boolean;
  /** Where to save, if not in the study itself. False for nowhere. */
  save?: string | false;
  fresh?: boolean;
  timeLimit?: number;
  workers?: number;
}

/** Writes a result where it belongs. One that was only read need not be written back. */
interface Keeping<W extends Workspace> {
  path: string;
  keep: (result: ResultOf<W>, isNew: boolean) => void;
}

export async function run(path: string, options: RunOptions, workerEntry: URL): Promise<void> {
  const study = await loadStudy(path);
  if (options.fresh && study.workspace === 'network' && study.result?.search.part)
    throw new InputError(`${path} is a part of a search, which --fresh would turn into the whole.`);
  if (options.fresh) study.result = null;
  const target = options.save === false ? null : (options.save ?? path);
  const writer = target === null ? null : await StudyWriter.at<Workspace>(target, study);
  const keeping: Keeping<Workspace> = {
    path: target ?? path,
    keep: (result, isNew) => (isNew || target !== path) && writer?.keep(result),
  };
  await withErrorSource(path, () => {
    if (study.workspace === 'network') return runNetwork(study, keeping, options, workerEntry);
    return study.workspace === 'inverse' ? runInverse(study, keeping, options) : runPoints(study, keeping, options);
  });
}

async function runNetwork(
  study: StudyOf<'network'>,
  { path, keep }: Keeping<'network'>,
  options: RunOptions,
  workerEntry: URL,
): Promise<void> {
  const setup = questionAlone(study.setup);
  const { survey, settings } = await networkOf(study, setup);
  const saved = study.result?.search;
  // A part is meant to be finished, and its scheduler has a limit of its own.
  const { workers = settings.workers, timeLimit = saved?.part ? Infinity : settings.timeLimit } = options;
  const test = study.result && isSameJson(study.result.setup, setup) ? study.result.test : null;
  const keepSearch = (search: SavedSearch): void => keep({ setup, test, search }, search.seconds !== saved?.seconds);
  await solveNetwork({
    ...{ survey, workerEntry, saved, json: options.json },
    settings: { ...settings, workers, timeLimit },
    keeping: options.save === false ? undefined : { path, keep: keepSearch },
  });
}

/** The saved result, if it is whole and answers the study as it now stands. */
function finished<Found extends { status: string }>({
  setup,
  result,
}: {
  setup: object;
  result: { setup: object; found: Found } | null;
}): Found | null {
  return result && result.found.status !== 'stopped' && isSameJson(result.setup, setup) ? result.found : null;
}

async function runInverse(study: StudyOf<'inverse'>, { keep }: Keeping<'inverse'>, options: RunOptions): Promise<void> {
  const [{ problem, notes }, saved] = [await inverseOf(study), finished(study)];
  const solve = async (): Promise<TimedPlacement> => {
    const { result, seconds } = await timed((isStopped) => placeSensors(problem, isStopped), options);
    return { placement: result, seconds, proof: null };
  };
  const found = saved ? restorePlacement(problem, saved) : await solve();
  keep({ setup: study.setup, found: savePlacement(found) }, !saved);
  printPlacement(problem, found, notes, options.json);
}

async function runPoints(
  study: StudyOf<'interpolation'>,
  { keep }: Keeping<'interpolation'>,
  options: RunOptions,
): Promise<void> {
  const [problem, saved] = [await pointsOf(study), finished(study)];
  const { result: sets, seconds } = saved
    ? { result: restoreSets(problem, saved), seconds: saved.seconds }
    : await timed((isStopped) => choosePoints(problem, isStopped), options);
  keep({ setup: study.setup, found: saveSets(sets, seconds) }, !saved);
  printSets(sets, seconds, [], options.json);
}
