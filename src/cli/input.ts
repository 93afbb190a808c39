import { openAsBlob, readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { Content } from '../data/content';
import type { Dataset } from '../data/dataset';
import { checkFileSize } from '../data/limits';
import type { DataOptions } from '../data/options';
import { DecisionNeeded } from '../data/decision';
import { readFile, readSites } from '../data/readFile';
import { buildSurvey, matchContent, type Survey } from '../data/survey';
import type { SiteTable } from '../data/tables/siteTable';
import { InputError, messageOf } from '../common/inputError';
import { listItems } from '../data/siteList';
import { fileOptions } from '../study/schema/fields';
import { looksLikeStudy, mapValues, type StudyFiles } from '../study/study';
import { quoted } from '../common/wording';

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

export function bytesOf(path: string, checkSize: (bytes: number) => void = checkFileSize): Uint8Array<ArrayBuffer> {
  try {
    checkSize(statSync(path).size);
    return readFileSync(path);
  } catch (error) {
    throw new InputError(FILE_FAULTS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error));
  }
}

/** Puts the file's path in front of any complaint about it, and the flag that answers a question behind. */
export async function withErrorSource<T>(
  path: string,
  work: () => T | Promise<T>,
  reword: (hint: string) => string = (hint) => hint,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const hint = error instanceof DecisionNeeded && reword(error.hint);
    throw new InputError(`${path}: ${hint ? `${error.message.slice(0, -1)}; ${hint}.` : error.message}`);
  }
}

/** The flags for the columns of sites are for the file of --sites, if there is one. */
function optionsByFile(options: FileOptions): Record<'main' | 'sites', DataOptions> {
  const { labelColumn, xColumn, yColumn, space, ...others } = options;
  const own = { sheet: options.sitesSheet, decimal: options.sitesDecimal, encoding: options.sitesEncoding };
  return {
    main: options.sites === undefined ? options : others,
    sites: { labelColumn, xColumn, yColumn, space, ...own },
  };
}

export async function loadFiles(path: string, options: FileOptions): Promise<Files> {
  const [{ sites: sitesPath }, own] = [options, optionsByFile(options)];
  const content = await withErrorSource(path, async () => {
    if (await isStudy(path)) throw new InputError('This is a whole study, so use vantage run.');
    return readFile(bytesOf(path), own.main);
  });
  if (sitesPath === undefined || content.kind === 'sites') return { content, sites: null };
  const reword = (hint: string): string => hint.replace(/--(sheet|decimal)/g, '--sites-$1');
  return { content, sites: await withErrorSource(sitesPath, () => readSites(bytesOf(sitesPath), own.sites), reword) };
}

/** False for a file that cannot be read, which its reader will report. */
export async function isStudy(path: string): Promise<boolean> {
  try {
    // A pipe can be read only once.
    return statSync(path).isFile() && (await looksLikeStudy(path, await openAsBlob(path)));
  } catch {
    return false;
  }
}

export function filesAsStudy(path: string, options: FileOptions): StudyFiles {
  const own = optionsByFile(options);
  return mapValues({ main: path, sites: options.sites }, (each, role) => {
    if (!statSync(each).isFile()) throw new InputError(`${each} is a pipe, which --save cannot keep; give a file.`);
    const flags = Object.entries(role === 'main' ? own.main : own.sites).filter(([name]) => name in fileOptions.shape);
    return { name: basename(each), blob: new Blob([bytesOf(each)]), options: Object.fromEntries(flags) };
  });
}

export async function surveyOf(path: string, { content, sites }: Files, options: FileOptions): Promise<LoadedSurvey> {
  if (sites && content.kind !== 'sites')
    await withErrorSource(options.sites ?? path, () => matchContent(content, sites));
  const survey = await withErrorSource(path, () => buildSurvey(content, sites, options));
  return { ...survey, content, sites, notes: [...survey.dataset.notes, ...(survey.details?.notes ?? [])] };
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
