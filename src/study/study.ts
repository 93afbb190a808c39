// A study in memory.
import type { DataOptions } from '../data/options';
import type { StudyDocument } from './document';
import { isSameJson } from './json';

export type Workspace = StudyDocument['workspace'];
type Documents = { [W in Workspace]: Extract<StudyDocument, { workspace: W }> };
export type SetupOf<W extends Workspace> = Documents[W]['setup'];
export type ResultOf<W extends Workspace> = Documents[W]['result'] | null;

/** As the user gave it. It is read again whenever the study is opened. */
export interface StudyFile {
  name: string;
  options: DataOptions;
  blob: Blob;
}

/** By role, such as `main` or `prior`. */
export type StudyFiles = Record<string, StudyFile>;

/** What the user has put in, and so what Undo brings back. */
export interface Contents<W extends Workspace = Workspace> {
  files: StudyFiles;
  setup: SetupOf<W>;
}

export interface StudyOf<W extends Workspace> extends Contents<W> {
  workspace: W;
  name: string;
  result: ResultOf<W>;
}

export type SavedStudy = { [W in Workspace]: StudyOf<W> }[Workspace];

export const STUDY_ENDING = '.vantage.json';
export const MAX_NAME_LENGTH = 120;
const SNIFFED_BYTES = 200;

/** By its name, or by how it begins. */
export async function looksLikeStudy(name: string, blob: Blob): Promise<boolean> {
  if (/\.vantage( ?\(\d+\))?\.json$/.test(name)) return true;
  return /"format"\s*:\s*"vantage-study"/.test(await blob.slice(0, SNIFFED_BYTES).text());
}

export function mapValues<A, B>(
  record: Partial<Record<string, A>>,
  change: (value: A, key: string) => B,
): Record<string, B> {
  return Object.fromEntries(
    Object.entries(record).flatMap(([key, value]) => (value === undefined ? [] : [[key, change(value, key)]])),
  );
}

export function withoutBlobs(files: StudyFiles): Record<string, Omit<StudyFile, 'blob'>> {
  return mapValues(files, ({ name, options }) => ({ name, options }));
}

export function isSameFile(a: StudyFile | null | undefined, b: StudyFile | null | undefined): boolean {
  return a?.blob === b?.blob && isSameJson(a?.options, b?.options);
}

export function areSameFiles(a: StudyFiles, b: StudyFiles): boolean {
  return Object.keys({ ...a, ...b }).every((role) => isSameFile(a[role], b[role]));
}

export function areSameContents(a: Contents, b: Contents): boolean {
  return a === b || (areSameFiles(a.files, b.files) && isSameJson(a.setup, b.setup));
}
