import { runSteps } from '../common/runSteps';
import type { Solved } from '../../workers/stepService';
import type { Step } from '../common/steps';
import { formatSeconds } from '../common/wording';
import { PROGRESS_MS } from './output';

/** Ctrl-C, and what a scheduler sends before it kills a job. */
const SIGNALS = ['SIGINT', 'SIGTERM'];

/** Gives the function that stops listening. */
export function onInterrupt(listener: () => void): () => void {
  for (const signal of SIGNALS) process.once(signal, listener);
  return () => SIGNALS.forEach((signal) => process.off(signal, listener));
}

/** Ctrl-C ends the work early, and still gives its result. */
export async function interruptible<Result>(
  work: (isStopped: () => boolean) => Generator<Step<unknown>, Result>,
  { json }: { json?: boolean },
): Promise<Result> {
  const start = performance.now();
  let [isStopped, shownAt] = [false, start];
  const show = ({ activity }: Step<unknown>): void => {
    if (json || performance.now() - shownAt < PROGRESS_MS) return;
    shownAt = performance.now();
    console.error(`${formatSeconds((shownAt - start) / 1000)}: ${activity}`);
  };
  const stopListening = onInterrupt(() => (isStopped = true));
  return runSteps(
    work(() => isStopped),
    show,
  ).finally(stopListening);
}

export async function timed<Result>(...args: Parameters<typeof interruptible<Result>>): Promise<Solved<Result>> {
  const start = performance.now();
  const result = await interruptible(...args);
  return { result, seconds: (performance.now() - start) / 1000 };
}
