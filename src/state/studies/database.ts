// Studies in IndexedDB. Files and results are large, so each is a record of its own, written only when it is new.
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import { toJson } from '../../study/json';
import { resultJson } from '../../study/packedSearch';
import { mapValues, type SavedStudy, type StudyFile, withoutBlobs, type Workspace } from '../../study/study';
import { FORMAT, VERSION } from '../../study/version';

/** What the list of studies knows of one. */
export interface Entry {
  id: string;
  workspace: Workspace;
  name: string;
  /** Its result, in a sentence. */
  summary: string;
  usedAt: number;
  /** Counts the writes, so that one tab cannot overwrite another's. */
  revision: number;
  /** An example that holds none of the user's work. */
  isUntouched: boolean;
}

export interface StoredStudy {
  entry: Entry;
  study: SavedStudy;
}

interface Stores extends DBSchema {
  /** `document` lacks the result and the files' contents. Those are the parts, here by their stamps. */
  studies: { key: string; value: { entry: Entry; document: string; parts: Record<string, string> } };
  parts: { key: [id: string, name: string]; value: Blob | string };
}

/** A database that another tab holds up never answers. */
const OPEN_TIMEOUT_MS = 4000;

let opening: Promise<IDBPDatabase<Stores>> | null = null;
const stamps = new WeakMap<object, string>();

export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join('-');
}

function stampOf(part: object): string {
  const stamp = stamps.get(part) ?? randomId();
  stamps.set(part, stamp);
  return stamp;
}

async function database(): Promise<IDBPDatabase<Stores>> {
  const forget = (): void => void (opening = null);
  opening ??= openDB<Stores>('vantage', 1, {
    upgrade(db) {
      db.createObjectStore('studies', { keyPath: 'entry.id' });
      db.createObjectStore('parts');
    },
    blocking(_, __, { target }) {
      (target as IDBDatabase).close();
      forget();
    },
    terminated: forget,
  });
  opening.catch(forget);
  const timeout = new Promise<never>((_, reject) => setTimeout(reject, OPEN_TIMEOUT_MS, new Error('No answer.')));
  return Promise.race([opening, timeout]);
}

export async function listStudies(): Promise<Entry[]> {
  return (await (await database()).getAll('studies')).map(({ entry }) => entry);
}

/** Null if there is no such study. */
export async function getStudy(id: string): Promise<StoredStudy | null> {
  const transaction = (await database()).transaction(['studies', 'parts']);
  const record = await transaction.objectStore('studies').get(id);
  if (!record) return null;
  const parts: Partial<Record<string, Blob | string>> = {};
  for (const name of Object.keys(record.parts)) parts[name] = await transaction.objectStore('parts').get([id, name]);

  // A first visit has nothing to check, and is spared the schema.
  const { checkedDocument, damaged, parseJson } = await import('../../study/document');
  const { entry } = record;
  const saved = typeof parts.result === 'string' ? parseJson(parts.result) : null;
  const {
    workspace,
    setup,
    result,
    files: named,
  } = checkedDocument({ ...Object(parseJson(record.document)), result: saved });
  const files = mapValues<Omit<StudyFile, 'blob'>, StudyFile>(named, ({ name, options }, role) => {
    const blob = parts[role];
    if (!(blob instanceof Blob)) throw damaged('the browser has lost one of its files');
    stamps.set(blob, record.parts[role]);
    return { name, options, blob };
  });
  return { entry, study: { workspace, name: entry.name, setup, result, files } as SavedStudy };
}

/** All or nothing, as the revision after that of `entry`. False if someone else has written the study since. */
export async function putStudy({ entry, study }: StoredStudy): Promise<boolean> {
  const { workspace, name, setup, files, result } = study;
  const document = toJson({ format: FORMAT, version: VERSION, workspace, name, setup, files: withoutBlobs(files) });
  const parts: Record<string, object> = { ...mapValues(files, ({ blob }) => blob), ...(result && { result }) };
  const transaction = (await database()).transaction(['studies', 'parts'], 'readwrite');
  const [studies, store] = [transaction.objectStore('studies'), transaction.objectStore('parts')];
  const write = async (): Promise<boolean> => {
    const before = await studies.get(entry.id);
    if (before && before.entry.revision !== entry.revision) return false;
    for (const gone of Object.keys(before?.parts ?? {})) if (!(gone in parts)) await store.delete([entry.id, gone]);
    for (const [key, part] of Object.entries(parts))
      if (before?.parts[key] !== stampOf(part))
        await store.put(part instanceof Blob ? part : resultJson(part), [entry.id, key]);
    await studies.put({
      entry: { ...entry, revision: entry.revision + 1 },
      document,
      parts: mapValues(parts, stampOf),
    });
    return true;
  };
  const undo = (error: unknown): never => {
    if (!transaction.error) transaction.abort();
    throw error;
  };
  const [isWritten] = await Promise.all([write().catch(undo), transaction.done]);
  return isWritten;
}

export async function deleteStudy(id: string): Promise<void> {
  const transaction = (await database()).transaction(['studies', 'parts'], 'readwrite');
  await Promise.all([
    transaction.objectStore('studies').delete(id),
    // An array sorts after every string.
    transaction.objectStore('parts').delete(IDBKeyRange.bound([id], [id, []])),
    transaction.done,
  ]);
}
