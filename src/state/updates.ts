// Offline use, and what happens to an open tab when the site is deployed anew. A tab reloads only when its user asks.
import { WORKER_LOAD_ERROR } from '../../workers/browser/connection';
import { onUsedFile } from '../../workers/browser/usedFiles';
import { useSearch } from './network/search';
import { notify } from './notices';
import { finishSaving } from './studyActions';

/** Fetching the whole program takes a core for a second, so it waits for a pause between searches, but not for ever. */
const REGISTER_DELAY_MS = { afterSearch: 2000, most: 30_000 };
/** A service worker that does not answer must not hold up a reload. */
const TAKEOVER_TIMEOUT_MS = 3000;
const KEEPS_WORK = 'Your studies stay as they are, and a search goes on where it was.';

let registration: ServiceWorkerRegistration | undefined;

export function watchForUpdates(): void {
  for (const type of ['vite:preloadError', WORKER_LOAD_ERROR]) addEventListener(type, reportLoadFailure);
  // Where the browser allows no service worker, the site simply needs the network.
  if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
  pauseInSearches()
    .then(register)
    .catch(() => undefined);
  if (!navigator.serviceWorker.controller) keepFirstFiles();
}

function pauseInSearches(): Promise<void> {
  return new Promise((resolve) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const wait = (active: number): void => {
      clearTimeout(timer);
      if (active === 0) timer = setTimeout(resolve, REGISTER_DELAY_MS.afterSearch);
    };
    wait(useSearch.getState().active);
    useSearch.subscribe(({ active }, before) => active !== before.active && wait(active));
    setTimeout(resolve, REGISTER_DELAY_MS.most);
  });
}

/** Readers, maps and examples are kept as the service worker passes them on. Those from before its start are fetched through it again. */
function keepFirstFiles(): void {
  const isServed = new Promise((resolve) => navigator.serviceWorker.addEventListener('controllerchange', resolve));
  const seen = new Set<string>();
  onUsedFile((address) => {
    if (seen.has(address) || !address.startsWith(new URL('.', location.href).href)) return;
    seen.add(address);
    isServed
      .then(async () => (await caches.match(address, { ignoreSearch: true, ignoreVary: true })) ?? fetch(address))
      // A response that is never read would keep the service worker busy, and its successor waiting.
      .then((response) => response.blob())
      .catch(() => undefined);
  });
}

/** Onto the newest release, once all edits are stored. */
export async function reload(): Promise<void> {
  const waiting = registration?.waiting;
  if (waiting) {
    waiting.postMessage({ type: 'SKIP_WAITING' });
    await new Promise((resolve) => {
      waiting.addEventListener('statechange', () => waiting.state === 'activated' && resolve(null));
      setTimeout(resolve, TAKEOVER_TIMEOUT_MS);
    });
  }
  await finishSaving();
  location.reload();
}

function reportLoadFailure(): void {
  notify({
    topic: 'update',
    title: 'A part of Vantage could not be loaded',
    message: `A newer release may have replaced it, or the connection is down. Reload to go on. ${KEEPS_WORK}`,
    offersReload: true,
  });
}

/** The service worker fetches the program and the manual. That of a newer release waits until some tab asks for it. */
async function register(): Promise<void> {
  const own = (registration = await navigator.serviceWorker.register('./sw.js'));
  const announce = (): void =>
    notify({ topic: 'update', title: 'A newer Vantage is ready', message: KEEPS_WORK, offersReload: true });
  const follow = (worker: ServiceWorker | null): void =>
    worker?.addEventListener('statechange', () => worker.state === 'installed' && own.active && announce());
  if (own.waiting && own.active) announce();
  follow(own.installing);
  own.addEventListener('updatefound', () => follow(own.installing));
}
