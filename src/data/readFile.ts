// From the files of a network to what they hold. It goes by their content; a name only tells a station or a read-me.
import { InputError } from '../common/inputError';
import { printable, quotedList } from '../common/wording';
import { type Content, type Findings, noFindings, type RawContent } from './content';
import { DecisionNeeded } from './decision';
import { tableWithoutSites } from './extension/noSites';
import { type NamedBytes, unpacked } from './formats/archives';
import { Unpacker } from './formats/binary';
import { idleReadOptionNotes } from './idleOptions';
import { interpretArray } from './interpretArray';
import { interpretNetcdf } from './interpretNetcdf';
import { interpretTable } from './interpretTable';
import { joinFiles, type Part } from './joinFiles';
import { layoutOf } from './layoutOf';
import { checkFieldFiles, checkFileSize, checkSizeTogether } from './limits';
import { openFile, openPlainFile } from './openFile';
import { checkOptions } from './optionChecks';
import { type DataOptions, type ReadOptions, SITE_OPTIONS } from './options';
import { constraintsFromTable } from './rules/constraintsFile';
import type { RowSpec } from './rules/specs';
import { Header } from './tables/headers';
import type { SiteTable } from './tables/siteTable';
import type { Table } from './tables/table';
import { conditionColumns, NoRowMatches } from './tables/where';
import { mirrorOverZeros } from './zeroTriangle';

export type { NamedBytes };

/** What comes with a download, and is read only if it turns out to be a table of sites. */
const DOCUMENT =
  /(^|\/)[^/]*(read_?me|licen[cs]e|copyright|citation|meta_?dat|description|terms)[^/]*$|\.(pdf|html?|md|docx?|xml|png|jpe?g)$/i;
/** Beside readings, these are all that a table of sites takes. */
const OF_ANY_TABLE: (keyof ReadOptions)[] = [...SITE_OPTIONS, 'encoding', 'sheet'];

/** Rejects with an InputError for what it cannot use. */
export async function readFiles(
  given: NamedBytes[],
  options: DataOptions = {},
  findings: Findings = noFindings(),
): Promise<Content> {
  checkOptions(options);
  const empty =
    given.length === 1 && (options.boundary ?? options.region) && tableWithoutSites(given[0].bytes, options.space);
  if (empty) {
    findings.used = { layout: 'sites', space: empty.space };
    return empty;
  }
  const files = await unpackedFiles(given);
  const names = files.length > 1 ? files.map(({ name }, k) => name ?? `file ${k + 1}`) : [];
  const dataCount = names.filter((name) => !DOCUMENT.test(name)).length;
  const parts: Part[] = [];
  const skipped: { documents: string[]; unmatched: string[]; fault?: Error } = { documents: [], unmatched: [] };

  for (const [k, { name: own, bytes }] of files.entries()) {
    const name = names.at(k) ?? own;
    const found = { ...noFindings(), files: names, file: names.at(k) ?? null };
    const last = parts.at(-1);
    if (last?.findings.isField && last.content.kind === 'raw')
      checkFieldFiles(dataCount, last.content.labels.length, last.content.rowCount);
    const isDocument = dataCount > 0 && DOCUMENT.test(names[k]);
    try {
      const content = await naming(name, () => readPart(bytes, options, found, dataCount > 1, names.length > 0));
      if (isDocument && content.kind !== 'sites') skipped.documents.push(names[k]);
      else parts.push({ name: name ?? '', content, findings: found });
    } catch (error) {
      if (error instanceof InputError && isDocument) skipped.documents.push(names[k]);
      else if (error instanceof NoRowMatches && names.length > 0) {
        skipped.unmatched.push(names[k]);
        skipped.fault ??= error;
      } else throw (Object.assign(findings, found), error);
    }
  }
  const main = parts.find(({ content }) => content.kind !== 'sites') ?? parts.at(0);
  if (!main) throw skipped.fault ?? new InputError('The files only describe data, and hold none.');
  Object.assign(findings, main.findings);

  const content = joinFiles(parts, options);
  if (content.kind === 'matrix') mirrorOverZeros(content, options);
  if (skipped.documents.length > 0)
    content.notes.push(`Left out files that only describe the data: ${quotedList(skipped.documents)}.`);
  if (skipped.unmatched.length > 0)
    content.notes.push(`No row meets the condition in ${quotedList(skipped.unmatched)}.`);
  content.notes.push(
    ...idleReadOptionNotes(
      options,
      parts.map((part) => part.findings),
    ),
  );
  return content;
}

/** A study must open, so a question that its release did not ask yet gets the answer that was assumed then, and a note. */
export async function readStoredFiles(
  files: NamedBytes[],
  options: ReadOptions,
  findings?: Findings,
): Promise<Content> {
  try {
    return await readFiles(files, options, findings);
  } catch (error) {
    const answer = error instanceof DecisionNeeded && error.choices.find(({ wasAssumed }) => wasAssumed);
    if (!answer) throw error;
    const content = await readStoredFiles(files, { ...options, ...answer.options }, findings);
    content.notes.unshift(`${error.message} This study goes on as it was saved (${answer.label.toLowerCase()}).`);
    return content;
  }
}

export function readFile(bytes: Uint8Array, options: ReadOptions = {}, findings?: Findings): Promise<Content> {
  return readFiles([{ name: null, bytes }], options, findings);
}

/** For files that the user has declared to hold coordinates. */
export async function readSites(
  files: NamedBytes[],
  options: ReadOptions = {},
  findings?: Findings,
): Promise<SiteTable> {
  return (await readFiles(files, { ...options, layout: 'sites' }, findings)) as SiteTable;
}

export async function readConstraints(bytes: Uint8Array): Promise<RowSpec[]> {
  const opened = await openPlainFile(bytes, {});
  if (Array.isArray(opened))
    throw new InputError('This file holds bare numbers, but constraints need a table with a header.');
  return constraintsFromTable(opened);
}

/** The caller names a single file in its errors, so that one loses its name here. */
async function unpackedFiles(given: NamedBytes[]): Promise<NamedBytes[]> {
  if (given.length === 0) throw new InputError('Give at least one file, or a --region that has no site yet.');
  checkSizeTogether(
    given.length,
    given.reduce((sum, { bytes }) => sum + bytes.length, 0),
  );
  const [files, unpacker]: [NamedBytes[], Unpacker] = [[], new Unpacker()];
  for (const { name: own, bytes } of given) {
    const name = given.length > 1 ? own : null;
    await naming(name, () => {
      checkFileSize(bytes.length);
      for (const file of unpacked({ name, bytes }, unpacker)) files.push(file);
    });
  }
  checkSizeTogether(
    files.length,
    files.reduce((sum, { bytes }) => sum + bytes.length, 0),
  );
  return files;
}

async function naming<T>(name: string | null, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError && name !== null) error.message = `${printable(name)}: ${error.message}`;
    throw error;
  }
}

async function readPart(
  bytes: Uint8Array,
  options: ReadOptions,
  findings: Findings,
  isOneOfSeveral: boolean,
  hasOthers: boolean,
): Promise<RawContent> {
  const opened = await openFile(bytes, options, findings);
  if (Array.isArray(opened)) return interpretArray(opened, options, findings);
  if ('netcdf' in opened) return interpretNetcdf(opened.netcdf, options, findings, isOneOfSeveral);

  // Options for the readings would make no sense of the table of their sites.
  const ofSites: ReadOptions = Object.fromEntries(OF_ANY_TABLE.map((name) => [name, options[name]]));
  const isForReadings = hasOthers && options.layout !== 'sites';
  if (!isForReadings || !holdsSites(opened, ofSites)) return interpretTable(opened, options, findings, isOneOfSeveral);
  const { where } = options;
  const takesCondition = succeeds(() => conditionColumns(new Header(opened, {}), options).length > 0);
  return interpretTable(opened, takesCondition ? { ...ofSites, where } : ofSites, findings, false);
}

function holdsSites(table: Table, options: ReadOptions): boolean {
  return succeeds(() => layoutOf(new Header(table, {}), options, true) === 'sites');
}

function succeeds(test: () => boolean): boolean {
  try {
    return test();
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
