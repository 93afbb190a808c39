// Takes files in. The study changes only once they have been read whole, so a bad file loses nothing.
import { proxy } from 'comlink';
import { create } from 'zustand';
import { connectReader } from '../../../workers/browser/bridge';
import type { Assembly, FileRole, OpenedNetwork } from '../../../workers/readerService';
import type { FileFault, Inputs, Source } from '../../../workers/sources';
import { InputError, messageOf } from '../../common/inputError';
import { type Example, type ExampleFile, type ExampleName, EXAMPLES } from '../../data/examples';
import { checkSizeTogether } from '../../data/limits';
import { type DataOptions, withoutRecipe } from '../../data/options';
import type { RowSpec } from '../../data/rules/specs';
import { DEFAULT_GOAL } from '../../network/goals';
import { PRESETS, type Spec } from '../../network/spec';
import { groupName } from '../../study/fileGroup';
import { copyOf } from '../copyOf';
import { emptyNetwork, extending, firstSpecOfExtension, holdsSites } from './extension';
import { withOptions } from './inputs';
import { changeSpec, replaceNetwork, replaceRows, useStudy } from './study';

export interface FileError {
  source: string;
  message: string;
  choices: { label: string; choose: () => void }[];
  /** For the preview, where more can be said than the answers offer. */
  inputs?: Inputs;
  /** For coordinates that could do without data. */
  alone?: Inputs;
}

interface FileImport {
  /** What is being done. Null when idle. */
  progress: string | null;
  fileErrors: FileError[];
}

export const useFileImport = create<FileImport>(() => ({ progress: null, fileErrors: [] }));

const reader = connectReader();
/** Files are opened in the order in which they were given, so a slow one never overwrites a later one. */
let queue: Promise<void> = Promise.resolve();
/** Cancel holds for all that is waiting too. */
let isCancelled = false;
let waiting = 0;
/** Coordinates that fitted no network yet: they may have come before their data. */
let spareSites: Source | null = null;
let lastId = 0;
/** The title of each example that has been opened, by its main file. */
export const exampleTitles = new WeakMap<Blob, string>();

export function openFiles(files: File[], declared?: FileRole): Promise<void> {
  return enqueue(files[0]?.name ?? '', async () => {
    checkSizeTogether(files.length, files.length > 1 ? files.reduce((sum, { size }) => sum + size, 0) : 0);
    const found: Record<FileRole, Source[]> = { main: [], sites: [], rules: [], boundary: [], candidates: [] };
    // A file manager gives them in any order, which would change the order of the stations.
    for (const file of files.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))) {
      const source = await sourceOf(file).catch((error: unknown) => reportFileError(file.name, messageOf(error)));
      if (source)
        found[declared ?? (await reader.call((remote) => remote.roleOf(source, files.length > 1)))].push(source);
    }
    if (!declared) await movePolygonsOfSites(found);
    const [main, sites] = [together(found.main), together(found.sites)];
    const [boundary, ...others] = found.boundary as [Source?, ...Source[]];
    if (others.length > 0) throw new InputError('Several of the files are boundaries, so give one of them.');
    if (main) await openData(main, sites);
    else if (sites && !boundary) await openSites(sites);
    // The boundary is meant for the data that came with it, and not for those that were open before.
    if (boundary && useFileImport.getState().fileErrors.length > 0)
      reportFileError(boundary.name, 'The boundary waits for its data, so open it again with them.');
    else if (boundary) await openBoundaryFile(boundary, main ? undefined : sites, main !== undefined);
    for (const source of found.candidates)
      await adoptEdit({ candidates: await reader.call((remote) => remote.candidatesIn(source)) });
    if (found.rules.length > 0) await openRules(found.rules);
  });
}

/** Polygons that have the labels of the data are its sites. */
async function movePolygonsOfSites(found: Record<FileRole, Source[]>): Promise<void> {
  const { network } = useStudy.getState();
  const main = together(found.main) ?? (network?.map.raster ? undefined : network?.inputs.main);
  for (const source of main && found.sites.length === 0 ? found.boundary : []) {
    if ((await reader.call((remote) => remote.coverOf(main as Source, source))) !== 'all') continue;
    found.sites.push(source);
    found.boundary = found.boundary.filter((other) => other !== source);
  }
}

async function openBoundaryFile(source: Source, sites: Source | undefined, isOfNewData: boolean): Promise<void> {
  const boundary = await reader
    .call((remote) => remote.boundaryIn(source))
    .catch((error: unknown) => reportFileError(source.name, messageOf(error)));
  if (!boundary) return;
  const { network, spec } = useStudy.getState();
  // An example elsewhere in the world is not what a boundary was dropped for.
  const isUnrelated =
    !network ||
    (!isOfNewData &&
      exampleTitles.has(network.inputs.main.blob) &&
      !network.map.grid &&
      !holdsSites(boundary, network));
  if (!sites && !isUnrelated) return adoptEdit({ boundary, region: undefined });
  const main = sites
    ? { ...sites, options: { layout: 'sites' as const, extend: true, boundary } }
    : newSource(emptyNetwork(boundary));
  await adopt({ main, sites: null }, firstSpecOfExtension(spec));
}

async function adoptEdit(options: DataOptions): Promise<void> {
  const { network, spec } = useStudy.getState();
  if (!network) return;
  const { inputs, changes } = extending(network, spec, options);
  await adopt(inputs, changes);
}

/** Starts the task of adding stations, or changes it. On a field, a boundary crops. */
export function extend(options: DataOptions = {}): Promise<void> {
  return enqueue('New stations', () => adoptEdit(options));
}

export function openNamedRegion(name: string): Promise<void> {
  return enqueue(name, async () =>
    adoptEdit({ boundary: await reader.call((remote) => remote.namedRegion(name)), region: undefined }),
  );
}

/** In a worker of its own, so that Cancel and the end of a reading leave it alone. */
export function regionNames(): Promise<string[]> {
  const own = connectReader();
  return own.call((remote) => remote.regionNames()).finally(() => own.close());
}

function partsOf({ others = [], ...first }: Source): Source[] {
  return [first, ...others.map((file) => ({ ...first, ...file }))];
}

/** With an identity of its own, since the worker may hold what it read of the first alone. */
function together(sources: Source[]): Source | undefined {
  const others = sources.slice(1).map(({ name, blob }) => ({ name, blob }));
  return others.length > 0 ? newSource({ ...sources[0], others }) : sources.at(0);
}

export function openPasted(text: string): Promise<void> {
  return openFiles([new File([text], 'Pasted table')]);
}

export async function fetchExample(path: string): Promise<Blob> {
  const response = await fetch(`examples/${path}`);
  if (!response.ok) throw new Error(`The server answered ${response.status} for ${path}.`);
  return response.blob();
}

export function openExample(name: ExampleName, seed: number = 1): Promise<void> {
  const { label, main, sites, options, size, isTarget, unit, asked }: Example = EXAMPLES[name];
  const fetched = async (file: ExampleFile): Promise<Source> =>
    sourceOf(new File(['make' in file ? file.make(seed) : await fetchExample(file.path)], file.name));
  return enqueue(label, async () => {
    const [data, table] = await Promise.all([fetched(main), sites && fetched(sites)]);
    exampleTitles.set(data.blob, label);
    const fault = await adopt(
      { main: { ...data, options }, sites: table },
      { size, unit, ...DEFAULT_GOAL, ...asked, ...PRESETS.default.method },
    );
    const labels = useStudy.getState().network?.dataset.labels ?? [];
    if (!fault && isTarget) changeSpec({ targets: labels.filter(isTarget) });
    if (!fault && 'make' in main) useStudy.setState({ draw: { example: name, seed } });
  });
}

export function openInputs(inputs: Inputs): Promise<void> {
  return enqueue(inputs.main.name, () => adopt(inputs));
}

/** The files of a saved study, in turn with all others. It changes nothing, and throws if they cannot be read. */
export function readInputs(inputs: Inputs): Promise<OpenedNetwork> {
  return new Promise((resolve, reject) => {
    const read = async (): Promise<void> => {
      const { network, fault } = await assemble(inputs);
      if (network) resolve(network);
      else throw new InputError(`${(inputs[fault?.file ?? 'main'] ?? inputs.main).name}: ${fault?.message}`);
    };
    const failure = (error: Error): void => void (isCancelled || reject(error));
    void enqueue(inputs.main.name, () => read().catch(failure)).then(() => reject(new Error('You cancelled it.')));
  });
}

export function newSource(file: Omit<Source, 'id'>): Source {
  return { ...file, id: ++lastId };
}

export function cancelReading(): void {
  isCancelled = true;
  reader.close();
}

export function dismissFileErrors(): void {
  useFileImport.setState({ fileErrors: [] });
}

function enqueue(name: string, task: () => Promise<unknown>): Promise<void> {
  if (waiting++ === 0) useFileImport.setState({ progress: 'Reading the file', fileErrors: [] });
  return (queue = queue.then(async () => {
    if (!isCancelled) await task().catch((error: unknown) => isCancelled || reportFileError(name, messageOf(error)));
    // It would hold on to the parsed file and the outlines.
    reader.close();
    if (--waiting > 0) return;
    isCancelled = false;
    useFileImport.setState({ progress: null });
  }));
}

export function reportFileError(source: string, message: string, ways: Partial<FileError> = {}): undefined {
  useFileImport.setState(({ fileErrors }) => ({
    fileErrors: [...fileErrors, { source, message, choices: [], ...ways }],
  }));
  return undefined;
}

async function sourceOf(file: File): Promise<Source> {
  return newSource({ name: file.name, blob: await copyOf(file), options: {} });
}

/** Without coordinates of its own, it takes those that came before it, or those of the last network if they fit. */
async function openData(main: Source, given: Source | undefined): Promise<void> {
  const covers = async (sites: Source | null | undefined, ...wanted: string[]): Promise<Source | null> =>
    sites && wanted.includes(await reader.call((remote) => remote.coverOf(main, sites))) ? sites : null;
  const { inputs, dataset } = useStudy.getState().network ?? {};
  const earlier =
    dataset?.kind === 'sites' && inputs
      ? { ...inputs.main, options: withoutRecipe(inputs.main.options) }
      : inputs?.sites;
  const sites = given ?? (await covers(spareSites, 'some', 'all')) ?? (await covers(earlier, 'all'));
  const fault = await adopt({ main, sites });
  // Coordinates that came with refused data are meant for the mended file.
  spareSites = fault?.file === 'main' ? (given ?? spareSites) : null;
  if (fault?.file === 'sites') await adopt({ main, sites: null });
}

async function openRules(sources: Source[]): Promise<void> {
  const rows: RowSpec[] = [];
  for (const source of sources) {
    const own = await reader
      .call((remote) => remote.readRules(source))
      .catch((error: unknown) => reportFileError(source.name, messageOf(error)));
    if (!own) return;
    rows.push(...own);
  }
  replaceRows(rows);
}

async function openSites(sites: Source): Promise<void> {
  const current = useStudy.getState().network;
  const alone: Inputs = { main: { ...sites, options: { layout: 'sites', model: 'exponential' } }, sites: null };
  spareSites = sites;
  if (!current) reportFileError(groupName(sites), 'There are no data for these coordinates yet.', { alone });
  else if (current.dataset.kind === 'sites') {
    const add = (): void =>
      void openInputs({
        main: current.inputs.main,
        sites: together([current.inputs.sites ?? [], sites].flat().flatMap(partsOf)) ?? null,
      });
    const choices = [{ label: 'Add them to the sites that are open', choose: add }];
    reportFileError(groupName(sites), 'There are no data for these coordinates yet.', { alone, choices });
  } else if (!(await adopt({ main: current.inputs.main, sites }, {}, alone))) spareSites = null;
}

function assemble(inputs: Inputs): Promise<Assembly> {
  if (isCancelled) throw new Error('Cancelled.');
  const report = proxy((progress: string) => useFileImport.getState().progress && useFileImport.setState({ progress }));
  return reader.call((remote) => remote.assemble(inputs, report));
}

async function adopt(inputs: Inputs, changes?: Partial<Spec>, alone?: Inputs): Promise<FileFault | null> {
  const { network, fault } = await assemble(inputs);
  if (network) replaceNetwork({ ...network, inputs }, changes);
  if (!fault) return null;
  const name = groupName(inputs[fault.file] ?? inputs.main);
  const choices = fault.choices.map(({ label, options }) => ({
    label,
    choose: () => void openInputs(withOptions(inputs, fault.file, options)),
  }));
  if (!fault.isMismatch || !alone) reportFileError(name, fault.message, { choices, inputs });
  else
    reportFileError(
      name,
      `These sites are not those of ${inputs.main.name}, so open their own data next, or do without. ${fault.message}`,
      { inputs, alone },
    );
  return fault;
}
