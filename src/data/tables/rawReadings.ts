import type { SiteTable } from './siteTable';

/** Readings as a table holds them, before their times are put in order. */
export interface RawReadings {
  labels: string[];
  hasLabels: boolean;
  sites: SiteTable | null;
  unit?: string;
  notes: string[];
  /** A column for each station, or one in all beside `stationOfRow`. */
  columns: Float64Array[];
  stationOfRow: Int32Array | null;
  times: string[];
  /** An index into `times`. */
  timeOfRow: Int32Array;
  isDateHeader: boolean;
}
