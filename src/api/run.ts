// Solves a study, or goes on with its search, and saves it again.
import { InputError } from '../common/inputError';
import { choosePoints } from '../interpolation/pointSets';
import { FLAT_DEGREES_REMARK, restoreSets, saveSets, tookDegreesAsFlat } from '../interpolation/savedSets';
import { restorePlacement, savePlacement } from '../inverse/savedPlacement';
import { placementJson } from '../study/exports/placementJson';
import { pointsJson } from '../study/exports/pointsJson';
import { isSameJson } from '../study/json';
import { specOf } from '../study/networkSetup';
import type { StudyOf } from '../study/study';
import { type AnyFile, nameOf, withErrorSource } from './files';
import { type InverseOutput, place } from './inverse';
import { checkKinds, CONTROL_KINDS, FLAG, FUNCTION, LIMIT_KINDS } from './optionKinds';
import type { RunOptions } from './options';
import type { PointsOutput } from './points';
import { solveNetwork, type SolveOutput } from './solve';
import { settingsOf } from './spec';
import {
  inverseProblemOf,
  loadStudy,
  type OpenWriter,
  pointsProblemOf,
  type StudyWriter,
  surveyOfStudy,
  writerOf,
} from './studies';
import { runStoppable, searchControls } from './work';

type RunOutput = SolveOutput | InverseOutput | PointsOutput;

export async function run(file: AnyFile, options: RunOptions, open?: OpenWriter): Promise<RunOutput> {
  checkKinds('run', options, { ...LIMIT_KINDS, ...CONTROL_KINDS, fresh: FLAG, save: FUNCTION });
  const study = await loadStudy(file);
  if (options.fresh && study.workspace === 'network' && study.result?.search.part)
    throw new InputError(`${nameOf(file) ?? 'This'} is a part of a search, which --fresh would turn into the whole.`);
  if (options.fresh) study.result = null;
  const writer = await (open ?? writerOf(options))?.(study);
  return withErrorSource<RunOutput>(nameOf(file), () => {
    if (study.workspace === 'network') return runNetwork(study, options, writer);
    return study.workspace === 'inverse' ? runInverse(study, options, writer) : runPoints(study, options, writer);
  });
}

async function runNetwork(study: StudyOf<'network'>, options: RunOptions, writer?: StudyWriter): Promise<SolveOutput> {
  const [setup, saved] = [specOf(study.setup), study.result?.search];
  const survey = await surveyOfStudy(study.files);
  // A part is meant to be finished, and its scheduler has a limit of its own.
  const { workers = setup.workers, timeLimit = saved?.part ? Infinity : setup.timeLimit } = options;
  const test = study.result && isSameJson(study.result.setup, setup) ? study.result.test : null;
  return solveNetwork(survey, settingsOf({ ...setup, workers, timeLimit }, survey), {
    ...searchControls(options, survey.dataset.labels),
    saved,
    onSave: writer && ((search) => writer.write({ setup, test, search }, search.seconds !== saved?.seconds)),
  });
}

/** The saved result, if it is whole and answers the study as it now stands. */
function finished<Found extends { status: string }>(study: {
  setup: object;
  result: { setup: object; found: Found } | null;
}): Found | null {
  const { setup, result } = study;
  return result && result.found.status !== 'stopped' && isSameJson(result.setup, setup) ? result.found : null;
}

async function runInverse(
  study: StudyOf<'inverse'>,
  options: RunOptions,
  writer?: StudyWriter,
): Promise<InverseOutput> {
  const [{ problem, notes }, saved] = [await inverseProblemOf(study), finished(study)];
  const found = saved ? restorePlacement(problem, saved) : await place(problem, options);
  await writer?.write({ setup: study.setup, found: savePlacement(found) }, !saved);
  return { result: placementJson(problem, found, notes), problem, found };
}

async function runPoints(
  study: StudyOf<'interpolation'>,
  options: RunOptions,
  writer?: StudyWriter,
): Promise<PointsOutput> {
  const [problem, stored] = [await pointsProblemOf(study), finished(study)];
  const isFlat = stored !== null && tookDegreesAsFlat(problem, stored);
  const saved = isFlat ? null : stored;
  const { result: sets, seconds } = saved
    ? { result: restoreSets(problem, saved), seconds: saved.seconds }
    : await runStoppable((isStopped) => choosePoints(problem, isStopped), options);
  await writer?.write({ setup: study.setup, found: saveSets(sets, seconds) }, !saved);
  return { result: pointsJson(problem, sets, seconds, isFlat ? [FLAT_DEGREES_REMARK] : []), problem, sets };
}
