import type { Network } from '../src/network/network';
import { highsFor } from '../src/network/prepare';
import type { Moment, Progress, Result, Verdict } from '../src/network/result';
import { SearchRun } from '../src/network/searchRun';
import type { Settings } from '../src/network/settings';
import type { TreeLayout } from '../src/search/treeLayout';
import type { NodeDetail } from '../src/search/treeRecord';
import { type PackedSearch, packedSearch, unpackedSearch } from '../src/study/packedSearch';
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

/** As in `RunOptions`. */
export interface Start {
  paused?: boolean;
  saved?: PackedSearch;
  known?: PackedSearch;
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
    { paused = false, staysEnded, saved, known }: Start,
    show: (snapshot: Snapshot) => unknown,
    keep?: (search: PackedSearch) => unknown,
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
    const lastSnapshot = ({ status, notes, lessError, hasGivenUp, ...progress }: Result): Snapshot =>
      snapshot(progress, { status, notes, lessError, hasGivenUp });
    // It starts paused, since stopping the previous search ends every busy worker.
    const run: SearchRun = new SearchRun(this.pool, network, settings, {
      saved: saved && unpackedSearch(saved),
      known: known && unpackedSearch(known),
      highs,
      record: true,
      comparesError: true,
      paused: true,
      onProgress: (progress) => show(snapshot(progress, null)),
      onSave: keep && ((search) => isOnlyShown || keep(packedSearch(search))),
      onStop: (result) => show(lastSnapshot(result)),
    });
    this.run?.stop();
    this.run = run;
    const isOnlyShown = staysEnded && run.state.resumed !== null;
    if (isOnlyShown) run.stop(run.state.resumed?.ending === 'time-limit' ? 'time-limit' : 'stopped');
    if (this.stoppedRequest === request) run.stop();
    run.setPaused(paused);
    return lastSnapshot(await run.result);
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
