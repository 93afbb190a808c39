// The task of adding stations, and the boundary, which also crops a field.
import { Area, boundaryOf, partsIn } from '../../data/boundaries/area';
import { emptySiteTable, likelySpace } from '../../data/extension/noSites';
import type { Boundary, DataOptions, Point, Space } from '../../data/options';
import { errorChoiceFor } from '../../network/goals';
import type { Spec } from '../../network/spec';
import { FIRST_EXTENSION } from './carryOver';
import { type Inputs, withOptions } from './inputs';
import type { LoadedNetwork } from './loadedNetwork';

/** What to open, and what the spec becomes with it. */
export interface Edit {
  inputs: Inputs;
  changes?: Partial<Spec>;
}

const NOT_EXTENDED: DataOptions = {
  ...{ extend: undefined, boundary: undefined, region: undefined, gridSpacing: undefined },
  ...{ landOnly: undefined, candidates: undefined, keep: undefined, drop: undefined },
};

export function firstSpecOfExtension(spec: Spec): Partial<Spec> {
  return { ...errorChoiceFor({ ...spec, goalOptions: {} }, FIRST_EXTENSION), required: [], forbidden: [], targets: [] };
}

/** A network that is not extended yet starts that task. */
export function extending({ inputs, dataset, map }: LoadedNetwork, spec: Spec, options: DataOptions = {}): Edit {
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
export function emptyNetwork(boundary: Boundary): { name: string; blob: Blob; options: DataOptions } {
  const text = emptySiteTable(likelySpace(boundary.parts.flatMap(({ rings }) => rings[0])));
  return { name: `No sites in ${boundary.name}`, blob: new Blob([text]), options: { extend: true, boundary } };
}

export function holdsSites(boundary: Boundary, { dataset, map }: LoadedNetwork): boolean {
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
