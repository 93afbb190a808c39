import type { ReadOptions } from './options';
import type { RawMatrix } from './rawMatrix';
import type { Readings } from './readings/readings';
import type { SiteTable } from './tables/siteTable';

/** What a file holds, before any statistics. */
export type Content = ({ kind: 'matrix' } & RawMatrix) | Readings | SiteTable;

export type Format = 'text' | 'xlsx' | 'json' | 'geojson' | 'mat' | 'npy' | 'npz' | 'matrix-market';

/** What was understood of a file, as far as its reading got. */
export interface Findings {
  format: Format | null;
  /** The choices that were made, whether by the user or from the content. */
  used: ReadOptions;
  /** Sheets or variables to choose from. */
  parts: string[];
  /** As options name them. */
  columns: string[];
  /** What each column was taken for, where that is something special. */
  roles: Partial<Record<number, string>>;
  /** The top left corner of the table. */
  corner: { line: number; cells: string[] }[];
}

export function noFindings(): Findings {
  return { format: null, used: {}, parts: [], columns: [], roles: {}, corner: [] };
}
