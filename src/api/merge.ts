import { InputError } from '../common/inputError';
import { counted, shortList } from '../common/wording';
import { highsFor } from '../network/prepare';
import { type Merged, mergeSearches } from '../network/saved/parts';
import { OTHER_PROBLEM, type SavedSearch } from '../network/saved/savedSearch';
import { SearchState } from '../network/searchState';
import type { Spec } from '../network/spec';
import { type DesignResult, networkJson, type SolvedNetwork } from '../study/exports/networkJson';
import type { StudyOf } from '../study/study';
import { type AnyFile, nameOf, withErrorSource } from './files';
import { checkKinds, CONTROL_KINDS, FUNCTION } from './optionKinds';
import type { MergeOptions } from './options';
import type { LoadedSurvey } from './read';
import { settingsOf } from './spec';
import { loadStudy, type OpenWriter, surveyOfStudy, writerOf } from './studies';
import { abortingReporter } from './work';

/** Its status is `stopped` unless all parts are there and finished. */
export interface MergeResult extends DesignResult {
  /** How many parts there are, and the numbers of those that are missing or unfinished. */
  parts: number;
  missing: number[];
  unfinished: number[];
}

interface MergeOutput {
  result: MergeResult;
  solved: SolvedNetwork & LoadedSurvey;
}

export async function merge(files: readonly AnyFile[], options: MergeOptions, open?: OpenWriter): Promise<MergeOutput> {
  checkKinds('merge', options, { ...CONTROL_KINDS, save: FUNCTION });
  const given: unknown = files;
  if (!Array.isArray(given) || given.length === 0) throw new InputError('merge needs a list of the parts from split.');
  const [report, openWriter] = [abortingReporter(options), open ?? writerOf(options)];
  const names = files.map((file, k) => nameOf(file) ?? `parts[${k}]`);
  report('Reading the parts');
  // Only the first study is kept whole, since each holds all the data.
  const { study, setup, search: first } = await loadPart(files[0], names[0]);
  const searches = [{ name: names[0], search: first }];
  for (let k = 1; k < files.length; k++)
    searches.push({ name: names[k], search: (await loadPart(files[k], names[k])).search });
  const merged = mergeSearches(searches);
  const { count, missing, unfinished, search: saved } = merged;
  if (openWriter && missing.length > 0)
    throw new InputError(`The search cannot be saved while ${partsThat(missing, 'missing')}.`);

  report('Checking the result');
  const survey = await withErrorSource(names[0], () => surveyOfStudy(study.files));
  const settings = await withErrorSource(names[0], () => settingsOf(setup, survey));
  const state = new SearchState(survey.dataset, settings, { highs: await highsFor(settings), saved });
  if (!state.resumed) throw new InputError(`${names[0]}: ${OTHER_PROBLEM} than the study that holds it.`);
  const ending = saved.ending === 'exhausted' ? 'exhausted' : 'stopped';
  const judged = state.judged(saved.seconds, ending);
  const result =
    ending === 'exhausted'
      ? judged
      : { ...judged, status: 'stopped' as const, notes: [...judged.notes, noProof(merged)] };

  const whole = { ...study, result: { setup, test: null, search: state.save(saved.seconds, ending) } };
  await (await openWriter?.(whole))?.write(whole.result, true);
  const solved = { ...survey, settings, result, free: null };
  return { result: { ...networkJson(solved), parts: count, missing, unfinished }, solved };
}

async function loadPart(
  file: AnyFile,
  name: string,
): Promise<{ study: StudyOf<'network'>; setup: Spec; search: SavedSearch }> {
  const study = await loadStudy(file, name);
  if (study.workspace !== 'network' || !study.result) throw new InputError(`${name} is not a part from vantage split.`);
  return { study, ...study.result };
}

function partsThat(numbers: number[], state: string): string {
  const list = shortList(numbers.map(String));
  return numbers.length === 1 ? `part ${list} is ${state}` : `parts ${list} are ${state}`;
}

function noProof({ missing, unfinished, count }: Merged): string {
  const faults = Object.entries({ missing, unfinished }).filter(([, numbers]) => numbers.length > 0);
  return `Of ${counted(count, 'part')}, ${faults.map(([state, numbers]) => partsThat(numbers, state)).join(', and ')}.`;
}
