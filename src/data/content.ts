import type { ReadOptions } from './options';
import type { RawMatrix } from './rawMatrix';
import type { Readings } from './readings/readings';
import type { RawReadings } from './tables/rawReadings';
import type { SiteTable } from './tables/siteTable';

/** `sites` are those that came in the same files. */
export type MatrixContent = { kind: 'matrix'; sites?: SiteTable | null } & RawMatrix;

/** What the files of a network hold, before any statistics. */
export type Content = MatrixContent | Readings | SiteTable;

/** What one file holds, before it is joined with others. */
export type RawContent = MatrixContent | RawReadings | SiteTable;

export type Format =
  'text' | 'xlsx' | 'json' | 'geojson' | 'parquet' | 'netcdf' | 'mat' | 'npy' | 'npz' | 'matrix-market';

export type ColumnRole =
  | 'time'
  | 'station'
  | 'value'
  | 'flag'
  | 'condition'
  | 'label'
  | 'name'
  | 'x'
  | 'y'
  | 'z'
  | 'cost'
  | 'group'
  | 'status';

/** What was understood of a file, as far as its reading got. Of several, the first with data, or the one that failed. */
export interface Findings {
  format: Format | null;
  /** The names of all files, where there are several. */
  files: string[];
  /** Which of them this is. */
  file: string | null;
  /** The choices that were made, whether by the user or from the content. */
  used: ReadOptions;
  /** Whether it is on a grid. */
  isField?: boolean;
  /** Sheets or variables to choose from. */
  parts: string[];
  /** As options name them. */
  columns: string[];
  /** What each column was taken for, where it is used. */
  roles: Partial<Record<number, ColumnRole>>;
  /** The top left corner of the table. */
  corner: { line: number; cells: string[] }[];
}

export const CORNER = { rows: 7, columns: 60 };

export function noFindings(): Findings {
  return { format: null, files: [], file: null, used: {}, parts: [], columns: [], roles: {}, corner: [] };
}
