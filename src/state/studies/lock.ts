// One tab at a time writes a study. Without locks, as on plain http, the revisions in storage still keep tabs apart.

export interface StudyLock {
  /** False if another tab has the study open. */
  isGranted: Promise<boolean>;
  release: () => void;
}

/** After a reload, the lock of the old page takes a moment to go. */
const TIMEOUT_MS = 700;
const lockName = (id: string): string => `vantage-study-${id}`;

export function lockStudy(id: string): StudyLock {
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  const ask = (options: LockOptions): Promise<boolean> =>
    new Promise((resolve, reject) => {
      const hold = (lock: Lock | null): Promise<void> | null => (resolve(lock !== null), lock && released);
      navigator.locks.request(lockName(id), options, hold).catch(reject);
    });
  // A timeout alone could run out on a busy machine, with nobody else there.
  const askTwice = async (): Promise<boolean> =>
    (await ask({ ifAvailable: true })) || ask({ signal: AbortSignal.timeout(TIMEOUT_MS) }).catch(() => false);
  // A browser that has no locks, or refuses them, throws.
  return { isGranted: askTwice().catch(() => true), release };
}

export async function isLocked(id: string): Promise<boolean> {
  const state = 'locks' in navigator ? await navigator.locks.query().catch(() => null) : null;
  return state?.held?.some(({ name }) => name === lockName(id)) ?? false;
}
