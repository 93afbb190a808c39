import { create } from 'zustand';
import type { OpenedNetwork } from '../../../workers/readerService';
import type { Inputs } from '../../../workers/sources';
import type { ExampleName } from '../../data/examples';
import { resolveRule, type RowSpec, type RuleSpec } from '../../data/rules/specs';
import { boundFitsGoal } from '../../network/goals/bounds';
import { defaultSettings, type Settings } from '../../network/settings';
import { type Asked, withEdits } from '../../study/networkSetup';
import type { Rule } from '../../common/rules';
import { type Earlier, FIRST_SIZE, selectionFor, gridCountOf } from './carryOver';

export type { MappedSites } from '../../../workers/siteMap';

export interface LoadedNetwork extends OpenedNetwork {
  inputs: Inputs;
  /** As the files gave it, where `map` has the user's edits. */
  unedited?: OpenedNetwork['map'];
}

/** What the user has put in. */
export interface Study extends Asked {
  network: LoadedNetwork | null;
  /** If the network is an example that was drawn at random. */
  draw: { example: ExampleName; seed: number } | null;
}

export const CORES = navigator.hardwareConcurrency || 1;
const NO_RULES: Pick<Study, 'specs' | 'edits'> = { specs: [], edits: new Map() };

export const useStudy = create<Study>(() => ({
  ...NO_RULES,
  network: null,
  draw: null,
  settings: defaultSettings(FIRST_SIZE, CORES),
}));

export function changeSettings(changes: Partial<Settings>): void {
  useStudy.setState(({ settings }) => ({ settings: unlessSame({ ...settings, ...changes }) }));
}

/** So that taking a grid away again also takes back the rules and the size that it brought. */
let beforeGrid: Earlier | null = null;

export function replaceNetwork(opened: LoadedNetwork, changes: Partial<Settings> = {}): void {
  const { network: current, settings, draw } = useStudy.getState();
  const earlier = current && { network: current, selection: settings };
  const isSameFile = current?.inputs.main.id === opened.inputs.main.id;
  const network = keepingDataset(opened);

  const losesGrid = isSameFile && gridCountOf(current) > 0 && gridCountOf(network) === 0;
  const selection = selectionFor(network, losesGrid ? beforeGrid : earlier);
  if (gridCountOf(network) === 0 || !isSameFile) beforeGrid = null;
  else if (gridCountOf(current) === 0) beforeGrid = earlier;

  const { specs, edits } = isSameFile ? useStudy.getState() : NO_RULES;
  const shown = edited(network, edits);
  const next = unlessSame({ ...settings, ...selection, rules: rulesOf(shown, specs), ...changes });
  useStudy.setState({ network: shown, settings: next, specs, edits, draw: isSameFile ? draw : null });
}

/** Coordinates alone change nothing that a search has found, unless a model rests on them. */
function keepingDataset(opened: LoadedNetwork): LoadedNetwork {
  const { network: current } = useStudy.getState();
  const isSame =
    current?.inputs.main === opened.inputs.main && (!opened.model || current.inputs.sites === opened.inputs.sites);
  return isSame ? { ...opened, dataset: current.dataset } : opened;
}

/** Everything as it was saved, or as it was before an edit. */
export function restoreStudy(opened: LoadedNetwork, asked: Asked, draw: Study['draw']): void {
  beforeGrid = null;
  const network = edited(keepingDataset(opened), asked.edits);
  useStudy.setState({ ...asked, network, settings: unlessSame(asked.settings), draw });
}

export function reviseRules(changes: Partial<Pick<Study, 'specs' | 'edits'>>): void {
  const { network: unedited, settings, specs, edits } = { ...useStudy.getState(), ...changes };
  if (!unedited) return;
  const network = changes.edits ? edited(unedited, edits) : unedited;
  useStudy.setState({ network, specs, edits, settings: unlessSame({ ...settings, rules: rulesOf(network, specs) }) });
}

/** Those from a file. */
export function replaceRows(rows: RowSpec[]): void {
  reviseRules({ specs: [...useStudy.getState().specs.filter(({ kind }) => kind !== 'row'), ...rows] });
}

function rulesOf({ dataset, map }: LoadedNetwork, specs: RuleSpec[]): Rule[] {
  return specs.map((spec) => resolveRule(spec, dataset.labels, map));
}

function edited(network: LoadedNetwork, edits: Study['edits']): LoadedNetwork {
  const { dataset, map, unedited = map } = network;
  return { ...network, unedited, map: withEdits(unedited, dataset.labels, edits) };
}

/** Targets rule out the other aims, and each goal has its own bounds. Settings that say the same stay the same object, so that nothing is solved again. */
function unlessSame(wanted: Settings): Settings {
  const aimed = wanted.targets.length > 0 ? { ...wanted, minimize: false, anySize: false } : wanted;
  const settings: Settings = boundFitsGoal(aimed) ? aimed : { ...aimed, bound: 'auto' };
  const current = useStudy.getState().settings;
  const textOf = (each: Settings): string =>
    JSON.stringify({
      ...each,
      required: each.required.toSorted(),
      forbidden: each.forbidden.toSorted(),
      targets: each.targets.toSorted(),
    });
  return textOf(settings) === textOf(current) ? current : settings;
}
