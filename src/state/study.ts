import { create } from 'zustand';
import type { OpenedNetwork } from '../../workers/readerService';
import { defaultSettings, type Settings } from '../problems/entropy/settings';

export interface LoadedNetwork extends Omit<OpenedNetwork, 'kind'> {
  title: string;
  /** The file that the coordinates came from, if any. */
  sitesTitle: string | null;
}

/** What the user has put in. */
export interface Study {
  network: LoadedNetwork | null;
  settings: Settings;
}

const FIRST_SIZE = 10;

export const useStudy = create<Study>(() => ({
  network: null,
  settings: defaultSettings(FIRST_SIZE, navigator.hardwareConcurrency || 1),
}));

export function changeSettings(changes: Partial<Settings>): void {
  useStudy.setState(({ settings }) => ({ settings: { ...settings, ...changes } }));
}

/** Rules name sites, so they go with the old network. The size stays for another matrix of as many sites. */
export function replaceNetwork(network: LoadedNetwork, changes: Partial<Settings> = {}): void {
  const { network: earlier, settings } = useStudy.getState();
  const { labels, rank } = network.dataset;
  const keepsSize = earlier?.dataset.labels.length === labels.length && settings.size <= rank;
  const size = keepsSize ? settings.size : Math.max(1, Math.min(FIRST_SIZE, rank, Math.floor(labels.length / 2)));
  useStudy.setState({ network, settings: { ...settings, size, required: [], forbidden: [], ...changes } });
}

/** Free, then required, then forbidden, then free again. */
export function cycleRule(site: number): void {
  const { required, forbidden } = useStudy.getState().settings;
  const without = (sites: number[]): number[] => sites.filter((other) => other !== site);
  if (forbidden.includes(site)) changeSettings({ required: without(required), forbidden: without(forbidden) });
  else if (required.includes(site)) changeSettings({ required: without(required), forbidden: [...forbidden, site] });
  else changeSettings({ required: [...required, site] });
}
