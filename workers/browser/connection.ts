import { type Remote, wrap } from 'comlink';

interface Live<Api> {
  worker: Worker;
  remote: Remote<Api>;
  pending: Set<(cause: Error) => void>;
}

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
    });
  }

  /** Frees the worker's memory. Calls in flight reject. */
  close(cause: string = 'The worker was closed.'): void {
    this.live?.worker.terminate();
    for (const reject of this.live?.pending ?? []) reject(new Error(cause));
    this.live = null;
  }

  private connect(): Live<Api> {
    const worker = this.start();
    worker.addEventListener('error', ({ message }) => this.close(message || 'A worker could not be loaded.'));
    return { worker, remote: wrap<Api>(worker), pending: new Set() };
  }
}
