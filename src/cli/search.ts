import { saveRegularly } from '../../workers/checkpoints';
import { threadSpawner } from '../../workers/node/spawn';
import { WorkerPool } from '../../workers/pool';
import { SearchRun } from '../network/searchRun';
import { asTold } from '../network/goals/aim';
import { highsFor } from '../network/prepare';
import type { Progress, Result } from '../network/result';
import type { Settings } from '../network/settings';
import type { Network } from '../network/faults';
import type { SavedSearch } from '../network/saved/savedSearch';
import { counted, formatCount, formatGap, formatSeconds } from '../common/wording';
import { onInterrupt } from './interruptible';
import { PROGRESS_MS } from './output';

interface SearchOptions {
  showsProgress?: boolean;
  saved?: SavedSearch;
  isOfOtherData?: boolean;
  /** Gets the state of the search as it goes, and at its end. */
  keep?: (search: SavedSearch) => void;
  /** Stops the search early. It is asked before the first node too. */
  isEnough?: (progress: Progress) => boolean;
}

/** Ctrl-C stops the search, and still gives its best design. */
export async function search(
  network: Network,
  settings: Settings,
  workerEntry: URL,
  { showsProgress, saved, isOfOtherData, keep, isEnough }: SearchOptions = {},
): Promise<Result> {
  const pool = new WorkerPool(threadSpawner(workerEntry));
  const onAdvance = (): unknown => isEnough?.(run.progress()) && run.stop();
  const run = new SearchRun(pool, network, settings, {
    highs: await highsFor(settings),
    saved,
    isOfOtherData,
    paused: true,
    onAdvance,
  });
  const stopListening = onInterrupt(() => run.stop());
  const timer = showsProgress
    ? setInterval(() => console.error(progressLine(run.progress(), settings)), PROGRESS_MS)
    : undefined;
  onAdvance();
  run.setPaused(false);
  if (keep) saveRegularly(run, keep);
  try {
    const result = await run.result;
    keep?.(run.save());
    return result;
  } finally {
    stopListening();
    clearInterval(timer);
    pool.close();
  }
}

function progressLine({ seconds, design, bound, nodes, open }: Progress, settings: Settings): string {
  const gap = formatGap(bound - design.value);
  return `${formatSeconds(seconds)}: best ${asTold(design.value, settings).toFixed(6)}, gap ${gap}, ${counted(nodes, 'node')}, ${formatCount(open)} open`;
}
