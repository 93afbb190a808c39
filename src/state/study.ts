import { create } from 'zustand';
import type { OpenedNetwork } from '../../workers/readerService';
import type { Inputs } from '../../workers/sources';
import type { ExampleName } from '../data/examples';
import { rulesOfStatus } from '../data/status';
import { defaultSettings, type Settings } from '../problems/entropy/settings';

export interface LoadedNetwork extends OpenedNetwork {
  inputs: Inputs;
}

/** All that a map needs of a network. */
export type Atlas = Pick<LoadedNetwork, 'map'> & { dataset: Pick<LoadedNetwork['dataset'], 'labels'> };

/** What the user has put in. */
export interface Study {
  network: LoadedNetwork | null;
  settings: Settings;
  /** If the network is an example that was drawn at random. */
  draw: { example: ExampleName; seed: number } | null;
}

const FIRST_SIZE = 10;
/** Beyond the required sites, where these would fill the design. */
const FIRST_EXTENSION = 5;

export const useStudy = create<Study>(() => ({
  network: null,
  draw: null,
  settings: defaultSettings(FIRST_SIZE, navigator.hardwareConcurrency || 1),
}));

export function changeSettings(changes: Partial<Settings>): void {
  useStudy.setState(({ settings }) => ({ settings: { ...settings, ...changes } }));
}

/** The size stays for the same file, or another of as many sites. */
export function replaceNetwork(opened: LoadedNetwork, changes: Partial<Settings> = {}): void {
  const { network: earlier, settings, draw } = useStudy.getState();
  // Coordinates alone change nothing that a search has found, unless a model rests on them.
  const keepsDataset =
    earlier?.inputs.main === opened.inputs.main && (!opened.model || earlier.inputs.sites === opened.inputs.sites);
  const network = keepsDataset ? { ...opened, dataset: earlier.dataset } : opened;
  const { labels, rank } = network.dataset;
  const isSameFile = earlier?.inputs.main.id === network.inputs.main.id;
  const rules = rulesFor(network, isSameFile ? earlier : null, settings);
  const keepsSize = (isSameFile || earlier?.dataset.labels.length === labels.length) && settings.size <= rank;
  const size = keepsSize ? settings.size : Math.max(1, Math.min(FIRST_SIZE, rank, Math.floor(labels.length / 2)));
  const isUnchanged =
    keepsDataset &&
    (['required', 'forbidden'] as const).every(
      (rule) =>
        rules[rule].length === settings[rule].length && rules[rule].every((site) => settings[rule].includes(site)),
    );
  const next = { ...settings, ...rules, size: sizeFor(network, rules, size), ...changes };
  useStudy.setState({ network, settings: isUnchanged ? settings : next, draw: isSameFile ? draw : null });
}

type Rules = Pick<Settings, 'required' | 'forbidden'>;

/** The user's rules follow their sites by label. A status counts where it is new, and a new grid extends what is there. */
function rulesFor({ dataset, map, model }: LoadedNetwork, earlier: LoadedNetwork | null, before: Rules): Rules {
  const gridCount = model?.gridCount ?? 0;
  const extendsNetwork = gridCount > 0 && !earlier?.model?.gridCount;
  const byStatus = rulesOfStatus(map.statuses, extendsNetwork ? gridCount : undefined);
  const earlierSites = new Map(earlier?.dataset.labels.map((label, site) => [label, site]));
  const carried = dataset.labels.map((label, site) => {
    const old = earlierSites.get(label);
    if (!earlier || old === undefined || earlier.map.statuses[old] !== map.statuses[site]) return null;
    // A grid's labels are only numbers, and mean other places on another grid.
    const isMoved =
      site >= dataset.labels.length - gridCount &&
      (earlier.map.x[old] !== map.x[site] || earlier.map.y[old] !== map.y[site]);
    return isMoved || (extendsNetwork && !before.forbidden.includes(old)) ? null : old;
  });
  const having = (rule: keyof Rules): number[] => {
    const [old, fresh] = [new Set(before[rule]), new Set(byStatus[rule])];
    return carried.flatMap((from, site) => ((from === null ? fresh.has(site) : old.has(from)) ? site : []));
  };
  return { required: having('required'), forbidden: having('forbidden') };
}

function sizeFor({ dataset }: LoadedNetwork, { required, forbidden }: Rules, wanted: number): number {
  const size = wanted > required.length ? wanted : required.length + FIRST_EXTENSION;
  return Math.max(1, Math.min(size, dataset.rank, dataset.labels.length - forbidden.length));
}

/** Requires all sites but the new ones of a grid. */
export function keepExistingSites(): void {
  const { network, settings } = useStudy.getState();
  if (!network?.model) return;
  const existing = rulesOfStatus(network.map.statuses, network.model.gridCount).required;
  const required = [...new Set([...settings.required, ...existing])].filter(
    (site) => !settings.forbidden.includes(site),
  );
  changeSettings({ required, size: sizeFor(network, { ...settings, required }, settings.size) });
}

/** Free, then required, then forbidden, then free again. */
export function cycleRule(site: number): void {
  const { required, forbidden } = useStudy.getState().settings;
  const without = (sites: number[]): number[] => sites.filter((other) => other !== site);
  if (forbidden.includes(site)) changeSettings({ required: without(required), forbidden: without(forbidden) });
  else if (required.includes(site)) changeSettings({ required: without(required), forbidden: [...forbidden, site] });
  else changeSettings({ required: [...required, site] });
}
