import type { Extension } from '../../data/dataset';
import type { SiteDetails } from '../../data/siteDetails';
import type { Additions } from '../../network/extension';
import { csvOf } from './csv';
import { COORDINATE_COLUMNS } from './designRows';

/** A row for each point of the region. The error over all of it is the root of the mean square by `area_share`. */
export function surfaceCsv({ cells }: Extension, { before, after }: Additions, space: SiteDetails['space']): string {
  const shortened = (value: number): number => Number(value.toPrecision(9));
  const rows = cells.x.map((x, k) =>
    [space === 'geographic' ? x - 360 * Math.round(x / 360) : x, cells.y[k], cells.share[k], before[k], after[k]].map(
      shortened,
    ),
  );
  return csvOf([...COORDINATE_COLUMNS[space], 'area_share', 'error_before', 'error_after'], rows);
}
