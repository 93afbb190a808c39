import { highsFor } from '../src/problems/entropy/prepare';
import type { Settings } from '../src/problems/entropy/settings';
import type { Network } from '../src/problems/entropy/validate';
import type { Verdict } from '../src/problems/entropy/verdict';
import { layOutTree, type TreeLayout } from '../src/search/treeLayout';
import type { NodeDetail } from '../src/search/treeRecord';
import type { WorkerPool } from './pool';
import { type Progress, SearchRun } from './searchRun';

export type Moment = Pick<Progress, 'seconds' | 'bound' | 'nodes'> & { value: number };

/** Everything that the page shows of a search. */
export interface Snapshot extends Progress {
  tree: TreeLayout | null;
  history: Moment[];
  /** Null until the search has ended. */
  verdict: Verdict | null;
}

const SNAPSHOT_MS = 200;
/** Moments are spaced by this ratio of the time so far, so that a long search keeps few of them. */
const HISTORY_SPACING = 1.02;

/** Runs the page's searches, one at a time. It lives in a worker of its own, so that drawing never holds up the pool. */
export class SolverService {
  private run: SearchRun | null = null;
  private lastTicket = 0;
  /** Stop may come while HiGHS is still loading. */
  private stoppedTicket = 0;

  constructor(private readonly pool: WorkerPool) {}

  /** Input with no answer is refused before the previous search is touched. Resolves with the last snapshot. */
  async solve(
    network: Network,
    settings: Settings,
    paused: boolean,
    show: (snapshot: Snapshot) => unknown,
  ): Promise<Snapshot> {
    const ticket = ++this.lastTicket;
    const highs = await highsFor(settings);
    if (ticket !== this.lastTicket) throw new Error('The search was replaced before it began.');
    const history: Moment[] = [];
    let isChanged = false;
    let lastShownAt = 0;

    const remember = ({ seconds, bound, nodes, design }: Progress): void => {
      history.push({ seconds, bound, nodes, value: design.value });
    };
    const snapshot = (progress: Progress, verdict: Verdict | null): Snapshot => {
      return { ...progress, verdict, history, tree: run.tree && layOutTree(run.tree) };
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
      if (run.seconds >= HISTORY_SPACING * (history.at(-1)?.seconds ?? 0)) remember(run.progress());
      publishIfDue();
    };

    const run = new SearchRun(this.pool, network, settings, { highs, record: true, paused: true, onAdvance });
    this.run?.stop();
    this.run = run;
    run.setPaused(paused);
    if (this.stoppedTicket === ticket) run.stop();
    remember(run.progress());
    publish();
    const timer = setInterval(publishIfDue, SNAPSHOT_MS / 4);
    try {
      const { status, notes, ...progress } = await run.result;
      remember(progress);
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
    this.stoppedTicket = this.lastTicket;
    this.run?.stop();
  }

  nodeDetail(id: number): NodeDetail | null {
    return this.run?.tree?.detail(id) ?? null;
  }
}
