import { InputError } from '../common/inputError';
import { highsFor } from '../network/prepare';
import { SearchState } from '../network/searchState';
import { type Merged, mergeSearches } from '../network/saved/parts';
import { OTHER_PROBLEM, type SavedSearch } from '../network/saved/savedSearch';
import { networkJson } from '../study/exports/networkJson';
import type { Question } from '../study/schema/network';
import type { StudyOf } from '../study/study';
import { counted, shortList } from '../common/wording';
import { withErrorSource } from './input';
import { networkLines } from './networkLines';
import { print } from './output';
import { loadStudy, StudyWriter } from './studyOnDisk';
import { networkOf } from './studyProblem';

export interface MergeOptions {
  json?: boolean;
  save?: string;
}

export async function merge(paths: string[], options: MergeOptions): Promise<void> {
  const { study, setup, search: first } = await loadPart(paths[0]);
  const searches = [{ name: paths[0], search: first }];
  for (const name of paths.slice(1)) searches.push({ name, search: (await loadPart(name)).search });
  const merged = mergeSearches(searches);
  const { count, missing, unfinished } = merged;
  if (options.save !== undefined && missing.length > 0)
    throw new InputError(`The search cannot be saved while ${partsThat(missing, 'missing')}.`);

  const { survey, settings } = await withErrorSource(paths[0], () => networkOf(study, setup));
  const { seconds } = merged.search;
  const ending = merged.search.ending === 'exhausted' ? 'exhausted' : 'stopped';
  const state = new SearchState(survey.dataset, settings, { highs: await highsFor(settings), saved: merged.search });
  if (!state.resumed) throw new InputError(`${paths[0]}: ${OTHER_PROBLEM} than the study that holds it.`);
  const judged = state.judged(seconds, ending);
  const isWhole = ending === 'exhausted';
  const result = isWhole
    ? judged
    : { ...judged, status: 'stopped' as const, notes: [...judged.notes, noProof(merged)] };

  if (options.save !== undefined) {
    const whole = { ...study, result: { setup, test: null, search: state.save(seconds, ending) } };
    (await StudyWriter.at(options.save, whole)).write(whole.result);
  }
  const answer = { ...survey, settings, result, free: null };
  print(options.json, { ...networkJson(answer), parts: count, missing, unfinished }, [
    isWhole ? `Joined ${counted(count, 'part')}, all finished.` : 'This is no proof: see the last note.',
    ...networkLines(answer),
  ]);
}

async function loadPart(path: string): Promise<{ study: StudyOf<'network'>; setup: Question; search: SavedSearch }> {
  const study = await loadStudy(path);
  if (study.workspace !== 'network' || !study.result) throw new InputError(`${path} is not a part from vantage split.`);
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
