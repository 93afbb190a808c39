import { type Remote, wrap } from 'comlink';

/** A worker that starts on first use and again after a crash. Calls in flight reject when it crashes. */
export class Connection<Api> {
  private live: { remote: Remote<Api>; pending: Set<(cause: Error) => void> } | null = null;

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

  private connect(): NonNullable<typeof this.live> {
    const worker = this.start();
    const pending = new Set<(cause: Error) => void>();
    worker.addEventListener('error', ({ message }) => {
      worker.terminate();
      this.live = null;
      for (const reject of pending) reject(new Error(message || 'A worker could not be loaded.'));
    });
    return { remote: wrap<Api>(worker), pending };
  }
}
