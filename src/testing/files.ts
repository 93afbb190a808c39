import type { Content } from '../data/content';
import type { Dataset } from '../data/dataset';
import type { DataOptions } from '../data/options';
import { readFile } from '../data/readFile';
import { buildSurvey } from '../data/survey';

export function contentOf(file: string | Uint8Array, options: DataOptions = {}): Promise<Content> {
  return readFile(typeof file === 'string' ? new TextEncoder().encode(file) : file, options);
}

export async function datasetFrom(file: string | Uint8Array, options: DataOptions = {}): Promise<Dataset> {
  return buildSurvey(await contentOf(file, options), null, options).dataset;
}
