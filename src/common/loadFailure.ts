import { messageOf } from './inputError';

export const WORKER_NOT_LOADED = 'A worker could not be loaded.';

/** As Chromium, Firefox, Safari, Vite and HiGHS put it. */
const FAILED_IMPORT =
  /dynamically imported module|importing a module script|unable to preload|fetching of the wasm failed/i;

/** Whether a file of the site itself could not be fetched, as after a newer release has replaced it. */
export function isLoadFailure(error: unknown): boolean {
  return messageOf(error).includes(WORKER_NOT_LOADED) || FAILED_IMPORT.test(messageOf(error));
}
