import type { Dataset } from '../../data/dataset';
import type { StationRecord } from '../../data/readings/records';
import type { SiteDetails } from '../../data/siteDetails';
import { covarianceOf } from '../../network/network';
import type { Design } from '../../search/node';
import { csvOf } from './csv';

export interface DesignRow {
  site: number;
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

export function designRows(
  dataset: Dataset,
  { names, x, y }: SiteDetails,
  design: { sites: number[]; varianceLeft: Float64Array },
  required: number[],
): DesignRow[] {
  const [{ labels, records }, variances] = [dataset, covarianceOf(dataset).diagonal()];
  return design.sites.map((site) => ({
    site,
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

export function designCsv(rows: DesignRow[], space: SiteDetails['space']): string {
  const axes = COORDINATE_COLUMNS[space];
  const hasRecords = rows.some(({ record }) => record !== undefined);
  const fields = [
    'site',
    'name',
    ...axes,
    'required',
    'variance',
    'unique_share',
    ...(hasRecords ? ['coverage', 'last_reading'] : []),
  ];
  const data = rows.map(({ label, name, x, y, isRequired, variance, uniqueShare, record }) => {
    const coordinates = [x, y].slice(0, axes.length).map((value) => (Number.isNaN(value) ? '' : value));
    return [
      label,
      name,
      ...coordinates,
      isRequired,
      variance,
      uniqueShare,
      ...(hasRecords ? [record?.coverage ?? '', record?.lastReading ?? ''] : []),
    ];
  });
  return csvOf(fields, data);
}

/** A row for each site of each design, which a spreadsheet can filter and count. */
export function alternativesCsv(labels: string[], designs: Design[]): string {
  const data = designs.flatMap(({ sites, value }, k) => sites.map((site) => [k + 1, value, labels[site]]));
  return csvOf(['rank', 'value', 'site'], data);
}
