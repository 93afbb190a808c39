import type { Job } from '../src/network/job';
import type { Slice, SliceReport } from '../src/search/slice';

/** A search worker on any platform. */
export interface SearchWorker {
  explore(slice: Slice, job: Job | null): Promise<SliceReport>;
  terminate(): void;
}

/** Starts a worker. `onDeath` is called if it ends, for whatever reason. */
export type Spawn = (onDeath: (cause: Error) => void) => SearchWorker;

interface PooledWorker {
  worker: SearchWorker;
  job: Job | null;
  /** Rejects the current slice. Null while the worker is idle. */
  fail: ((cause: Error) => void) | null;
}

/** Workers that start when there is work for them, and stay warm from one search to the next. */
export class WorkerPool {
  private readonly workers = new Set<PooledWorker>();

  constructor(private readonly spawn: Spawn) {}

  /** So that it loads while the search is set up. */
  startFirstWorker(): void {
    if (this.workers.size === 0) this.start();
  }

  /** Runs a slice on an idle worker, or on a new one. Rejects if the worker fails, dies or is abandoned. */
  async explore(job: Job, slice: Slice): Promise<SliceReport> {
    const pooled = [...this.workers].find(({ fail }) => !fail) ?? this.start();
    try {
      const report = await new Promise<SliceReport>((resolve, reject) => {
        pooled.fail = reject;
        pooled.worker.explore(slice, pooled.job === job ? null : job).then(resolve, reject);
      });
      pooled.job = job;
      pooled.fail = null;
      return report;
    } catch (error) {
      this.remove(pooled);
      throw error;
    }
  }

  /** Ends all current work at once. A worker in the middle of a large factorisation cannot be asked. */
  abandonBusy(): void {
    for (const pooled of this.workers) if (pooled.fail) this.remove(pooled);
  }

  close(): void {
    for (const pooled of this.workers) this.remove(pooled);
  }

  private start(): PooledWorker {
    const pooled: PooledWorker = { worker: this.spawn((cause) => this.remove(pooled, cause)), job: null, fail: null };
    this.workers.add(pooled);
    return pooled;
  }

  private remove(pooled: PooledWorker, cause: Error = new Error('The worker was ended.')): void {
    if (!this.workers.delete(pooled)) return;
    pooled.fail?.(cause);
    pooled.worker.terminate();
  }
}
