import { create } from 'zustand';
import { type ExampleName, isClassroom } from '../../data/examples';
import type { RowSpec } from '../../data/rules/specs';
import { askingFor, boundFitsGoal, firstGoalFor, goalOf } from '../../network/goals';
import { resolveSpec, type Settings, withEdits } from '../../network/settings';
import { defaultSpec, PRESETS, type SiteEdit, type SiteRole, type Spec } from '../../network/spec';
import { isSameJson } from '../../study/json';
import { type Earlier, FIRST_SIZE, hasNewSites, selectionFor } from './carryOver';
import type { LoadedNetwork } from './loadedNetwork';

export type { MappedSites } from '../../../workers/siteMap';
export type { LoadedNetwork };

/** A spec, with the settings that it comes to on the open network. */
export interface Asked {
  spec: Spec;
  settings: Settings;
}

/** What the user has put in. */
export interface Study extends Asked {
  network: LoadedNetwork | null;
  /** If the network is an example that was drawn at random. */
  draw: { example: ExampleName; seed: number } | null;
}

export const CORES = navigator.hardwareConcurrency || 1;

export const useStudy = create<Study>(() => ({ network: null, draw: null, ...askedOf(defaultSpec(FIRST_SIZE), null) }));

/** Throws if the spec names what the network or this release does not have. */
export function askedOf(spec: Spec, network: LoadedNetwork | null): Asked {
  const details = network && (network.unedited ?? network.map);
  return { spec, settings: resolveSpec(spec, network?.dataset ?? { labels: [] }, details, CORES) };
}

export function changeSpec(changes: Partial<Spec>): void {
  const { network, spec } = useStudy.getState();
  const shown = network && changes.siteEdits ? edited(network, changes.siteEdits) : network;
  useStudy.setState({ network: shown, ...fitted({ ...spec, ...changes }, shown) });
}

/** By index. */
export function changeSites(changes: Partial<Record<SiteRole, number[]>>): void {
  changeSpec(labelled(changes, useStudy.getState().network?.dataset.labels ?? []));
}

/** Those from a file. */
export function replaceRows(rows: RowSpec[]): void {
  changeSpec({ rules: [...useStudy.getState().spec.rules.filter(({ kind }) => kind !== 'row'), ...rows] });
}

/** So that taking a grid away again also takes back the rules and the size that it brought. */
let beforeGrid: Earlier | null = null;

export function replaceNetwork(opened: LoadedNetwork, changes: Partial<Spec> = {}): void {
  const { network: current, spec, settings, draw } = useStudy.getState();
  const earlier = current && { network: current, selection: settings };
  const isSameFile = current?.inputs.main.id === opened.inputs.main.id;
  const network = keepingDataset(opened);

  const losesGrid = isSameFile && hasNewSites(current) && !hasNewSites(network);
  const { size, ...roles } = selectionFor(network, losesGrid ? beforeGrid : earlier);
  if (!hasNewSites(network) || !isSameFile) beforeGrid = null;
  else if (!hasNewSites(current)) beforeGrid = earlier;

  // The classroom's method is weak on purpose.
  const method = current && isClassroom(current.inputs.main) ? PRESETS.default.method : {};
  const kept = isSameFile
    ? spec
    : { ...spec, ...method, rules: [], siteEdits: [], unit: undefined, ...firstGoalFor(spec, network.dataset.kind) };
  const shown = edited(network, kept.siteEdits);
  const next = { ...kept, size, ...labelled(roles, network.dataset.labels), ...changes };
  useStudy.setState({ network: shown, ...fitted(next, shown), draw: isSameFile ? draw : null });
}

/** Everything as it was saved, or as it was before an edit. */
export function restoreStudy(opened: LoadedNetwork, spec: Spec, draw: Study['draw']): void {
  beforeGrid = null;
  const network = edited(keepingDataset(opened), spec.siteEdits);
  useStudy.setState({ network, ...fitted(spec, network), draw });
}

/** Coordinates alone change nothing that a search has found, unless a model rests on them. */
function keepingDataset(opened: LoadedNetwork): LoadedNetwork {
  const { network: current } = useStudy.getState();
  const isSame =
    current?.inputs.main === opened.inputs.main && (!opened.model || current.inputs.sites === opened.inputs.sites);
  return isSame ? { ...opened, dataset: current.dataset } : opened;
}

function labelled(roles: Partial<Record<SiteRole, number[]>>, labels: string[]): Partial<Spec> {
  return Object.fromEntries(Object.entries(roles).map(([role, sites]) => [role, sites.map((site) => labels[site])]));
}

function edited(network: LoadedNetwork, edits: SiteEdit[]): LoadedNetwork {
  const { dataset, map, unedited = map } = network;
  return { ...network, unedited, map: withEdits(unedited, dataset.labels, edits) };
}

/** Drops what the goal does not take. Settings that say the same stay the same object, so that nothing is solved again. */
function fitted(wanted: Spec, network: LoadedNetwork | null): Asked {
  const ofGoal = { ...wanted, ...askingFor(goalOf(wanted), wanted) };
  const { spec, settings } = askedOf(boundFitsGoal(ofGoal) ? ofGoal : { ...ofGoal, bound: 'auto' }, network);
  // A study holds no field without a value.
  if (spec.unit === undefined) delete spec.unit;
  const current = useStudy.getState().settings;
  return { spec, settings: areSameSettings(settings, current) ? current : settings };
}

export function areSameSettings(a: Settings, b: Settings): boolean {
  const sorted = (each: Settings): object => ({
    ...each,
    required: each.required.toSorted(),
    forbidden: each.forbidden.toSorted(),
    targets: each.targets.toSorted(),
    // Rules have a number for each site, which plain JSON writes far faster.
    rules: JSON.stringify(each.rules),
  });
  return a === b || isSameJson(sorted(a), sorted(b));
}
