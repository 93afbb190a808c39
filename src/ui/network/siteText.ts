import type { LoadedNetwork } from '../../state/study';

export function siteTitle({ dataset, map }: LoadedNetwork, site: number): string {
  return map.names[site] ? `${map.names[site]} (${dataset.labels[site]})` : dataset.labels[site];
}

export function percent(share: number): string {
  if (share >= 0.995 && share < 1 - 1e-9) return '>99%';
  return share > 1e-9 && share < 0.005 ? '<1%' : `${Math.round(100 * share)}%`;
}
