import { type Basemap, drawBasemap } from '../src/data/basemap';
import { correlationLayout } from '../src/data/correlationLayout';
import type { SiteDetails } from '../src/data/siteDetails';
import type { Survey } from '../src/data/survey';

export type SiteMap = SiteDetails & Basemap;

/** All that a map needs of a network. */
export interface MappedSites {
  dataset: Pick<Survey['dataset'], 'labels' | 'extension'>;
  map: SiteMap;
}

/** By correlation, if there are no coordinates. */
export async function mapOf({ dataset, details }: Survey): Promise<SiteMap> {
  const known = details ?? correlationLayout(dataset);
  return { ...known, ...(await drawBasemap(known, dataset.extension)) };
}
