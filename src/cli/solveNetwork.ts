// One search with its output, for `solve` and `run`.
import type { Result } from '../network/result';
import { type Settings, SIDE_SEARCH_SECONDS } from '../network/settings';
import { Infeasible } from '../network/rules/conflict';
import { withoutRules } from '../network/rules/report';
import type { SavedSearch } from '../network/saved/savedSearch';
import { networkJson } from '../study/exports/networkJson';
import type { LoadedSurvey } from './input';
import { networkLines } from './networkLines';
import { field, print } from './output';
import { search } from './search';

export interface NetworkTask {
  survey: LoadedSurvey;
  settings: Settings;
  workerEntry: URL;
  json: boolean | undefined;
  saved?: SavedSearch;
  isOfOtherData?: boolean;
  keeping?: { path: string; keep: (search: SavedSearch) => void };
}

export async function solveNetwork({
  survey,
  settings,
  workerEntry,
  json,
  saved,
  isOfOtherData,
  keeping,
}: NetworkTask): Promise<void> {
  const start = performance.now();
  let result: Result;
  try {
    result = await search(survey.dataset, settings, workerEntry, {
      showsProgress: !json,
      saved,
      isOfOtherData,
      keep: keeping?.keep,
    });
  } catch (error) {
    if (!(error instanceof Infeasible)) throw error;
    const seconds = (performance.now() - start) / 1000;
    const nothing = { value: null, bound: null, gap: null, selected: [], nodes: 0, seconds };
    const notes = json ? [error.message, ...survey.notes] : survey.notes;
    return print(json, { status: 'infeasible', ...nothing, conflict: error.conflict, notes }, [
      error.message,
      field('status', 'infeasible'),
    ]);
  }

  let free: Result | null = null;
  if (settings.rules.length > 0 && result.status !== 'stopped' && !saved?.part) {
    const spent = (performance.now() - start) / 1000;
    const timeLimit = Math.min(settings.timeLimit, Math.max(SIDE_SEARCH_SECONDS, 2 * spent));
    free = await search(survey.dataset, { ...withoutRules(settings), timeLimit }, workerEntry);
  }
  const answer = { ...survey, settings, result, free };
  const part = saved?.part && { number: saved.part.number, of: saved.part.bounds.length, finished: result.open === 0 };
  const advice = keeping ? `To go on: vantage run ${keeping.path}` : 'With --save FILE, a search can go on later.';
  print(json, { ...networkJson(answer), ...(part && { part }) }, [
    ...networkLines(answer),
    ...(result.open > 0 && ['stopped', 'time-limit'].includes(result.status) ? ['', advice] : []),
  ]);
}
