// The placement that the workspace shows, and the work towards it.
import { proxy } from 'comlink';
import { create } from 'zustand';
import { connectInverse } from '../../../workers/browser/bridge';
import type { Solved } from '../../../workers/inverseService';
import { isInputError, messageOf } from '../../inputError';
import type { Placement, Progress } from '../../problems/inverse/placement';
import { placeCount, type Problem, unknownCount } from '../../problems/inverse/problem';
import type { Relaxed } from '../../problems/inverse/relaxation';
import { useSetup } from './setup';

/** A result, or as much of one as there is. */
export interface Outcome {
  problem: Problem;
  relaxation: Relaxed;
  designs: Partial<Placement['designs']>;
  solved: Solved | null;
}

interface Solving {
  outcome: Outcome | null;
  /** Null unless a problem is being solved. */
  work: { problem: Problem; activity: string; isStopping: boolean } | null;
  error: string | null;
}

export const useSolving = create<Solving>(() => ({ outcome: null, work: null, error: null }));

/** A model with at most so many entries takes a few seconds, and is solved without being asked. */
const QUICK_ENTRIES = 3e6;
const TYPING_PAUSE_MS = 350;
/** The worker keeps its compiled code this long for another problem, and then gives up its memory. */
const IDLE_MS = 10_000;

const worker = connectInverse();
let ticket = 0;
let timer: ReturnType<typeof setTimeout> | undefined;

export async function solve(): Promise<void> {
  const { problem, fault } = useSetup.getState();
  if (!problem || fault) return;
  cancel();
  const own = ticket;
  const show = ({ activity, relaxation, designs = {} }: Progress): void => {
    if (own !== ticket) return;
    useSolving.setState(({ outcome, work }) => ({
      work: work && { ...work, activity },
      outcome: relaxation ? { problem, relaxation, designs, solved: null } : outcome,
    }));
  };
  useSolving.setState({ work: { problem, activity: 'Starting', isStopping: false }, error: null });
  const ending = await worker
    .call((remote) => remote.place(problem, proxy(show)))
    .then(
      (solved) => ({ outcome: { problem, relaxation: solved.placement, designs: solved.placement.designs, solved } }),
      (error: unknown) => ({ error: isInputError(error) ? error.message : `The solver failed: ${messageOf(error)}` }),
    );
  if (own !== ticket) return;
  // Progress travels on another channel, and may arrive after the result.
  ticket++;
  useSolving.setState({ ...ending, work: null });
  if (useSetup.getState().problem === problem) timer = setTimeout(() => worker.close(), IDLE_MS);
}

/** The weights reached so far are still rounded. */
export function stop(): void {
  useSolving.setState(({ work }) => ({ work: work && { ...work, isStopping: true } }));
  // Cancelling ends the worker, and this call with it.
  worker.call((remote) => remote.stop()).catch(() => undefined);
}

/** Gives up at once, with whatever has been shown. */
export function cancel(): void {
  clearTimeout(timer);
  ticket++;
  if (useSolving.getState().work) worker.close();
  useSolving.setState({ work: null });
}

useSetup.subscribe(({ problem, fault }) => {
  clearTimeout(timer);
  useSolving.setState({ error: null });
  if (problem && !fault && placeCount(problem.model) * unknownCount(problem.model) <= QUICK_ENTRIES)
    timer = setTimeout(() => void solve(), TYPING_PAUSE_MS);
});
