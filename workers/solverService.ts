import { highsFor } from '../src/network/prepare';
import type { Moment, Progress } from '../src/network/result';
import type { Settings } from '../src/network/settings';
import type { Network } from '../src/network/faults';
import type { Verdict } from '../src/network/verdict';
import type { SavedSearch } from '../src/network/saved/savedSearch';
import { layOutTree, type TreeLayout } from '../src/search/treeLayout';
import type { NodeDetail } from '../src/search/treeRecord';
import { saveRegularly } from './checkpoints';
import type { WorkerPool } from './pool';
import { type RunOptions, SearchRun } from '../src/network/searchRun';

/** Everything that the page shows of a search. */
export interface Snapshot extends Progress {
  tree: TreeLayout | null;
  history: Moment[];
  /** Whether it has gone on from a saved search. */
  isResumed: boolean;
  /** Null until the search has ended. */
  verdict: Verdict | null;
}

export interface Start extends Pick<RunOptions, 'paused' | 'saved' | 'known'> {
  /** Only shows where the saved search has ended. */
  staysEnded?: boolean;
}

const SNAPSHOT_MS = 200;

/** Runs the page's searches, one at a time. It lives in a worker of its own, so that drawing never holds up the pool. */
export class SolverService {
  private run: SearchRun | null = null;
  private lastRequest = 0;
  /** Stop may come while HiGHS is still loading. */
  private stoppedRequest = 0;

  constructor(private readonly pool: WorkerPool) {}

  /** Input with no answer is refused before the previous search is touched. Resolves with the last snapshot. */
  async solve(
    network: Network,
    settings: Settings,
    { paused = false, staysEnded, ...earlier }: Start,
    show: (snapshot: Snapshot) => unknown,
    keep?: (search: SavedSearch) => unknown,
  ): Promise<Snapshot> {
    const request = ++this.lastRequest;
    const highs = await highsFor(settings);
    if (request !== this.lastRequest) throw new Error('The search was replaced before it began.');
    let isChanged = false;
    let lastShownAt = 0;

    const snapshot = (progress: Progress, verdict: Verdict | null): Snapshot => {
      const { history, tree, resumed } = run.state;
      return { ...progress, verdict, history, tree: tree && layOutTree(tree), isResumed: resumed !== null };
    };
    const publish = (): void => {
      isChanged = false;
      lastShownAt = performance.now();
      show(snapshot(run.progress(), null));
    };
    const publishIfDue = (): void => {
      if (isChanged && performance.now() - lastShownAt >= SNAPSHOT_MS) publish();
    };
    const onAdvance = (): void => {
      isChanged = true;
      publishIfDue();
    };

    const options = { ...earlier, highs, record: true, paused: true, onAdvance };
    const run = new SearchRun(this.pool, network, settings, options);
    this.run?.stop();
    this.run = run;
    const isOnlyShown = staysEnded && run.state.resumed !== null;
    if (isOnlyShown) run.stop(run.state.resumed?.ending === 'time-limit' ? 'time-limit' : 'stopped');
    if (this.stoppedRequest === request) run.stop();
    run.setPaused(paused);
    if (!isOnlyShown) publish();
    if (keep) saveRegularly(run, keep);
    const timer = setInterval(publishIfDue, SNAPSHOT_MS / 4);
    try {
      const { status, notes, ...progress } = await run.result;
      // Awaited, so that a result is never shown before the page has it to keep.
      if (!isOnlyShown) await keep?.(run.save());
      return snapshot(progress, { status, notes, bound: progress.bound });
    } finally {
      clearInterval(timer);
    }
  }

  setPaused(paused: boolean): void {
    this.run?.setPaused(paused);
  }

  step(): void {
    this.run?.step();
  }

  stop(): void {
    this.stoppedRequest = this.lastRequest;
    this.run?.stop();
  }

  nodeDetail(id: number): NodeDetail | null {
    return this.run?.state.tree?.detail(id) ?? null;
  }
}
