// Long work under a caller's controls.
import { countCores, spawn } from '../../workers/node/platform';
import { WorkerPool } from '../../workers/pool';
import { runSteps } from '../common/runSteps';
import type { RunOptions } from '../network/searchRun';
import type { Controls, SearchProgress } from './options';

export { countCores };

/** The workers end with the work, so that the process can exit. */
export async function withPool<T>(work: (pool: WorkerPool) => Promise<T>): Promise<T> {
  const pool = new WorkerPool(spawn);
  try {
    return await work(pool);
  } finally {
    pool.close();
  }
}

/** Tells the caller what is being done. Its seconds count from now. */
export function reporter({ onProgress }: Controls): (activity: string) => void {
  const start = performance.now();
  return (activity) => onProgress?.({ activity, seconds: (performance.now() - start) / 1000 });
}

/** The same for work that has no result until it has ended, and so throws once it is aborted. */
export function abortingReporter(controls: Controls): (activity: string) => void {
  const report = reporter(controls);
  return (activity) => {
    report(activity);
    controls.signal?.throwIfAborted();
  };
}

export function searchControls({ signal, onProgress }: Controls<SearchProgress>, labels: string[]): RunOptions {
  return {
    signal,
    onProgress: ({ design: { sites, value }, bound, gap, nodes, open, seconds }) => {
      const selected = sites.map((site) => labels[site]);
      onProgress?.({ activity: 'Searching', seconds, value, bound, gap, selected, nodes, open });
    },
  };
}

/** For a method that still ends with a result when it is stopped. */
export async function runStoppable<Result>(
  method: (isStopped: () => boolean) => Generator<{ activity: string }, Result>,
  controls: Controls,
): Promise<{ result: Result; seconds: number }> {
  const [start, report] = [performance.now(), reporter(controls)];
  const steps = method(() => controls.signal?.aborted ?? false);
  const result = await runSteps(steps, ({ activity }) => report(activity));
  return { result, seconds: (performance.now() - start) / 1000 };
}
