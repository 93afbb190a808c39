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

/** Rules name sites, so they go with the old network. The size stays if it still leaves a choice. */
export function replaceNetwork(network: LoadedNetwork, size: number = useStudy.getState().settings.size): void {
  const { labels, rank } = network.dataset;
  const fits = Number.isInteger(size) && size >= 1 && size <= rank && size < labels.length;
  const fallback = Math.max(1, Math.min(FIRST_SIZE, rank, Math.floor(labels.length / 2)));
  useStudy.setState(({ settings }) => ({
    network,
    settings: { ...settings, size: fits ? size : fallback, required: [], forbidden: [] },
  }));
}

/** Free, then required, then forbidden, then free again. */
export function cycleRule(site: number): void {
  const { required, forbidden } = useStudy.getState().settings;
  const without = (sites: number[]): number[] => sites.filter((other) => other !== site);
  if (forbidden.includes(site)) changeSettings({ required: without(required), forbidden: without(forbidden) });
  else if (required.includes(site)) changeSettings({ required: without(required), forbidden: [...forbidden, site] });
  else changeSettings({ required: [...required, site] });
}
