// A browser fires no event when a worker simply ends, but it does release the worker's locks.
// Locks need a secure context (https or localhost); elsewhere only errors are noticed.

/** In the worker: takes a lock for life, and gives its name. */
export function holdLifeline(): Promise<string | null> {
  if (!('locks' in navigator)) return Promise.resolve(null);
  const name = `vantage-worker-${crypto.randomUUID()}`;
  return new Promise((resolve) => {
    const holdForEver = (): Promise<never> => new Promise(() => resolve(name));
    navigator.locks.request(name, holdForEver).catch(() => resolve(null));
  });
}

/** In its owner: waits for that lock. */
export async function onLifelineCut(name: string | null, callback: () => void): Promise<void> {
  if (name !== null) await navigator.locks.request(name, callback);
}
