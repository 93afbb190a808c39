import { create } from 'zustand';
import type { OpenedNetwork } from '../../workers/readerService';
import type { Inputs } from '../../workers/sources';
import type { ExampleName } from '../data/examples';
import { rulesOfStatus } from '../data/status';
import { defaultSettings, type Settings } from '../problems/entropy/settings';
import { type Earlier, FIRST_SIZE, type Goal, goalFor, gridCountOf, sizeBeside } from './carryOver';

export type { Atlas } from '../../workers/siteMap';

export interface LoadedNetwork extends OpenedNetwork {
  inputs: Inputs;
}

/** What the user has put in. */
export interface Study {
  network: LoadedNetwork | null;
  settings: Settings;
  /** If the network is an example that was drawn at random. */
  draw: { example: ExampleName; seed: number } | null;
}

export const useStudy = create<Study>(() => ({
  network: null,
  draw: null,
  settings: defaultSettings(FIRST_SIZE, navigator.hardwareConcurrency || 1),
}));

export function changeSettings(changes: Partial<Settings>): void {
  useStudy.setState(({ settings }) => ({ settings: { ...settings, ...changes } }));
}

/** So that taking a grid away again also takes back the rules and the size that it brought. */
let beforeGrid: Earlier | null = null;

export function replaceNetwork(opened: LoadedNetwork, changes: Partial<Settings> = {}): void {
  const { network: current, settings, draw } = useStudy.getState();
  const earlier = current && { network: current, goal: settings };
  const isSameFile = current?.inputs.main.id === opened.inputs.main.id;
  // Coordinates alone change nothing that a search has found, unless a model rests on them.
  const keepsDataset =
    current?.inputs.main === opened.inputs.main && (!opened.model || current.inputs.sites === opened.inputs.sites);
  const network = keepsDataset ? { ...opened, dataset: current.dataset } : opened;

  const losesGrid = isSameFile && gridCountOf(current) > 0 && gridCountOf(network) === 0;
  const goal = goalFor(network, losesGrid ? beforeGrid : earlier);
  if (gridCountOf(network) === 0 || !isSameFile) beforeGrid = null;
  else if (gridCountOf(current) === 0) beforeGrid = earlier;

  const sorted = ({ required, forbidden }: Goal): string => JSON.stringify([required.toSorted(), forbidden.toSorted()]);
  const isUnchanged = keepsDataset && sorted(goal) === sorted(settings);
  useStudy.setState({
    network,
    settings: isUnchanged ? settings : { ...settings, ...goal, ...changes },
    draw: isSameFile ? draw : null,
  });
}

/** Requires all sites but the new ones of a grid. */
export function keepExistingSites(): void {
  const { network, settings } = useStudy.getState();
  if (!network?.model) return;
  const existing = rulesOfStatus(network.map.statuses, network.model.gridCount).required;
  const required = [...new Set([...settings.required, ...existing])].filter(
    (site) => !settings.forbidden.includes(site),
  );
  changeSettings({ required, size: sizeBeside(network, { ...settings, required }) });
}

/** Free, then required, then forbidden, then free again. */
export function cycleRule(site: number): void {
  const { required, forbidden } = useStudy.getState().settings;
  const without = (sites: number[]): number[] => sites.filter((other) => other !== site);
  if (forbidden.includes(site)) changeSettings({ required: without(required), forbidden: without(forbidden) });
  else if (required.includes(site)) changeSettings({ required: without(required), forbidden: [...forbidden, site] });
  else changeSettings({ required: [...required, site] });
}
