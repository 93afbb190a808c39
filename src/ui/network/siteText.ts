import type { LoadedNetwork } from '../../state/study';

export function siteTitle({ dataset, map }: LoadedNetwork, site: number): string {
  return map.names[site] ? `${map.names[site]} (${dataset.labels[site]})` : dataset.labels[site];
}

export function percent(share: number): string {
  return share > 0 && share < 0.005 ? '<1%' : `${Math.round(100 * share)}%`;
}
