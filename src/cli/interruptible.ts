import { runSteps } from '../../workers/runSteps';
import type { Step } from '../problems/steps';
import { formatSeconds } from '../wording';
import { PROGRESS_MS } from './output';

/** Ctrl-C ends the work early, and still gives its result. */
export async function interruptible<Result>(
  work: (isStopped: () => boolean) => Generator<Step<unknown>, Result>,
  { json }: { json?: boolean },
): Promise<Result> {
  const start = performance.now();
  let [isStopped, shownAt] = [false, start];
  const stop = (): void => void (isStopped = true);
  const show = ({ activity }: Step<unknown>): void => {
    if (json || performance.now() - shownAt < PROGRESS_MS) return;
    shownAt = performance.now();
    console.error(`${formatSeconds((shownAt - start) / 1000)}: ${activity}`);
  };
  process.once('SIGINT', stop);
  return runSteps(
    work(() => isStopped),
    show,
  ).finally(() => process.off('SIGINT', stop));
}
