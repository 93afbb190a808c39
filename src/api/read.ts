// From what a caller gives to the sites and their covariance.
import { InputError } from '../common/inputError';
import { printable } from '../common/wording';
import type { Content } from '../data/content';
import type { Dataset } from '../data/dataset';
import { emptySiteTable, likelySpace } from '../data/extension/noSites';
import { idleNote } from '../data/idleOptions';
import { type DataOptions, withoutRecipe } from '../data/options';
import { readFiles, readSites } from '../data/readFile';
import type { Report } from '../data/readings/estimate';
import { gridOf, loadAndBuildSurvey, matchContent, type Survey } from '../data/survey';
import type { SiteTable } from '../data/tables/siteTable';
import { type FileGroup, filesOfGroup } from '../study/fileGroup';
import { looksLikeStudy, type StudyFiles } from '../study/study';
import { matrixText, rawMatrixOf } from './covarianceInput';
import { asksToExtend, boundaryAndCandidates, stationChanges, stationLabels } from './extension';
import { type AnyFile, isFileContent, loadFiles, nameOf, withErrorSource } from './files';
import { checkKinds, CONTROL_KINDS } from './optionKinds';
import type { Controls, CovarianceInput, FileContent, ReadOptions, RuleOptions } from './options';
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

/** What a function takes as its data. Several files make one network. */
export type NetworkInput = Network | CovarianceInput | FileContent | readonly FileContent[];

/** The files, parsed. */
export interface ParsedFiles {
  name: string | null;
  content: Content;
  sites: { name: string; table: SiteTable } | null;
  /** With the recipe. */
  options: DataOptions;
  studyFiles: () => StudyFiles;
}

export type AnyInput = NetworkInput | AnyFile | readonly AnyFile[];

export type LoadedSurvey = Survey & ParsedFiles & { notes: string[] };

const surveys = new WeakMap<object, LoadedSurvey>();
const SITES_OPTIONS = { sheet: 'sitesSheet', decimal: 'sitesDecimal', encoding: 'sitesEncoding' } as const;

export async function read(input: Exclude<AnyInput, Network>, options: ReadOptions & Controls): Promise<Network> {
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

export async function loadSurvey(
  input: AnyInput,
  options: RuleOptions & { add?: number },
  report?: Report,
): Promise<LoadedSurvey> {
  const known = surveys.get(input as object);
  const late = known && Object.entries(options).find(([name, value]) => name in READ_KINDS && value !== undefined);
  if (late) throw new InputError(`The network has been read already, so give the option ${late[0]} to read.`);
  const survey = await surveyFor(known ?? (await parseFiles(input, options)), options, report);
  const { dataset } = survey;
  const idle = idleRuleNotes(options, dataset);
  if (idle.length === 0) return survey;
  return { ...survey, dataset: { ...dataset, notes: [...dataset.notes, ...idle] }, notes: [...survey.notes, ...idle] };
}

/** A network that has been read is built again only if it is to be extended in another way. */
export async function surveyFor(
  files: ParsedFiles | LoadedSurvey,
  options: RuleOptions & { add?: number },
  report?: Report,
): Promise<LoadedSurvey> {
  const { name, content, sites } = files;
  const withRecipe = async (changes: DataOptions): Promise<LoadedSurvey> => {
    const all = { ...files.options, ...changes };
    const studyFiles = (): StudyFiles => {
      const own = files.studyFiles();
      return { ...own, main: { ...own.main, options: { ...own.main.options, ...changes } } };
    };
    return surveyOf({ name, content, sites, options: all, studyFiles }, report);
  };
  if (gridOf(content) || !asksToExtend(files.options, options)) return 'dataset' in files ? files : withRecipe({});
  const survey = 'dataset' in files && files.options.extend ? files : await withRecipe({ extend: true });
  const changes = stationChanges(stationLabels(survey), options);
  return Object.keys(changes).length > 0 ? withRecipe({ extend: true, ...changes }) : survey;
}

function idleRuleNotes({ budget, defaultCost, unit }: RuleOptions, { scale }: Dataset): string[] {
  return [
    ...(defaultCost !== undefined && budget === undefined ? [idleNote('defaultCost', 'a --budget')] : []),
    ...(unit !== undefined && scale ? [idleNote('unit', 'data without --log or --correlation')] : []),
  ];
}

export async function surveyOf(files: ParsedFiles, report?: Report): Promise<LoadedSurvey> {
  const { name, content, sites, options } = files;
  if (sites && content.kind !== 'sites') await withErrorSource(sites.name, () => matchContent(content, sites.table));
  const survey = await withErrorSource(name, () => loadAndBuildSurvey(content, sites?.table ?? null, options, report));
  return { ...survey, ...files, notes: [...survey.dataset.notes, ...(survey.details?.notes ?? [])] };
}

export async function parseFiles(input: AnyInput, options: ReadOptions): Promise<ParsedFiles> {
  const own = optionsByFile(options);
  Object.assign(own.main, await boundaryAndCandidates(options));
  const given = [input].flat();
  const main = await (given.length === 0 && (own.main.boundary ?? own.main.region)
    ? withoutSites(own.main)
    : given.every(isFileContent)
      ? parseMain(given, own.main)
      : parseCovariance(input as CovarianceInput, own.main));
  const files = { ...main, sites: null, options: own.main, studyFiles: () => filesOfGroup('main', main.group()) };
  if (options.sites === undefined) {
    const idle = Object.values(SITES_OPTIONS).filter((option) => options[option] !== undefined);
    main.content.notes.push(...idle.map((option) => idleNote(option, 'a file from --sites')));
    return files;
  }

  const tables: AnyFile[] = [options.sites].flat();
  const name = tables.length > 1 ? null : (nameOf(tables[0]) ?? 'sites');
  const parse = async (): Promise<ParsedFiles> => {
    const loaded = await loadFiles(tables, 'sites');
    const table = await readSites(loaded, own.sites);
    const notes = table.notes.map((note) => note.replace(/^The option --(?=sheet|decimal|encoding)/, '$&sites-'));
    return {
      ...files,
      sites: { name: name ?? 'sites', table: { ...table, notes } },
      studyFiles: () => ({ ...files.studyFiles(), ...filesOfGroup('sites', groupOfLoaded(loaded, own.sites)) }),
    };
  };
  return withErrorSource(name, parse, SITES_OPTIONS);
}

type Main = Pick<ParsedFiles, 'name' | 'content'> & { group: () => FileGroup };

/** Of several files, the reader names the one that an error is about. */
function parseMain(files: AnyFile[], options: DataOptions): Promise<Main> {
  const name = files.length === 1 ? nameOf(files[0]) : null;
  return withErrorSource(name, async () => {
    const loaded = await loadFiles(files, 'data');
    for (const file of loaded)
      if (await isStudy(file.name, file.bytes))
        throw new InputError(
          `${loaded.length > 1 ? printable(file.name) : 'This'} is a whole study, so use vantage run.`,
        );
    return { name, content: await readFiles(loaded, options), group: () => groupOfLoaded(loaded, options) };
  });
}

/** A region that has no site yet. A study needs a file, which is then a table without rows. */
async function withoutSites(options: DataOptions): Promise<Main> {
  const corners = options.boundary?.parts.flatMap(({ rings }) => rings[0]) ?? options.region ?? [];
  return {
    ...(await parseMain([new File([emptySiteTable(options.space ?? likelySpace(corners))], 'no sites.csv')], options)),
    name: null,
  };
}

function parseCovariance(input: Network | CovarianceInput, options: DataOptions): Main {
  if (!('covariance' in Object(input)))
    throw new InputError('Give the object that read returned, an object with a covariance, or the content of a file.');
  const [idle] = Object.keys(withoutRecipe(options)) as [string?];
  if (idle) throw new InputError(`The option ${idle} is for a file, and this is a matrix in memory.`);
  const raw = rawMatrixOf(input as CovarianceInput);
  const group = (): FileGroup =>
    groupOfLoaded([{ name: 'covariance.json', bytes: matrixText(raw) }], { ...options, layout: 'matrix' });
  return { name: null, content: { kind: 'matrix', ...raw }, group };
}

export function isStudy(name: string | null, bytes: Uint8Array<ArrayBuffer>): Promise<boolean> {
  return looksLikeStudy(name ?? '', new Blob([bytes.subarray(0, 1000)]));
}

/** A study keeps the names without their folders, unless only those tell the files apart. */
function groupOfLoaded(loaded: { name: string; bytes: BlobPart }[], options: DataOptions): FileGroup {
  const lastParts = (count: number): string[] => loaded.map(({ name }) => name.split(/[\\/]/).slice(-count).join('/'));
  const names = new Set(lastParts(1)).size === loaded.length ? lastParts(1) : lastParts(2);
  const [first, ...others] = loaded.map(({ bytes }, k) => ({ name: names[k], blob: new Blob([bytes]) }));
  return { ...first, options, others };
}
