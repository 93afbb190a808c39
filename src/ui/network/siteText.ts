import { formatCount } from '../../common/wording';
import type { MappedSites } from '../../state/network/study';

export function siteTitle({ dataset, map }: MappedSites, site: number): string {
  return map.names[site] ? `${map.names[site]} (${dataset.labels[site]})` : dataset.labels[site];
}

/** What else the table of sites says. */
export function siteFacts({ map: { groups, costs, statuses } }: MappedSites, site: number): string {
  return [groups[site], !Number.isNaN(costs[site]) && `cost ${formatCount(costs[site])}`, statuses[site]]
    .filter(Boolean)
    .join(' · ');
}
