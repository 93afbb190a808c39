import type { SiteDetails } from '../../data/siteDetails';
import type { Design } from '../../search/node';
import { csvOf } from './csv';
import { COORDINATE_COLUMNS, type DesignRow } from './designRows';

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
