import { messageOf } from '../common/inputError';
import { highsFor } from './prepare';
import type { Progress, Result } from './result';
import { type StateOptions, SearchState } from './searchState';
import type { Settings } from './settings';
import type { Network } from './faults';
import type { Ending } from './verdict';
import type { SavedSearch } from './saved/savedSearch';
import type { Slice } from '../search/slice';
import type { WorkerPool } from '../../workers/pool';
import { Stopwatch } from './stopwatch';

export interface RunOptions extends StateOptions {
  paused?: boolean;
  /** Called whenever a slice has been booked. */
  onAdvance?: () => void;
}

/** A worker that fails on every try would otherwise be restarted for ever. */
const MAX_FAILURES_IN_A_ROW = 3;
const DEADLINE_CHECK_MS = 50;

/** One search on a pool: lends nodes to idle workers, books their reports, and ends with a checked result. */
export class SearchRun {
  readonly result: Promise<Result>;
  readonly state: SearchState;
  private readonly clock = new Stopwatch();
  private readonly deadlineTimer: ReturnType<typeof setInterval>;
  private conclude!: (ending: Ending | Error) => void;
  private ending: Ending | null = null;
  private isPaused: boolean;
  private stepsOwed = 0;
  private busy = 0;
  private failures = 0;

  /** Throws an InputError for a problem that has no answer. */
  constructor(
    private readonly pool: WorkerPool,
    network: Network,
    private readonly settings: Settings,
    private readonly options: RunOptions = {},
  ) {
    this.clock.setRunning(true);
    this.state = new SearchState(network, settings, options);
    // Setting up again must add nothing to a search that has ended.
    if (this.state.resumed) this.clock.reset();
    this.state.remember(this.seconds);
    this.isPaused = options.paused ?? false;
    this.result = new Promise<Ending | Error>((resolve) => (this.conclude = resolve)).then((ending) => {
      if (ending instanceof Error) throw ending;
      return this.state.judged(this.seconds, ending);
    });
    this.deadlineTimer = setInterval(() => this.dispatch(), DEADLINE_CHECK_MS);
    this.dispatch();
  }

  /** Earlier sittings included. The time limit is for this one alone. */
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

  private dispatch(): void {
    if (this.ending) return;
    if (this.state.coordinator.isFinished) return this.end('exhausted');
    if (this.clock.seconds >= this.settings.timeLimit) return this.end('time-limit');
    const seats = this.isPaused ? Math.min(1, this.stepsOwed) : this.state.workers;
    for (let slice; this.busy < seats && (slice = this.state.coordinator.assign(this.isPaused ? 1 : undefined));) {
      this.work(slice, this.isPaused).catch((error: unknown) => this.end(new Error(messageOf(error))));
    }
    this.clock.setRunning(this.busy > 0);
  }

  private async work(slice: Slice, isStep: boolean): Promise<void> {
    this.busy++;
    const report = await this.pool
      .explore(this.state.prepared.job, slice)
      .catch((error: unknown) => new Error(messageOf(error)));
    this.busy--;
    if (this.ending) return;
    if (report instanceof Error) {
      this.state.coordinator.requeue(slice);
      if (++this.failures >= MAX_FAILURES_IN_A_ROW * this.state.workers)
        throw new Error(`The workers keep failing: ${report.message}`);
      return this.dispatch();
    }
    this.failures = 0;
    this.state.coordinator.accept(slice, report);
    if (isStep) this.stepsOwed = Math.max(0, this.stepsOwed - report.nodeCount);
    // The worker gets its next slice before the display gets anything.
    this.dispatch();
    for (const event of report.events) this.state.tree?.record(event);
    // For the same reason as in SearchService.explore.
    report.open.length = report.events.length = 0;
    this.state.remember(this.seconds);
    this.options.onAdvance?.();
  }

  private end(ending: Ending | Error): void {
    if (this.ending) return;
    this.ending = ending instanceof Error ? 'stopped' : ending;
    clearInterval(this.deadlineTimer);
    this.clock.setRunning(false);
    this.state.remember(this.seconds, true);
    this.pool.abandonBusy();
    this.conclude(ending);
  }
}

/** A whole search, for a caller that needs only its result. */
export async function runSearch(pool: WorkerPool, network: Network, settings: Settings): Promise<Result> {
  return new SearchRun(pool, network, settings, { highs: await highsFor(settings) }).result;
}
