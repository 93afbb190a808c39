// The result that a workspace shows, and the work towards it.
import { proxy } from 'comlink';
import { create, type StoreApi, type UseBoundStore } from 'zustand';
import type { Connection } from '../../workers/browser/connection';
import type { Solved, StepService } from '../../workers/stepService';
import { isInputError, messageOf } from '../common/inputError';
import type { Step } from '../common/steps';

/** A result, or as much of one as there is. */
export interface Outcome<Problem, Found, Result> {
  problem: Problem;
  found: Found;
  solved: Solved<Result> | null;
}

export interface Solving<Problem, Found, Result> {
  outcome: Outcome<Problem, Found, Result> | null;
  /** Null unless a problem is being solved. */
  work: { problem: Problem; activity: string; isStopping: boolean } | null;
  error: string | null;
}

/** What the user's settings come to. The problem is null while something is still to be opened. */
export interface Posed<Problem> {
  problem: Problem | null;
  fault: { message: string } | null;
}

const TYPING_PAUSE_MS = 350;
/** The worker keeps its compiled code this long for another problem, and then gives up its memory. */
const IDLE_MS = 10_000;

export class Solver<Problem, Found, Result extends Found> {
  readonly use: UseBoundStore<StoreApi<Solving<Problem, Found, Result>>> = create<Solving<Problem, Found, Result>>(
    () => ({
      outcome: null,
      work: null,
      error: null,
    }),
  );
  /** It stays while the next one is being worked out. */
  lastWhole: Outcome<Problem, Found, Result> | null = null;
  private request = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** A problem that `isQuick` is solved without being asked. */
  constructor(
    private readonly worker: Pick<Connection<StepService<Problem, Found, Result>>, 'call' | 'close'>,
    readonly useSetup: UseBoundStore<Pick<StoreApi<Posed<Problem>>, 'getState' | 'getInitialState' | 'subscribe'>>,
    isQuick: (problem: Problem) => boolean,
  ) {
    useSetup.subscribe(({ problem, fault }) => {
      clearTimeout(this.timer);
      this.use.setState({ error: null });
      if (problem && !fault && isQuick(problem)) this.timer = setTimeout(() => void this.solve(), TYPING_PAUSE_MS);
    });
  }

  async solve(): Promise<void> {
    const { problem, fault } = this.useSetup.getState();
    if (!problem || fault) return;
    this.cancel();
    const { request } = this;
    const show = ({ activity, found }: Step<Found>): void => {
      if (request !== this.request) return;
      this.use.setState(({ outcome, work }) => ({
        work: work && { ...work, activity },
        outcome: found ? { problem, found, solved: null } : outcome,
      }));
    };
    this.use.setState({ work: { problem, activity: 'Starting', isStopping: false }, error: null });
    let error: string | null = null;
    try {
      // Comlink's types cannot see through the type parameters.
      const solved = await this.worker.call((remote) =>
        (remote as unknown as StepService<Problem, Found, Result>).solve(problem, proxy(show)),
      );
      if (request === this.request) this.lastWhole = { problem, found: solved.result, solved };
    } catch (cause) {
      error = isInputError(cause) ? cause.message : `The solver failed: ${messageOf(cause)}`;
    }
    if (request !== this.request) return;
    // Progress travels on another channel, and may arrive after the result.
    this.request++;
    const isCurrent = this.useSetup.getState().problem === problem;
    this.use.setState({ outcome: this.lastWhole, work: null, error: isCurrent ? error : null });
    if (isCurrent) this.timer = setTimeout(() => this.worker.close(), IDLE_MS);
  }

  /** The method still finishes what it has reached. */
  stop(): void {
    this.use.setState(({ work }) => ({ work: work && { ...work, isStopping: true } }));
    // Cancelling ends the worker, and this call with it.
    this.worker.call((remote) => remote.stop()).catch(() => undefined);
  }

  /** Shows a result that was saved, or none. */
  adopt(outcome: Outcome<Problem, Found, Result> | null): void {
    this.lastWhole = outcome;
    this.cancel();
  }

  /** Gives up at once, and goes back to the last whole result. */
  cancel(): void {
    clearTimeout(this.timer);
    this.request++;
    if (this.use.getState().work) this.worker.close();
    this.use.setState({ work: null, outcome: this.lastWhole });
  }
}

/** The message for a field, if the fault is its own. */
export function faultIn<Setting>(
  { fault }: { fault: { setting: Setting; message: string } | null },
  setting: NoInfer<Setting>,
): string | null {
  return fault?.setting === setting ? fault.message : null;
}
