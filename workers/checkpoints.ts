import type { SavedSearch } from '../src/network/saved/savedSearch';
import type { SearchRun } from '../src/network/searchRun';

const FIRST_MS = 500;
const INTERVAL_MS = 2000;
/** Saving waits this many times as long as it last took, so that it never takes much from the search. */
const REST_RATIO = 30;

/** Hands over the state of a search now and then, until it ends. */
export function saveRegularly(run: SearchRun, keep: (search: SavedSearch) => unknown): void {
  let savedAt = -1;
  const save = (): void => {
    const start = performance.now();
    // The clock of a paused search stands still.
    if (run.seconds !== savedAt) keep(run.save());
    savedAt = run.seconds;
    timer = setTimeout(save, Math.max(INTERVAL_MS, REST_RATIO * (performance.now() - start)));
  };
  let timer = setTimeout(save, FIRST_MS);
  const end = (): void => clearTimeout(timer);
  run.result.then(end, end);
}
