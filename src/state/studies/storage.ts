// All studies. Those that the browser would not store stay in memory, so that nothing is lost while the tab is open.
import { create } from 'zustand';
import type { Workspace } from '../../study/study';
import { dismiss, notify } from '../notices';
import { deleteStudy, type Entry, getStudy, listStudies, putStudy, type StoredStudy } from './database';

/** `overtaken`: another tab has written the study since this one read it. */
export type Written = 'saved' | 'unsaved' | 'overtaken';

const unsaved = new Map<string, StoredStudy>();
/** Rises with each change, so that an open list of studies is drawn again. */
export const useStorage = create<{ changes: number }>(() => ({ changes: 0 }));
const changed = (): void => useStorage.setState(({ changes }) => ({ changes: changes + 1 }));

addEventListener('beforeunload', (event) => {
  if ([...unsaved.values()].some(({ entry }) => !entry.isUntouched)) event.preventDefault();
});

/** The last used first. */
export async function list(): Promise<Entry[]> {
  const stored = (await listStudies().catch(() => [])).filter(({ id }) => !unsaved.has(id));
  return [...stored, ...[...unsaved.values()].map(({ entry }) => entry)].sort((a, b) => b.usedAt - a.usedAt);
}

export const isUnsaved = (id: string): boolean => unsaved.has(id);

export async function get(id: string): Promise<StoredStudy> {
  const stored = unsaved.get(id) ?? (await getStudy(id));
  if (!stored) throw new Error('It has been deleted.');
  return stored;
}

export async function put(stored: StoredStudy): Promise<Written> {
  const { id } = stored.entry;
  try {
    const isWritten = await putStudy(stored);
    if (unsaved.delete(id) && unsaved.size === 0) dismiss('storage');
    if (!stored.entry.isUntouched) askToPersist();
    return isWritten ? 'saved' : 'overtaken';
  } catch (error) {
    if (!unsaved.has(id))
      notify({ topic: 'storage', title: 'This study is not saved', message: storageAdvice(error), isError: true });
    unsaved.set(id, stored);
    return 'unsaved';
  } finally {
    changed();
  }
}

let hasAsked = false;

/** Not for a mere example, since Firefox puts the question to the user. */
function askToPersist(): void {
  if (hasAsked || !('storage' in navigator)) return;
  hasAsked = true;
  navigator.storage.persist().catch(() => undefined);
}

function storageAdvice(error: unknown): string {
  const isFull = error instanceof Error && error.name === 'QuotaExceededError';
  const cause = isFull ? 'The browser’s storage is full.' : 'The browser does not let this page store anything.';
  return `${cause} Your work stays here while this tab is open. To keep it, download the study under Share${isFull ? ', or delete others under Studies' : ''}.`;
}

export async function remove(id: string): Promise<void> {
  const wasUnsaved = unsaved.delete(id);
  await deleteStudy(id).catch((error: unknown) => wasUnsaved || Promise.reject(error as Error));
  changed();
}

export const unnumbered = (name: string): string => name.replace(/ \(\d+\)$/, '');

/** With a number, if another study has that name. */
export async function freeName(name: string): Promise<string> {
  const taken = new Set((await list()).map((entry) => entry.name));
  let free = name;
  for (let number = 2; taken.has(free); number++) free = `${unnumbered(name)} (${number})`;
  return free;
}

const sessionKey = (workspace: Workspace): string => `vantage-open-${workspace}`;

/** So that each tab comes back to its own study. */
export function noteOpen(workspace: Workspace, id: string): void {
  try {
    sessionStorage.setItem(sessionKey(workspace), id);
  } catch {
    // The last used one will do.
  }
}

export async function lastOpen(workspace: Workspace): Promise<Entry | undefined> {
  const entries = (await list()).filter((entry) => entry.workspace === workspace);
  try {
    return entries.find(({ id }) => id === sessionStorage.getItem(sessionKey(workspace))) ?? entries[0];
  } catch {
    return entries[0];
  }
}
