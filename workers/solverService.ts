import type { Network } from '../src/network/network';
import { highsFor } from '../src/network/prepare';
import type { Moment, Progress, Verdict } from '../src/network/result';
import type { SavedSearch } from '../src/network/saved/savedSearch';
import { type RunOptions, SearchRun } from '../src/network/searchRun';
import type { Settings } from '../src/network/settings';
import type { TreeLayout } from '../src/search/treeLayout';
import type { NodeDetail } from '../src/search/treeRecord';
import { unparked } from './parkedFactor';
import type { WorkerPool } from './pool';

/** Everything that the page shows of a search. */
export interface Snapshot extends Progress {
  tree: TreeLayout | null;
  /** The id of the node that was last worked on. */
  lastNode: number | null;
  history: Moment[];
  /** Whether it has gone on from a saved search. */
  isResumed: boolean;
  /** Without those of the saved search. */
  ownSeconds: number;
  /** Null until the search has ended. */
  verdict: Verdict | null;
}

export interface Start extends Pick<RunOptions, 'paused' | 'saved' | 'known'> {
  /** Only shows where the saved search has ended. */
  staysEnded?: boolean;
}

/** Runs the page's searches, one at a time. It lives in a worker of its own, so that drawing never holds up the pool. */
export class SolverService {
  private run: SearchRun | null = null;
  private lastRequest = 0;
  /** Stop may come while HiGHS is still loading. */
  private stoppedRequest = 0;

  constructor(private readonly pool: WorkerPool) {}

  /** Input with no answer is refused before the previous search is touched. Resolves with the last snapshot. */
  async solve(
    given: Network,
    settings: Settings,
    { paused = false, staysEnded, ...earlier }: Start,
    show: (snapshot: Snapshot) => unknown,
    keep?: (search: SavedSearch) => unknown,
  ): Promise<Snapshot> {
    const request = ++this.lastRequest;
    const [highs, network] = await Promise.all([highsFor(settings), unparked(given)]);
    if (request !== this.lastRequest) throw new Error('The search was replaced before it began.');

    const snapshot = (progress: Progress, verdict: Verdict | null): Snapshot => {
      const { tree, resumed } = run.state;
      const origin = { isResumed: resumed !== null, ownSeconds: progress.seconds - (resumed?.seconds ?? 0) };
      const drawing = { history: run.state.history(), tree: run.state.treeLayout(), lastNode: tree?.lastId ?? null };
      return { ...progress, ...origin, ...drawing, verdict };
    };
    // It starts paused, since stopping the previous search ends every busy worker.
    const run: SearchRun = new SearchRun(this.pool, network, settings, {
      ...earlier,
      highs,
      record: true,
      comparesError: true,
      paused: true,
      onProgress: (progress) => show(snapshot(progress, null)),
      onSave: keep && ((search) => isOnlyShown || keep(search)),
    });
    this.run?.stop();
    this.run = run;
    const isOnlyShown = staysEnded && run.state.resumed !== null;
    if (isOnlyShown) run.stop(run.state.resumed?.ending === 'time-limit' ? 'time-limit' : 'stopped');
    if (this.stoppedRequest === request) run.stop();
    run.setPaused(paused);
    const { status, notes, lessError, hasGivenUp, ...progress } = await run.result;
    return snapshot(progress, { status, notes, lessError, hasGivenUp });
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
    return this.run?.state.nodeDetail(id) ?? null;
  }
}
