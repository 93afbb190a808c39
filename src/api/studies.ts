// From the text of a study to the problem that it poses, and back.
import { InputError } from '../common/inputError';
import type { Content } from '../data/content';
import { MODEL_READERS, type ModelFiles, type ModelRole } from '../data/inverse/modelFiles';
import type { DataOptions, Layout } from '../data/options';
import { readStoredFiles } from '../data/readFile';
import type { SiteTable } from '../data/tables/siteTable';
import type { Problem as PointsProblem } from '../interpolation/problem';
import type { Problem as InverseProblem } from '../inverse/problem';
import type { Network } from '../network/network';
import { isSameNetwork } from '../network/saved/identity';
import { bytesOfGroup, groupOf } from '../study/fileGroup';
import { setupOf as pointsSetupOf } from '../study/interpolationSetup';
import { setupOf as inverseSetupOf, matchedOf } from '../study/inverseSetup';
import { isSameJson } from '../study/json';
import { readStudy } from '../study/readStudy';
import type { SavedStudy, StudyFile, StudyFiles, StudyOf } from '../study/study';
import { checkStudySize, packFiles, sourcesOf, studyText } from '../study/studyFile';
import { type AnyFile, bytesOf, nameOf, withErrorSource } from './files';
import type { SaveOptions } from './options';
import { type LoadedSurvey, surveyOf } from './read';

export interface StudyWriter {
  /** The study that is there to go on with. */
  earlier: SavedStudy | null;
  /** `isNew` is false for a result that was only read. */
  write(result: SavedStudy['result'], isNew: boolean): unknown;
}

/** Called before any work is done. The command line writes to a file, and the API to the caller's function. */
export type OpenWriter = (study: SavedStudy) => Promise<StudyWriter>;

export function writerOf({ save, resume }: SaveOptions & { resume?: AnyFile }): OpenWriter | null {
  if (!save && resume === undefined) return null;
  return async (study) => {
    const earlier = resume === undefined ? null : await loadStudy(resume, 'resume');
    if (earlier && earlier.workspace !== study.workspace)
      throw new InputError('resume: This is not the study of a network.');
    const files = await packFiles(study.files);
    return { earlier, write: (result) => save?.(studyText({ ...study, result } as SavedStudy, files)) };
  };
}

export function loadStudy(file: AnyFile, fallbackName: string | null = null): Promise<SavedStudy> {
  return withErrorSource(nameOf(file) ?? fallbackName, async () =>
    readStudy(new TextDecoder().decode(await bytesOf(file, checkStudySize))),
  );
}

function read<T>(
  { name, blob, options }: StudyFile,
  reader: (bytes: Uint8Array, options: DataOptions) => Promise<T>,
): Promise<T> {
  return withErrorSource(name, async () => reader(new Uint8Array(await blob.arrayBuffer()), options), null);
}

export async function surveyOfStudy(files: StudyFiles): Promise<LoadedSurvey> {
  const readRole = (role: string, layout?: Layout): Promise<Content> => {
    const group = groupOf(files, role);
    const work = async (): Promise<Content> =>
      readStoredFiles(await bytesOfGroup(group), { ...group.options, ...(layout && { layout }) });
    return withErrorSource(group.others ? null : group.name, work, null);
  };
  const content = await readRole('main');
  const sites =
    'sites' in files ? { name: files.sites.name, table: (await readRole('sites', 'sites')) as SiteTable } : null;
  return surveyOf({ name: files.main.name, content, sites, options: files.main.options, studyFiles: () => files });
}

/** Whether the files of a saved search give exactly this network, which was read from `current`. */
export async function givesNetwork(saved: StudyFiles, current: StudyFiles, network: Network): Promise<boolean> {
  const [before, now] = await Promise.all([saved, current].map(packFiles));
  if (isSameJson(sourcesOf(before), sourcesOf(now))) return true;
  return surveyOfStudy(saved).then(
    ({ dataset }) => isSameNetwork(dataset, network),
    () => false,
  );
}

function posed<Problem>(
  { problem, fault }: { problem: Problem | null; fault: { message: string } | null },
  lacking: string,
): Problem {
  if (fault || !problem) throw new InputError(fault?.message ?? `The study has no ${lacking} yet.`);
  return problem;
}

export async function inverseProblemOf({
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

export async function pointsProblemOf({ files, setup }: StudyOf<'interpolation'>): Promise<PointsProblem> {
  const own = 'candidates' in files ? await read(files.candidates, MODEL_READERS.places) : null;
  return posed(pointsSetupOf({ ...setup, own }), 'candidates');
}
