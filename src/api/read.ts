// From what a caller gives to the sites and their covariance.
import { InputError } from '../common/inputError';
import type { Content } from '../data/content';
import type { Dataset } from '../data/dataset';
import { type DataOptions, withoutRecipe } from '../data/options';
import { readFile, readSites } from '../data/readFile';
import type { Report } from '../data/readings/estimate';
import { buildSurvey, matchContent, type Survey } from '../data/survey';
import type { SiteTable } from '../data/tables/siteTable';
import { looksLikeStudy, type StudyFile, type StudyFiles } from '../study/study';
import { matrixText, rawMatrixOf } from './covarianceInput';
import { type AnyFile, isFileContent, nameOf, readWith, withErrorSource } from './files';
import { checkKinds, CONTROL_KINDS } from './optionKinds';
import type { Controls, CovarianceInput, FileContent, ReadOptions } from './options';
import { optionsByFile, READ_KINDS } from './readOptions';
import { abortingReporter } from './work';

/** Sites with their covariance, from `read`. Pass on this very object: a copy has no covariance. */
export interface Network {
  /** What the file held. */
  readonly kind: Dataset['kind'];
  readonly labels: readonly string[];
  readonly rank: number;
  /** Sentences on how the input was treated. */
  readonly notes: readonly string[];
}

/** What a function takes as its data. */
export type NetworkInput = Network | CovarianceInput | FileContent;

/** The files, parsed. */
export interface ParsedFiles {
  name: string | null;
  content: Content;
  sites: { name: string; table: SiteTable } | null;
  /** With the recipe. */
  options: DataOptions;
  studyFiles: () => StudyFiles;
}

export type AnyInput = NetworkInput | AnyFile;

export type LoadedSurvey = Survey & ParsedFiles & { notes: string[] };

const surveys = new WeakMap<object, LoadedSurvey>();
const SITES_OPTIONS = { sheet: 'sitesSheet', decimal: 'sitesDecimal' };

export async function read(input: AnyFile | CovarianceInput, options: ReadOptions & Controls): Promise<Network> {
  checkKinds('read', options, { ...READ_KINDS, ...CONTROL_KINDS });
  const report = abortingReporter(options);
  report('Reading the file');
  const survey = await loadSurvey(input, options, report);
  const { kind, labels, rank } = survey.dataset;
  const network = Object.freeze({
    kind,
    labels: Object.freeze([...labels]),
    rank,
    notes: Object.freeze([...survey.notes]),
  });
  surveys.set(network, survey);
  return network;
}

export function isRead(input: AnyInput): boolean {
  return surveys.has(input as object);
}

export async function loadSurvey(input: AnyInput, options: ReadOptions, report?: Report): Promise<LoadedSurvey> {
  const known = surveys.get(input as object);
  if (!known) return surveyOf(await parseFiles(input, options), report);
  const late = Object.entries(options).find(([name, value]) => name in READ_KINDS && value !== undefined);
  if (late) throw new InputError(`The network has been read already, so give the option ${late[0]} to read.`);
  return known;
}

export async function surveyOf(files: ParsedFiles, report?: Report): Promise<LoadedSurvey> {
  const { name, content, sites, options } = files;
  if (sites && content.kind !== 'sites') await withErrorSource(sites.name, () => matchContent(content, sites.table));
  const survey = await withErrorSource(name, () => buildSurvey(content, sites?.table ?? null, options, report));
  return { ...survey, ...files, notes: [...survey.dataset.notes, ...(survey.details?.notes ?? [])] };
}

export async function parseFiles(input: AnyInput, options: ReadOptions): Promise<ParsedFiles> {
  const own = optionsByFile(options);
  const main = isFileContent(input) ? await parseMain(input, own.main) : parseCovariance(input, own.main);
  const files = { ...main, sites: null, options: own.main, studyFiles: () => ({ main: main.studyFile() }) };
  if (options.sites === undefined || main.content.kind === 'sites') return files;

  const name = nameOf(options.sites) ?? 'sites';
  const parse = async (bytes: Uint8Array<ArrayBuffer>): Promise<ParsedFiles> => ({
    ...files,
    sites: { name, table: await readSites(bytes, own.sites) },
    studyFiles: () => ({ main: main.studyFile(), sites: studyFile(name, bytes, own.sites) }),
  });
  return readWith(options.sites, name, parse, SITES_OPTIONS);
}

type Main = Pick<ParsedFiles, 'name' | 'content'> & { studyFile: () => StudyFile };

function parseMain(file: AnyFile, options: DataOptions): Promise<Main> {
  const name = nameOf(file);
  return readWith(file, null, async (bytes) => {
    if (await isStudy(name, bytes)) throw new InputError('This is a whole study, so use vantage run.');
    return {
      name,
      content: await readFile(bytes, options),
      studyFile: () => studyFile(name ?? 'data', bytes, options),
    };
  });
}

function parseCovariance(input: Network | CovarianceInput, options: DataOptions): Main {
  if (!('covariance' in Object(input)))
    throw new InputError('Give the object that read returned, an object with a covariance, or the content of a file.');
  const [idle] = Object.keys(withoutRecipe(options)) as [string?];
  if (idle) throw new InputError(`The option ${idle} is for a file, and this is a matrix in memory.`);
  const raw = rawMatrixOf(input as CovarianceInput);
  const asFile = (): StudyFile => studyFile('covariance.json', matrixText(raw), { ...options, layout: 'matrix' });
  return { name: null, content: { kind: 'matrix', ...raw }, studyFile: asFile };
}

export function isStudy(name: string | null, bytes: Uint8Array<ArrayBuffer>): Promise<boolean> {
  return looksLikeStudy(name ?? '', new Blob([bytes.subarray(0, 1000)]));
}

function studyFile(path: string, content: BlobPart, options: DataOptions): StudyFile {
  return { name: path.replace(/^.*[\\/]/, ''), options, blob: new Blob([content]) };
}
