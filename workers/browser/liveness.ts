// A browser fires no event when a worker simply ends, but it does release the worker's locks.
// Locks need a secure context (https or localhost); elsewhere only errors are noticed.
import { expose, wrap } from 'comlink';
import { WORKER_NOT_LOADED } from '../../src/common/loadFailure';
import { reportUsedFiles } from './usedFiles';

export const WORKER_ENDED = 'A worker ended.';

/** In the worker. */
export function exposeWorker(api: object): void {
  reportUsedFiles();
  expose(Object.assign(api, { holdLock }));
}

/** Takes a lock for life, and gives its name. */
function holdLock(): Promise<string | null> {
  if (!('locks' in navigator)) return Promise.resolve(null);
  const name = `vantage-worker-${crypto.randomUUID()}`;
  return new Promise((resolve) => {
    const holdForEver = (): Promise<never> => new Promise(() => resolve(name));
    navigator.locks.request(name, holdForEver).catch(() => resolve(null));
  });
}

/** In its owner. */
export function onWorkerDeath(worker: Worker, callback: (cause: string) => void): void {
  worker.addEventListener('error', ({ message }) => callback(message || WORKER_NOT_LOADED));
  void wrap<{ holdLock: typeof holdLock }>(worker)
    .holdLock()
    .then(async (name: string | null) => {
      if (name !== null && 'locks' in navigator) await navigator.locks.request(name, () => callback(WORKER_ENDED));
    });
}
