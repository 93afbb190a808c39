import type { Site, SiteTable } from './siteTable';
import type { Tally } from './valueReader';

/** Values in the order of a file. */
export interface Run {
  values: Float64Array;
  /** An index into `labels`, for all values or for each. */
  station: number | Int32Array;
  /** For each value, an index into `times`. */
  time: Int32Array;
}

/** Readings as a file holds them, before their times are put in order. */
export interface RawReadings {
  kind: 'raw';
  labels: string[];
  hasLabels: boolean;
  sites: SiteTable | null;
  runs: Run[];
  times: string[];
  /** In days since 1970, where the file's own calendar gives them. */
  days?: number[];
  /** Whether `times` has an entry for each row, even where rows share a time. */
  isWide: boolean;
  /** False if the rows are only counted. */
  hasTimes: boolean;
  isDateHeader: boolean;
  rowCount: number;
  unit?: string;
  /** What was measured, by the column that says so. A column of values is under the empty name. */
  quantity?: Map<string, string>;
  /** What the titles say of the file's one station. */
  ownSite?: Site;
  tally: Tally;
  notes: string[];
}

/** Stands for the label in a file that leaves it to its own name. */
export const UNNAMED = '';
