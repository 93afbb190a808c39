// The task of adding stations, and the boundary, which also crops a field.
import { connectReader } from '../../../workers/browser/bridge';
import type { Source } from '../../../workers/sources';
import { messageOf } from '../../common/inputError';
import { Area, boundaryOf, partsIn } from '../../data/boundaries/area';
import { emptySiteTable, likelySpace } from '../../data/extension/noSites';
import type { Boundary, DataOptions, Point, Space } from '../../data/options';
import { errorChoiceFor } from '../../network/goals';
import type { Spec } from '../../network/spec';
import { FIRST_EXTENSION } from './carryOver';
import { type Inputs, withOptions } from './inputs';
import type { LoadedNetwork } from './loadedNetwork';
import { adopt, enqueue, exampleTitles, newSource, reader, reportFileError } from './reading';
import { useStudy } from './study';

/** What to open, and what the spec becomes with it. */
interface Edit {
  inputs: Inputs;
  changes?: Partial<Spec>;
}

const NOT_EXTENDED: DataOptions = {
  ...{ extend: undefined, boundary: undefined, region: undefined, gridSpacing: undefined },
  ...{ landOnly: undefined, candidates: undefined, keep: undefined, drop: undefined },
};

function firstSpecOfExtension(spec: Spec): Partial<Spec> {
  return { ...errorChoiceFor({ ...spec, goalOptions: {} }, FIRST_EXTENSION), required: [], forbidden: [], targets: [] };
}

/** A network that is not extended yet starts that task. */
function extending({ inputs, dataset, map }: LoadedNetwork, spec: Spec, options: DataOptions = {}): Edit {
  if (map.grid ?? dataset.extension) return { inputs: withOptions(inputs, 'main', options) };
  const fresh = { extend: true, gridSpacing: undefined, targetPoints: undefined, targetRegion: undefined };
  return { inputs: withOptions(inputs, 'main', { ...fresh, ...options }), changes: firstSpecOfExtension(spec) };
}

export function notExtending({ inputs, dataset }: LoadedNetwork): Edit {
  // Sites without data cannot do without a model.
  const model = inputs.main.options.model ?? (dataset.kind === 'sites' ? 'exponential' : undefined);
  return { inputs: withOptions(inputs, 'main', { ...NOT_EXTENDED, model }) };
}

/** A file and its options, for a region that has no site yet. */
function emptyNetwork(boundary: Boundary): { name: string; blob: Blob; options: DataOptions } {
  const text = emptySiteTable(likelySpace(boundary.parts.flatMap(({ rings }) => rings[0])));
  return { name: `No sites in ${boundary.name}`, blob: new Blob([text]), options: { extend: true, boundary } };
}

function holdsSites(boundary: Boundary, { dataset, map }: LoadedNetwork): boolean {
  if (map.space === 'correlation') return false;
  const places = dataset.extension?.stations ?? map.x.slice(0, 500).map((x, site) => ({ x, y: map.y[site] }));
  try {
    const area = new Area(map.space, boundary);
    return places.some(({ x, y }) => area.testAt(y)(x));
  } catch {
    return false;
  }
}

export function boundaryOfNetwork({ dataset, inputs }: LoadedNetwork): Boundary | undefined {
  const { boundary, region } = inputs.main.options;
  return dataset.extension?.boundary ?? boundary ?? (region && boundaryOf('the region', region));
}

export function withPart(network: LoadedNetwork, corners: Point[], isCut: boolean): Boundary {
  const [earlier, part] = [boundaryOfNetwork(network), { rings: [corners], ...(isCut && { isCut }) }];
  if (!earlier) return boundaryOf('the drawn region', corners);
  const name = /^the |\(edited\)$/.test(earlier.name) ? earlier.name : `${earlier.name} (edited)`;
  return { name, parts: [...partsIn(network.map.space as Space, earlier), part] };
}

/** The options by which just these stations count as existing. */
export function withExisting({ dataset }: LoadedNetwork, isExisting: (label: string) => boolean): DataOptions {
  const changed = (dataset.extension?.stations ?? []).filter(({ label, reports }) => isExisting(label) !== reports);
  const [drop, keep] = [true, false].map((side) =>
    changed.filter(({ reports }) => reports === side).map(({ label }) => label),
  );
  return { keep: keep.length > 0 ? keep : undefined, drop: drop.length > 0 ? drop : undefined };
}

export async function openBoundaryFile(source: Source, sites: Source | undefined, isOfNewData: boolean): Promise<void> {
  const boundary = await reader
    .call((remote) => remote.boundaryIn(source))
    .catch((error: unknown) => reportFileError(source.name, messageOf(error)));
  if (boundary) await adoptBoundary(boundary, sites, isOfNewData);
}

async function adoptBoundary(boundary: Boundary, sites?: Source, isOfNewData: boolean = false): Promise<void> {
  const { network, spec } = useStudy.getState();
  // An example elsewhere in the world is not what a boundary is meant for.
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

export async function adoptEdit(options: DataOptions): Promise<void> {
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
  return enqueue(name, async () => adoptBoundary(await reader.call((remote) => remote.namedRegion(name))));
}

/** In a worker of its own, so that Cancel and the end of a reading leave it alone. */
export function regionNames(): Promise<string[]> {
  const own = connectReader();
  return own.call((remote) => remote.regionNames()).finally(() => own.close());
}
