// The one driver of a search, for the page, the API and the command line.
import { messageOf } from '../common/inputError';
import type { Slice, SliceReport } from '../search/slice';
import type { Job } from './job';
import { factorOf, type Network } from './network';
import { highsFor } from './prepare';
import type { Ending, Progress, Result } from './result';
import { withoutRules } from './rules/cost';
import type { SavedSearch } from './saved/savedSearch';
import { SaveSchedule } from './saved/saveSchedule';
import { SearchState, type StateOptions } from './searchState';
import type { Settings } from './settings';
import { SIDE_SEARCH_SECONDS } from './spec';
import { Stopwatch } from './stopwatch';

/** The workers that a search runs on. */
export interface SearchPool {
  startFirstWorker?(): void;
  /** Rejects if the worker fails or dies. */
  explore(job: Job, slice: Slice): Promise<SliceReport>;
  abandonBusy(): void;
}

export interface RunOptions extends StateOptions {
  paused?: boolean;
  /** Stops the search, which still gives its best design and its bound. */
  signal?: AbortSignal;
  /** Stops the search early. It is asked before the first node too. */
  isEnough?: (progress: Progress) => boolean;
  /** Called at the start, and then a few times a second while there is news. */
  onProgress?: (progress: Progress) => unknown;
  /** If a search with many open nodes is stopped, gets the result before the last save, and without `lessError`. */
  onStop?: (result: Result) => unknown;
  /** Gets the whole state every few seconds, and at the end. The result waits for that last call. */
  onSave?: (search: SavedSearch) => unknown;
}

/** A worker that fails on every try would otherwise be restarted for ever. */
const MAX_FAILURES_IN_A_ROW = 3;
/** From here on, a search that may give up does so unless its proof looks to be within reach. */
const GIVE_UP_SECONDS = { usual: 4, forNewSites: 1, onFactor: 0.5 };
const REACH_SECONDS = 30;
const TICK_MS = 50;
/** Drawing each report takes the page time that the workers would have. */
const PROGRESS_MS = { running: 400, paused: 100 };
/** Saving more takes long enough to notice. */
const MANY_OPEN_NODES = 2000;

/** Assigns nodes to idle workers, takes in their reports, and ends with a checked result. */
export class SearchRun {
  readonly result: Promise<Result>;
  readonly state: SearchState;
  private readonly clock = new Stopwatch();
  private readonly timer: ReturnType<typeof setInterval>;
  private readonly saving: SaveSchedule | undefined;
  private conclude!: (ending: Ending | Error) => void;
  private ending: Ending | null = null;
  private isPaused: boolean;
  private stepsOwed = 0;
  private busy = 0;
  private failures = 0;
  private hasGivenUp = false;
  private hasNews = true;
  private reportedAt = -Infinity;

  /** Throws an InputError for a problem that has no answer. No callback is called before this returns. */
  constructor(
    private readonly pool: SearchPool,
    network: Network,
    private readonly settings: Settings,
    private readonly options: RunOptions = {},
  ) {
    const { paused = false, signal, onSave } = options;
    this.clock.setRunning(true);
    pool.startFirstWorker?.();
    this.state = new SearchState(network, settings, options);
    // Setting up again must add no time to a search that has ended.
    if (this.state.resumed) this.clock.reset();
    this.state.remember(this.seconds);
    this.isPaused = paused;
    this.saving = onSave && new SaveSchedule(this, onSave, (error) => this.fail(error));

    const stop = (): void => this.stop();
    signal?.addEventListener('abort', stop);
    this.result = new Promise<Ending | Error>((resolve) => (this.conclude = resolve))
      .then((ending) => this.finish(ending))
      .finally(() => signal?.removeEventListener('abort', stop));
    this.timer = setInterval(() => this.advance(), TICK_MS);
    queueMicrotask(() => this.advance());
  }

  /** Earlier runs of the same search included. The time limit is for this run alone. */
  get seconds(): number {
    return (this.state.resumed?.seconds ?? 0) + this.clock.seconds;
  }

  progress(): Progress {
    return this.state.progress(this.seconds);
  }

  save(): SavedSearch {
    return this.state.save(this.seconds, this.ending ?? 'searching');
  }

  setPaused(paused: boolean): void {
    this.isPaused = paused;
    this.stepsOwed = 0;
    this.dispatch();
  }

  /** While paused, works through one more node. */
  step(): void {
    if (this.isPaused) this.stepsOwed++;
    this.dispatch();
  }

  stop(ending: Exclude<Ending, 'exhausted'> = 'stopped'): void {
    this.end(ending);
  }

  private advance(): void {
    try {
      const { signal, isEnough, onProgress } = this.options;
      if (this.ending) return;
      if (!this.state.coordinator.isFinished && (signal?.aborted || isEnough?.(this.progress()))) return this.stop();
      this.dispatch();
      const isDue = performance.now() - this.reportedAt >= PROGRESS_MS[this.isPaused ? 'paused' : 'running'];
      if (this.ending || !this.hasNews || !isDue) return;
      [this.hasNews, this.reportedAt] = [false, performance.now()];
      onProgress?.(this.progress());
    } catch (error) {
      this.fail(error);
    }
  }

  private dispatch(): void {
    const { coordinator, workers } = this.state;
    if (this.ending) return;
    if (coordinator.isFinished) return this.end('exhausted');
    if (this.clock.seconds >= this.settings.timeLimit) return this.end('time-limit');
    if ((this.hasGivenUp = this.isOutOfReach())) return this.end('time-limit');
    const mostBusy = this.isPaused ? Math.min(1, this.stepsOwed) : workers;
    for (let slice; this.busy < mostBusy && (slice = coordinator.assign(this.isPaused ? 1 : undefined));)
      this.work(slice, this.isPaused).catch((error: unknown) => this.fail(error));
    this.clock.setRunning(this.busy > 0);
  }

  /** Whoever goes on with a saved search wants more than a few seconds of it. */
  private isOutOfReach(): boolean {
    const { settings, state, clock } = this;
    // On a fine grid, a proof comes at once or not at all.
    const isFactor = factorOf(state.prepared.job.network) !== null;
    const patience = GIVE_UP_SECONDS[isFactor ? 'onFactor' : settings.extension ? 'forNewSites' : 'usual'];
    if (!settings.givesUp || state.resumed || this.isPaused || clock.seconds < patience) return false;
    const hasBound =
      state.coordinator.nodeCount > 0 || (!isFactor && state.coordinator.bound() < state.prepared.firstBound);
    return hasBound && (this.progress().outlook?.secondsLeft ?? Infinity) > REACH_SECONDS;
  }

  private async work(slice: Slice, isStep: boolean): Promise<void> {
    const { coordinator, prepared, tree, workers } = this.state;
    this.busy++;
    const report = await this.pool.explore(prepared.job, slice).catch((error: unknown) => new Error(messageOf(error)));
    this.busy--;
    if (this.ending) return;
    if (report instanceof Error) {
      coordinator.requeue(slice);
      if (++this.failures >= MAX_FAILURES_IN_A_ROW * workers)
        throw new Error(`The workers keep failing: ${report.message}`);
      return this.dispatch();
    }
    this.failures = 0;
    coordinator.accept(slice, report);
    if (isStep) this.stepsOwed = Math.max(0, this.stepsOwed - report.nodeCount);
    this.dispatch();
    for (const event of report.events) tree?.record(event);
    // Chromium keeps what came out of a message until a full collection, which may be many seconds away.
    report.open.length = report.events.length = 0;
    this.state.remember(this.seconds);
    this.hasNews = true;
    this.advance();
  }

  private fail(error: unknown): void {
    this.end(error instanceof Error ? error : new Error(messageOf(error)));
  }

  private end(ending: Ending | Error): void {
    if (this.ending) return;
    this.ending = ending instanceof Error ? 'stopped' : ending;
    clearInterval(this.timer);
    this.saving?.stop();
    this.clock.setRunning(false);
    this.state.remember(this.seconds, true);
    this.pool.abandonBusy();
    this.conclude(ending);
  }

  private async finish(ending: Ending | Error): Promise<Result> {
    if (ending instanceof Error) throw ending;
    const { state, hasGivenUp } = this;
    if (ending === 'stopped' && state.coordinator.openCount > MANY_OPEN_NODES)
      await this.options.onStop?.({ ...state.judged(this.seconds, ending, true), hasGivenUp });
    const result = { ...state.judged(this.seconds, ending), hasGivenUp };
    await this.saving?.saveLast();
    return result;
  }
}

/** A whole search, for a caller that neither pauses nor steps it. */
export async function runSearch(
  pool: SearchPool,
  network: Network,
  settings: Settings,
  options: RunOptions = {},
): Promise<Result> {
  return new SearchRun(pool, network, settings, { ...options, highs: await highsFor(settings) }).result;
}

/** For the cost of the rules. It gets twice the seconds that were just spent on the search with them. */
export function searchWithoutRules(
  pool: SearchPool,
  network: Network,
  settings: Settings,
  secondsSpent: number,
  signal?: AbortSignal,
): Promise<Result> {
  const timeLimit = Math.min(settings.timeLimit, Math.max(SIDE_SEARCH_SECONDS, 2 * secondsSpent));
  // Where proofs are rare, more time would add little to the heuristics' design, which comes before the first node.
  const isEnough = ({ nodes, seconds }: Progress): boolean => settings.givesUp && nodes > 0 && seconds > 1;
  return runSearch(pool, network, { ...withoutRules(settings), timeLimit }, { signal, isEnough });
}
