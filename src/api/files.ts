// Files as callers give them.
import { InputError, type OptionChoice } from '../common/inputError';
import { checkFileSize, checkSizeTogether } from '../data/limits';
import { flagOf } from '../data/options';
import type { FileContent } from './options';

type SizeCheck = (bytes: number) => void;

/** How the command line gives a file: it is read when it is needed, and not at all if it is too large. */
export class LazyFile {
  constructor(
    readonly name: string,
    readonly load: (checkSize: SizeCheck) => Uint8Array<ArrayBuffer>,
  ) {}
}

export type AnyFile = FileContent | LazyFile;

export function isFileContent(value: unknown): value is AnyFile {
  return typeof value === 'string' || [Uint8Array, ArrayBuffer, Blob, LazyFile].some((type) => value instanceof type);
}

export function nameOf(file: AnyFile): string | null {
  return typeof file === 'object' && 'name' in file && typeof file.name === 'string' ? file.name : null;
}

/** A copy, so that a caller who changes the original cannot part a saved search from its data. */
export async function bytesOf(file: AnyFile, checkSize: SizeCheck = checkFileSize): Promise<Uint8Array<ArrayBuffer>> {
  if (!isFileContent(file)) throw new InputError('Give the content of a file, as text or bytes.');
  if (file instanceof LazyFile) return file.load(checkSize);
  if (typeof file === 'string' && /^[^\n\r,;{[]{1,250}\.[a-z]\w{1,6}$/i.test(file))
    throw new InputError('This looks like the name of a file, so read the file and give its content.');
  const blob = file instanceof Blob ? file : new Blob([file as BlobPart]);
  checkSize(blob.size);
  return new Uint8Array(await blob.arrayBuffer());
}

/**
 * Puts the name of the source in front of any error about it, and the remedy behind. `renamed` gives the options that
 * apply to this file in place of the usual ones. It is null where no option applies, as for a file inside a study.
 */
export async function withErrorSource<T>(
  source: string | null,
  work: () => T | Promise<T>,
  renamed: Record<string, string> | null = {},
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const prefix = source === null ? '' : `${source}: `;
    if (!renamed || error.remedy === null) throw new InputError(prefix + error.message);
    const ownName = (name: string): string => (Object.hasOwn(renamed, name) ? renamed[name] : name);
    const remedy = error.remedy.replace(/--([a-z-]+)/g, (_, name: string) => flagOf(ownName(name)));
    const choices = error.choices.map(({ label, options }): OptionChoice => ({
      label,
      options: Object.fromEntries(Object.entries(options).map(([name, value]) => [ownName(name), value])),
    }));
    const message = error.message.endsWith(`; ${error.remedy}.`)
      ? error.message
      : `${error.message.slice(0, -1)}; ${remedy}.`;
    throw new InputError(prefix + message, remedy, choices);
  }
}

/** Reads a file, with its name, or else the option that it came in, in front of any error. */
export function readWith<T>(
  file: AnyFile,
  option: string | null,
  reader: (bytes: Uint8Array<ArrayBuffer>) => T | Promise<T>,
  renamed?: Record<string, string>,
): Promise<T> {
  return withErrorSource(nameOf(file) ?? option, async () => reader(await bytesOf(file)), renamed);
}

export interface LoadedFile {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** Files that came without a name get `fallback`, with a number if there are several. */
export async function loadFiles(files: readonly AnyFile[], fallback: string): Promise<LoadedFile[]> {
  const loaded: LoadedFile[] = [];
  let total = 0;
  for (const file of files) {
    const checkSize: SizeCheck = (bytes) => (checkFileSize(bytes), checkSizeTogether(files.length, (total += bytes)));
    const name = nameOf(file) ?? (files.length > 1 ? `${fallback} ${loaded.length + 1}` : fallback);
    const bytes = await withErrorSource(files.length > 1 ? name : null, () => bytesOf(file, checkSize));
    loaded.push({ name, bytes });
  }
  return loaded;
}
