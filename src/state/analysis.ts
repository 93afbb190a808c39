// A piece of work with a worker of its own.
import type { Remote } from 'comlink';
import { create, type StoreApi, type UseBoundStore } from 'zustand';
import type { Connection } from '../../workers/browser/connection';
import { messageOf } from '../common/inputError';

export interface AnalysisState<Result> {
  /** Says what was asked, so that a view can tell whether that is still the question. */
  key: string | null;
  /** The latest there is, which may be a part, or the answer to an earlier key. */
  result: Result | null;
  /** Null unless the work is under way. */
  progress: string | null;
  error: string | null;
}

type Task<Result, Api> = (remote: Remote<Api>, show: (part: Partial<AnalysisState<Result>>) => void) => Promise<Result>;

/** A worker waits this long for more work before it gives up its memory. */
const IDLE_MS = 3000;
const IDLE = { key: null, result: null, progress: null, error: null };

export class Analysis<Result, Api> {
  readonly use: UseBoundStore<StoreApi<AnalysisState<Result>>> = create<AnalysisState<Result>>(() => IDLE);
  private request = 0;
  private earlierResult: Result | null = null;
  private idleTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly worker: Connection<Api>) {}

  async start(key: string, task: Task<Result, Api>): Promise<void> {
    this.interrupt();
    clearTimeout(this.idleTimer);
    const { request } = this;
    const before = this.use.getState();
    this.earlierResult = before.key === key ? null : before.result;
    const show = (part: Partial<AnalysisState<Result>>): void => {
      if (request === this.request) this.use.setState(part);
    };
    show({ key, progress: 'Working', error: null });
    const ending = await this.worker
      .call((remote) => task(remote, show))
      .then(
        (result) => ({ result }),
        (error: unknown) => ({ result: null, error: messageOf(error) }),
      );
    if (request !== this.request) return;
    show({ ...ending, progress: null });
    // Parts travel on another channel, and may arrive after the whole.
    this.request++;
    this.idleTimer = setTimeout(() => this.worker.close(), IDLE_MS);
  }

  /** The earlier result is hidden meanwhile. */
  startAnew(key: string, task: Task<Result, Api>): Promise<void> {
    this.clear();
    return this.start(key, task);
  }

  /** Keeps what there is so far. */
  stop(): void {
    if (!this.interrupt()) return;
    // What is left of an earlier question must not pass for the answer to this one.
    this.use.setState(({ result }) => ({ progress: null, result: result === this.earlierResult ? null : result }));
  }

  /** Leaves the question open, to be asked again. */
  postpone(): void {
    if (this.interrupt()) this.use.setState({ key: null, progress: null });
  }

  clear(): void {
    this.interrupt();
    this.use.setState(IDLE);
  }

  /** Whether there was work under way. */
  private interrupt(): boolean {
    const isBusy = this.use.getState().progress !== null;
    this.request++;
    if (isBusy) this.worker.close();
    return isBusy;
  }
}
