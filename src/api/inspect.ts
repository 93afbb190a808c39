import { InputError } from '../common/inputError';
import { pointsOf } from '../common/points';
import { counted } from '../common/wording';
import { type Findings, noFindings } from '../data/content';
import { idleNote, idleReadOptionNotes, idleRecipeNotes } from '../data/idleOptions';
import { MODEL_READERS, MODEL_ROLES, type ModelRole } from '../data/inverse/modelFiles';
import { checkFileSize, checkSiteCount } from '../data/limits';
import type { Kernel } from '../data/models/kernels';
import type { DataOptions, Recipe, Space } from '../data/options';
import { type ReadingsSummary, summaryOf } from '../data/readings/readings';
import { unmatchedLabels } from '../data/siteDetails';
import { allSites } from '../data/survey';
import type { SiteTable } from '../data/tables/siteTable';
import { logDetOf } from '../linalg/factor';
import { dot } from '../linalg/vectors';
import { covarianceOf, factorOf } from '../network/network';
import { specOf } from '../study/networkSetup';
import type { SavedStudy } from '../study/study';
import { MAX_STUDY_BYTES } from '../study/studyFile';
import { FORMAT } from '../study/version';
import { asksToExtend } from './extension';
import { type AnyFile, bytesOf, isFileContent, LazyFile, nameOf, readWith, withErrorSource } from './files';
import { checkKinds, CONTROL_KINDS, oneOf } from './optionKinds';
import type { InspectOptions } from './options';
import { isRead, isStudy, type LoadedSurvey, loadSurvey, type AnyInput, parseFiles, surveyFor } from './read';
import { dataOptionsOf, READ_KINDS } from './readOptions';
import { settingsOf } from './spec';
import { loadStudy, surveyOfStudy } from './studies';
import { abortingReporter } from './work';

/** Which fields it has depends on `kind`. */
export interface InspectResult {
  kind: 'matrix' | 'observations' | 'sites' | 'study' | 'forward' | 'places' | 'noise' | 'prior';
  /** The count and the labels of the sites that are used. */
  sites?: number | null;
  labels?: string[] | null;
  rank?: number | null;
  /** Null if the matrix is singular. */
  logDet?: number | null;
  meanVariance?: number;
  readings?: ReadingsSummary;
  space?: Space | 'correlation';
  coordinates?: (number | null)[][];
  /** The labels that only the data, or only the table of sites, has. */
  withoutCoordinates?: string[];
  withoutData?: string[];
  model?: Kernel;
  /** Of a table of sites without a model. */
  names?: string[];
  costs?: (number | null)[];
  groups?: string[];
  statuses?: string[];
  /** Of a study. */
  format?: string;
  workspace?: 'network' | 'inverse' | 'interpolation';
  name?: string;
  files?: string[];
  state?: string;
  /** Of a part of an inverse problem. `norm` is the Frobenius norm. */
  unknowns?: number;
  norm?: number;
  noise?: number[] | null;
  notes: string[];
}

export async function inspect(input: AnyInput, options: InspectOptions): Promise<{ result: InspectResult }> {
  checkKinds('inspect', options, { ...READ_KINDS, ...CONTROL_KINDS, as: oneOf(MODEL_ROLES) });
  return { result: await resultOf(input, options) };
}

async function resultOf(input: AnyInput, options: InspectOptions): Promise<InspectResult> {
  const [{ as: role }, report] = [options, abortingReporter(options)];
  report('Reading the file');
  const [only, ...others] = [input].flat();
  if (role && others.length > 0) throw new InputError('--as reads one file at a time.');
  if (role) return readWith(only as AnyFile, null, (bytes) => ofModelFile(role, bytes, options));
  if (isRead(input)) return ofSurvey(await loadSurvey(input, options));
  const file = others.length === 0 && isFileContent(only) && (await loadedOnce(only));
  if (file && file.isStudy) return ofStudy(await loadStudy(file.content), nameOf(file.content), options);

  const files = await parseFiles(file ? file.content : input, options);
  const { name, content, sites } = files;
  if (content.kind === 'sites' && !options.model && !asksToExtend(files.options, {}))
    return withErrorSource(name, () => ofSites(allSites(content, sites?.table ?? null), files.options));
  return ofSurvey(await surveyFor(files, options, report));
}

/** A pipe can be read only once, and a study may be larger than a file of data. */
async function loadedOnce(file: AnyFile): Promise<{ content: AnyFile; isStudy: boolean }> {
  const name = nameOf(file);
  const bytes = await withErrorSource(name, () => bytesOf(file, checkSizeOfEither));
  const content = name === null ? bytes : new LazyFile(name, (checkSize) => (checkSize(bytes.length), bytes));
  return { content, isStudy: await isStudy(name, bytes) };
}

function checkSizeOfEither(bytes: number): void {
  if (bytes > MAX_STUDY_BYTES) checkFileSize(bytes);
}

function ofSurvey({ dataset, content, details, match, model, notes }: LoadedSurvey): InspectResult {
  const [{ kind, labels, rank }, factor] = [dataset, factorOf(dataset)];
  const logDet = factor ? logDetOf(factor) : dataset.logDet;
  return {
    ...{ kind, sites: labels.length, rank, logDet, labels },
    readings: content.kind === 'observations' ? summaryOf(content) : undefined,
    meanVariance: covarianceOf(dataset)
      .diagonal()
      .reduce((sum, variance) => sum + variance / labels.length, 0),
    space: details?.space,
    coordinates: details?.x.map((x, site) => [x, details.y[site]]),
    ...(match && unmatchedLabels(match)),
    model: model?.kernel,
    notes,
  };
}

function ofSites({ kind, space, sites, notes }: SiteTable, recipe: Recipe): InspectResult {
  checkSiteCount(sites.length, 'The file has', 'choose some with --where COLUMN=VALUE');
  const ofCovariance = ['noise', 'correlation', 'repair', 'gridSpacing', 'targetPoints', 'targetRegion'] as const;
  const idle = ofCovariance
    .filter((option) => recipe[option] !== undefined)
    .map((option) => idleNote(option, 'a --model'));
  return {
    ...{ kind, sites: sites.length, rank: null, logDet: null },
    labels: sites.map(({ label }, i) => label ?? String(i + 1)),
    space,
    coordinates: sites.map(({ x, y }) => [x, y]),
    names: sites.map(({ name }) => name),
    costs: sites.map(({ cost }) => cost),
    groups: sites.map(({ group }) => group),
    statuses: sites.map(({ status }) => status),
    notes: [...notes, ...idleRecipeNotes(recipe, kind), ...idle],
  };
}

function givenOptions(options: InspectOptions): string[] {
  return Object.entries(options).flatMap(([name, value]) => (name in READ_KINDS && value !== undefined ? name : []));
}

async function ofStudy(study: SavedStudy, source: string | null, options: InspectOptions): Promise<InspectResult> {
  const dataset = await withErrorSource(source, async () => {
    if (study.workspace !== 'network') return null;
    const survey = await surveyOfStudy(study.files);
    // Refuses a setup that does not fit its data.
    settingsOf(specOf(study.setup), survey);
    return survey.dataset;
  });
  return {
    ...{ kind: 'study', format: FORMAT, workspace: study.workspace, name: study.name },
    files: Object.values(study.files).map(({ name }) => name),
    state: stateOf(study),
    ...{ sites: dataset?.labels.length ?? null, rank: dataset?.rank ?? null, logDet: dataset?.logDet ?? null },
    notes: givenOptions(options).map((option) => idleNote(option, 'data, and a study brings its own options')),
  };
}

function stateOf(study: SavedStudy): string {
  if (!study.result) return 'none';
  if (study.workspace !== 'network') return study.result.found.status;
  const { open, part } = study.result.search;
  const state = open.length === 0 ? 'finished' : counted(open.length, 'open node');
  return part ? `part ${part.number} of ${part.bounds.length}, ${state}` : state;
}

/** What `inverse` would read from one of its files. */
async function ofModelFile(kind: ModelRole, bytes: Uint8Array, options: InspectOptions): Promise<InspectResult> {
  const findings = noFindings();
  const result = await readModelFile(kind, bytes, dataOptionsOf(options), findings);
  const { sheet, encoding, decimal, variable, delimiter, skipRows } = options;
  const ofFormats = { sheet, encoding, decimal, variable, delimiter, skipRows };
  const ofPrior = kind === 'prior' ? ['triangle', 'repair'] : [];
  const others = givenOptions(options).filter((option) => !(option in ofFormats) && !ofPrior.includes(option));
  const idle = [
    ...idleReadOptionNotes(ofFormats, [findings]),
    ...others.map((option) => idleNote(option, 'a network')),
  ];
  return { ...result, notes: [...result.notes, ...idle] };
}

async function readModelFile(
  kind: ModelRole,
  bytes: Uint8Array,
  options: DataOptions,
  findings: Findings,
): Promise<InspectResult> {
  const normOf = (entries: Float64Array): number => Math.sqrt(dot(entries, entries));
  switch (kind) {
    case 'forward': {
      const { rows, columns, entries, rowLabels, notes } = await MODEL_READERS.forward(bytes, options, findings);
      return { kind, labels: rowLabels, sites: rows, unknowns: columns, norm: normOf(entries), notes };
    }
    case 'places': {
      const {
        labels,
        coordinates: axes,
        noise,
        statuses,
        notes,
      } = await MODEL_READERS.places(bytes, options, findings);
      const coordinates = pointsOf(axes);
      return { kind, labels, sites: coordinates.length, coordinates, noise: noise && [...noise], statuses, notes };
    }
    case 'noise': {
      const { labels, levels, notes } = await MODEL_READERS.noise(bytes, options, findings);
      return { kind, labels, sites: levels.length, noise: [...levels], notes };
    }
    case 'prior': {
      const { labels, order, covariance, notes } = await MODEL_READERS.prior(bytes, options, findings);
      return { kind, labels, unknowns: order, norm: normOf(covariance), notes };
    }
  }
}
