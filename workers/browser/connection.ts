import { type Remote, wrap } from 'comlink';
import { isLoadFailure } from '../../src/common/loadFailure';
import { onWorkerDeath } from './liveness';

interface Live<Api> {
  worker: Worker;
  remote: Remote<Api>;
  pending: Set<(cause: Error) => void>;
}

/** Fired on the window when a worker cannot fetch its code. `vite:preloadError` covers only the page's own. */
export const WORKER_LOAD_ERROR = 'vantage:workerLoadError';

/** A worker that starts on first use, and again after it has crashed or been closed. */
export class Connection<Api> {
  private live: Live<Api> | null = null;

  constructor(private readonly start: () => Worker) {}

  call<T>(use: (remote: Remote<Api>) => Promise<T>): Promise<T> {
    const { remote, pending } = (this.live ??= this.connect());
    return new Promise<T>((resolve, reject) => {
      pending.add(reject);
      void use(remote)
        .then(resolve, reject)
        .finally(() => pending.delete(reject));
    }).catch((error: unknown) => {
      if (isLoadFailure(error)) dispatchEvent(new Event(WORKER_LOAD_ERROR));
      throw error;
    });
  }

  /** For a worker that has only this to do. */
  once<T>(use: (remote: Remote<Api>) => Promise<T>): Promise<T> {
    return this.call(use).finally(() => this.close());
  }

  /** Frees the worker's memory. Calls in flight reject. */
  close(cause: string = 'The worker was closed.'): void {
    this.live?.worker.terminate();
    for (const reject of this.live?.pending ?? []) reject(new Error(cause));
    this.live = null;
  }

  private connect(): Live<Api> {
    const worker = this.start();
    onWorkerDeath(worker, (cause) => this.live?.worker === worker && this.close(cause));
    return { worker, remote: wrap<Api>(worker), pending: new Set() };
  }
}
