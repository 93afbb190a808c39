import { type Basemap, drawBasemap } from '../src/data/basemap';
import { correlationLayout } from '../src/data/correlationLayout';
import type { Placement } from '../src/data/siteDetails';
import type { Survey } from '../src/data/survey';

export type SiteMap = Placement & Basemap;

/** All that a map needs of a network. */
export interface Atlas {
  dataset: { labels: string[] };
  map: SiteMap;
}

/** By correlation, if there are no coordinates. */
export async function mapOf({ dataset, placement }: Survey): Promise<SiteMap> {
  const known = placement ?? correlationLayout(dataset);
  return { ...known, ...(await drawBasemap(known)) };
}
