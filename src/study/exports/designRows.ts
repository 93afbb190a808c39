import type { Dataset } from '../../data/dataset';
import type { StationRecord } from '../../data/readings/records';
import type { SiteDetails } from '../../data/siteDetails';
import { covarianceOf } from '../../network/network';

export interface DesignRow {
  site: number;
  /** As on the map, from 1. */
  number: number;
  label: string;
  name: string;
  x: number;
  y: number;
  isRequired: boolean;
  variance: number;
  /** The share of its variance that the other chosen sites do not explain. */
  uniqueShare: number;
  /** Null for a new site, and undefined without readings. */
  record?: StationRecord | null;
}

/** What the search has added comes before what it was given. */
export function inNumberedOrder(sites: number[], required: number[]): number[] {
  const given = new Set(required);
  return sites.toSorted((a, b) => Number(given.has(a)) - Number(given.has(b)));
}

export function designRows(
  dataset: Dataset,
  { names, x, y }: SiteDetails,
  design: { sites: number[]; varianceLeft: Float64Array },
  required: number[],
): DesignRow[] {
  const [{ labels, records }, variances] = [dataset, covarianceOf(dataset).diagonal()];
  const numbered = inNumberedOrder(design.sites, required);
  return design.sites.map((site) => ({
    site,
    number: numbered.indexOf(site) + 1,
    label: labels[site],
    name: names[site],
    x: x[site],
    y: y[site],
    isRequired: required.includes(site),
    variance: variances[site],
    uniqueShare: design.varianceLeft[site],
    record: records?.[site],
  }));
}

/** Positions from the layout by correlation are not coordinates, and stay out of the file. */
export const COORDINATE_COLUMNS: Record<SiteDetails['space'], string[]> = {
  geographic: ['lon', 'lat'],
  plane: ['x', 'y'],
  correlation: [],
};
