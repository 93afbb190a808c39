// What becomes of the files that the user opens, by what each of them holds.
import type { FileRole } from '../../../workers/readerService';
import type { Inputs, Source } from '../../../workers/sources';
import { InputError, messageOf } from '../../common/inputError';
import { type Example, type ExampleFile, type ExampleName, EXAMPLES } from '../../data/examples';
import { checkSizeTogether } from '../../data/limits';
import { withoutRecipe } from '../../data/options';
import type { RowSpec } from '../../data/rules/specs';
import { DEFAULT_GOAL } from '../../network/goals';
import { PRESETS } from '../../network/spec';
import { groupName } from '../../study/fileGroup';
import { copyOf } from '../copyOf';
import { adoptEdit, openBoundaryFile } from './extension';
import {
  adopt,
  enqueue,
  exampleTitles,
  newSource,
  openInputs,
  reader,
  reportFileError,
  useFileImport,
} from './reading';
import { changeSpec, replaceRows, useStudy } from './study';

/** Coordinates that fitted no network yet: they may have come before their data. */
let spareSites: Source | null = null;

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
    sourceOf(
      new File(
        ['path' in file ? await fetchExample(file.path) : 'make' in file ? file.make(seed) : file.text],
        file.name,
      ),
    );
  return enqueue(label, async () => {
    const [data, table] = await Promise.all([fetched(main), sites && fetched(sites)]);
    exampleTitles.set(data.blob, label);
    const fault = await adopt(
      { main: { ...data, options }, sites: table },
      { size, unit, ...DEFAULT_GOAL, ...PRESETS.default.method, ...asked },
    );
    const labels = useStudy.getState().network?.dataset.labels ?? [];
    if (!fault && isTarget) changeSpec({ targets: labels.filter(isTarget) });
    if (!fault && 'make' in main) useStudy.setState({ draw: { example: name, seed } });
  });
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
