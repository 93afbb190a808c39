import { readFileSync, statSync } from 'node:fs';
import type { Content } from '../data/content';
import type { Dataset } from '../data/dataset';
import { checkFileSize } from '../data/limits';
import type { DataOptions } from '../data/options';
import { Question } from '../data/question';
import { readFile, readSites } from '../data/readFile';
import { buildSurvey, matchContent, type Survey } from '../data/survey';
import type { SiteTable } from '../data/tables/siteTable';
import { InputError, messageOf } from '../inputError';
import { listItems } from '../project/siteList';
import { quoted } from '../wording';

export interface FileOptions extends DataOptions {
  sites?: string;
  sitesSheet?: string;
  sitesDecimal?: DataOptions['decimal'];
  sitesEncoding?: string;
  json?: boolean;
}

interface Files {
  content: Content;
  sites: SiteTable | null;
}

export type LoadedSurvey = Survey & Files & { notes: string[] };

const FILE_FAULTS: Partial<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'You have no permission to read this file.',
};

export function bytesOf(path: string): Uint8Array {
  try {
    checkFileSize(statSync(path).size);
    return readFileSync(path);
  } catch (error) {
    throw new InputError(FILE_FAULTS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error));
  }
}

/** Puts the file's path in front of any complaint about it, and the flag that answers a question behind. */
export async function blaming<T>(
  path: string,
  work: () => T | Promise<T>,
  reword: (hint: string) => string = (hint) => hint,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const hint = error instanceof Question && reword(error.hint);
    throw new InputError(`${path}: ${hint ? `${error.message.slice(0, -1)}; ${hint}.` : error.message}`);
  }
}

export async function loadFiles(path: string, options: FileOptions): Promise<Files> {
  const { sites: sitesPath, labelColumn, xColumn, yColumn, space, ...others } = options;
  const siteColumns = { labelColumn, xColumn, yColumn, space };
  const content = await blaming(path, () => readFile(bytesOf(path), sitesPath === undefined ? options : others));
  if (sitesPath === undefined || content.kind === 'sites') return { content, sites: null };
  const own = { sheet: options.sitesSheet, decimal: options.sitesDecimal, encoding: options.sitesEncoding };
  const reword = (hint: string): string => hint.replace(/--(sheet|decimal)/g, '--sites-$1');
  return {
    content,
    sites: await blaming(sitesPath, () => readSites(bytesOf(sitesPath), { ...siteColumns, ...own }), reword),
  };
}

export async function surveyOf(path: string, { content, sites }: Files, options: FileOptions): Promise<LoadedSurvey> {
  if (sites && content.kind !== 'sites') await blaming(options.sites ?? path, () => matchContent(content, sites));
  const survey = await blaming(path, () => buildSurvey(content, sites, options));
  return { ...survey, content, sites, notes: [...survey.dataset.notes, ...(survey.placement?.notes ?? [])] };
}

export async function loadSurvey(path: string, options: FileOptions): Promise<LoadedSurvey> {
  return surveyOf(path, await loadFiles(path, options), options);
}

export function sitesByLabel(flag: string, lists: string[] | undefined, { labels }: Dataset): number[] {
  return listItems(lists ?? [], labels).map((label) => {
    const site = labels.indexOf(label);
    if (site >= 0) return site;
    throw new InputError(
      `${flag} names ${quoted(label)}, but no site has that label (the first is ${quoted(labels[0])}).`,
    );
  });
}
