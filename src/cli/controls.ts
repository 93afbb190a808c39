// Progress on stderr, and Ctrl-C.
import type { Controls, Progress, SearchProgress } from '../api/options';
import { counted, formatCount, formatGap, formatSeconds, formatValue } from '../common/wording';

type News = Progress | SearchProgress;

const PROGRESS_MS = 1000;
/** Ctrl-C, and what a scheduler sends before it kills a job. */
const SIGNALS = ['SIGINT', 'SIGTERM'];

/** Ctrl-C ends the work early, and still gives its result. Until the work first reports, it simply ends the program. */
export async function interruptible<T>(
  json: boolean | undefined,
  work: (controls: Controls<News>) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  let shownAt: number | null = null;
  const onProgress = (progress: News): void => {
    if (shownAt === null) for (const signal of SIGNALS) process.once(signal, abort);
    shownAt ??= performance.now();
    if (json || performance.now() - shownAt < PROGRESS_MS) return;
    shownAt = performance.now();
    console.error(
      `${formatSeconds(progress.seconds)}: ${'nodes' in progress ? figuresOf(progress) : progress.activity}`,
    );
  };
  try {
    return await work({ signal: controller.signal, onProgress });
  } finally {
    for (const signal of SIGNALS) process.off(signal, abort);
  }
}

function figuresOf({ value, gap, nodes, open }: SearchProgress): string {
  return `best ${formatValue(value)}, gap ${formatGap(gap)}, ${counted(nodes, 'node')}, ${formatCount(open)} open`;
}
