// From a study to the problem that it poses.
import { availableParallelism } from 'node:os';
import { MODEL_READERS, type ModelFiles, type ModelRole } from '../data/inverse/modelFiles';
import type { DataOptions } from '../data/options';
import { readFile, readSites } from '../data/readFile';
import { InputError } from '../common/inputError';
import type { Settings } from '../network/settings';
import type { Problem as PointsProblem } from '../interpolation/problem';
import type { Problem as InverseProblem } from '../inverse/problem';
import { setupOf as pointsSetupOf } from '../study/interpolationSetup';
import { setupOf as inverseSetupOf, matchedOf } from '../study/inverseSetup';
import { restoreQuestion } from '../study/networkSetup';
import type { Question } from '../study/schema/network';
import type { Network } from '../network/faults';
import { isSameNetwork } from '../network/saved/identity';
import { isSameJson } from '../study/json';
import type { StudyFile, StudyFiles, StudyOf } from '../study/study';
import { packFiles, sourcesOf } from '../study/studyFile';
import { withErrorSource, type LoadedSurvey, surveyOf } from './input';
import { sitesOf } from './rules';

/** No flag can answer a question about a file in a study. */
function read<T>(
  { name, blob, options }: StudyFile,
  reader: (bytes: Uint8Array, options: DataOptions) => Promise<T>,
): Promise<T> {
  return withErrorSource(
    name,
    async () => reader(new Uint8Array(await blob.arrayBuffer()), options),
    () => '',
  );
}

async function readSurvey(files: StudyFiles): Promise<LoadedSurvey> {
  const content = await read(files.main, readFile);
  const sites = 'sites' in files ? await read(files.sites, readSites) : null;
  return surveyOf(files.main.name, { content, sites }, files.main.options);
}

/** Whether the files of a saved search give exactly this network, which was read from `current`. */
export async function givesNetwork(saved: StudyFiles, current: StudyFiles, network: Network): Promise<boolean> {
  const [before, now] = await Promise.all([saved, current].map(packFiles));
  if (isSameJson(sourcesOf(before), sourcesOf(now))) return true;
  return readSurvey(saved).then(
    ({ dataset }) => isSameNetwork(dataset, network),
    () => false,
  );
}

export async function networkOf(
  { files }: StudyOf<'network'>,
  question: Question,
): Promise<{ survey: LoadedSurvey; settings: Settings }> {
  const survey = await readSurvey(files);
  const { settings } = restoreQuestion(question, survey.dataset.labels, sitesOf(survey), availableParallelism());
  return { survey, settings };
}

function posed<Problem>(
  { problem, fault }: { problem: Problem | null; fault: { message: string } | null },
  lacking: string,
): Problem {
  if (fault || !problem) throw new InputError(fault?.message ?? `The study has no ${lacking} yet.`);
  return problem;
}

export async function inverseOf({
  files,
  setup,
}: StudyOf<'inverse'>): Promise<{ problem: InverseProblem; notes: string[] }> {
  const contents: Partial<ModelFiles> = {};
  for (const [role, file] of Object.entries(files))
    Object.assign(contents, { [role]: await read<unknown>(file, MODEL_READERS[role as ModelRole]) });
  const settings = { ...setup, ...matchedOf(contents) };
  const notes = setup.kind === 'matrix' ? (settings.matched?.notes ?? []) : [];
  return { problem: posed(inverseSetupOf(settings), 'forward matrix'), notes };
}

export async function pointsOf({ files, setup }: StudyOf<'interpolation'>): Promise<PointsProblem> {
  const own = 'candidates' in files ? (await read(files.candidates, MODEL_READERS.places)).coordinates : null;
  return posed(pointsSetupOf({ ...setup, own }), 'candidates');
}
