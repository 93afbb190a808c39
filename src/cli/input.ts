import { readFileSync, statSync } from 'node:fs';
import Papa from 'papaparse';
import type { Dataset } from '../data/dataset';
import { checkFileSize } from '../data/limits';
import { matchSites, type Placement } from '../data/placement';
import { Question, type ReadOptions } from '../data/question';
import { readFile, readSites } from '../data/readFile';
import { InputError, messageOf } from '../inputError';
import { quoted } from '../wording';

export interface FileOptions extends ReadOptions {
  sites?: string;
  json?: boolean;
}

const FILE_FAULTS: Partial<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'You have no permission to read this file.',
};

function bytesOf(path: string): Uint8Array {
  try {
    checkFileSize(statSync(path).size);
    return readFileSync(path);
  } catch (error) {
    throw new InputError(FILE_FAULTS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error));
  }
}

/** Puts the file's path in front of any complaint about it. */
export function fromFile<T>(path: string, read: (bytes: Uint8Array) => T): T {
  try {
    return read(bytesOf(path));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const sentence = error instanceof Question ? `${error.message.slice(0, -1)}; ${error.hint}.` : error.message;
    throw new InputError(`${path}: ${sentence}`);
  }
}

export function loadDataset(path: string, options: ReadOptions): Dataset {
  return fromFile(path, (bytes) => {
    const content = readFile(bytes, options);
    if (content.kind !== 'sites') return content;
    throw new InputError('This file holds coordinates, so pass it with --sites beside a covariance matrix.');
  });
}

export function loadPlacement(path: string | undefined, dataset: Dataset): Placement | null {
  return path === undefined ? null : fromFile(path, (bytes) => matchSites(dataset, readSites(bytes)));
}

/** Each list is a line of CSV, so a label with a comma goes in double quotes. */
export function sitesByLabel(flag: string, lists: string[] | undefined, { labels }: Dataset): number[] {
  const split = (list: string): string[] =>
    labels.includes(list) ? [list] : Papa.parse<string[]>(list, { delimiter: ',' }).data.flat();
  const wanted = (lists ?? []).flatMap(split).map((label) => label.trim());
  return [...new Set(wanted.filter(Boolean))].map((label) => {
    const site = labels.indexOf(label);
    if (site >= 0) return site;
    throw new InputError(
      `${flag} names ${quoted(label)}, but no site has that label (the first is ${quoted(labels[0])}).`,
    );
  });
}
