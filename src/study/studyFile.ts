// A study as one JSON text, with its files inside.
import { digestOf } from '../common/digest';
import { InputError } from '../common/inputError';
import { toBase64 } from './base64';
import { asAscii, toCanonicalJson, toJson } from './json';
import { mapValues, type SavedStudy, type StudyFile, type StudyFiles } from './study';
import { FORMAT, VERSION } from './version';

export interface PackedFile extends Omit<StudyFile, 'blob'> {
  sha256?: string;
  text?: string;
  base64?: string;
}

export type PackedFiles = Record<string, PackedFile>;

/** Near the longest string that JavaScript engines can hold. */
export const MAX_STUDY_BYTES = 500e6;

export function checkStudySize(bytes: number): void {
  if (bytes > MAX_STUDY_BYTES)
    throw new InputError(`The study holds more than the limit of ${MAX_STUDY_BYTES / 1e6} MB.`);
}

export async function packFiles(files: StudyFiles): Promise<PackedFiles> {
  const packed: PackedFiles = {};
  for (const [role, { name, options, blob }] of Object.entries(files)) {
    const bytes = new Uint8Array(await blob.arrayBuffer());
    packed[role] = { name, options, sha256: digestOf(bytes), ...contentOf(bytes) };
  }
  return packed;
}

function contentOf(bytes: Uint8Array): Pick<PackedFile, 'text' | 'base64'> {
  try {
    if (!bytes.includes(0)) return { text: new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes) };
  } catch {
    // Not UTF-8.
  }
  return { base64: toBase64(bytes) };
}

/** All that decides what the files are read as. */
export function sourcesOf(files: Partial<PackedFiles>): object {
  return mapValues(files, ({ sha256, options }) => [sha256, options]);
}

/** A changed digit in a bound would be a false proof. The files count too, since the result rests on them. */
export function checksumOf(files: Partial<PackedFiles>, result: unknown): string {
  return digestOf(toCanonicalJson([sourcesOf(files), result]));
}

/** The files are packed apart, since a search writes its study again and again. */
export function studyText({ workspace, name, setup, result }: SavedStudy, files: PackedFiles): string {
  const sealed = result ? { checksum: checksumOf(files, result), result } : { result };
  const fields = { format: FORMAT, version: VERSION, workspace, name, setup, files, ...sealed };
  // The setup is for people to read or change. What has a checksum must survive their editor's encoding.
  const textOf = (key: string, value: unknown): string =>
    key === 'setup' || key === 'name' ? toJson(value, 1) : asAscii(toJson(value));
  const lines = Object.entries(fields).map(([key, value]) => `"${key}": ${textOf(key, value)}`);
  return `{\n${lines.join(',\n')}\n}\n`;
}

export async function writeStudy(study: SavedStudy): Promise<string> {
  return studyText(study, await packFiles(study.files));
}
