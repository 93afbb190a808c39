import type { Content } from '../data/content';
import type { Dataset } from '../data/dataset';
import type { DataOptions } from '../data/options';
import { readFile, readFiles } from '../data/readFile';
import { buildSurvey } from '../data/survey';

const bytesOf = (file: string | Uint8Array): Uint8Array =>
  typeof file === 'string' ? new TextEncoder().encode(file) : file;

export function contentOf(file: string | Uint8Array, options: DataOptions = {}): Promise<Content> {
  return readFile(bytesOf(file), options);
}

/** By their names. */
export function contentOfFiles(
  files: Record<string, string | Uint8Array>,
  options: DataOptions = {},
): Promise<Content> {
  const named = Object.entries(files).map(([name, file]) => ({ name, bytes: bytesOf(file) }));
  return readFiles(named, options);
}

export async function datasetFrom(file: string | Uint8Array, options: DataOptions = {}): Promise<Dataset> {
  return buildSurvey(await contentOf(file, options), null, options).dataset;
}
