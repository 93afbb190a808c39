import type { SiteTable } from '../tables/siteTable';
import type { Timeline } from './timeline';

/** Readings at stations over time, in the order of time. */
export interface Readings {
  kind: 'observations';
  labels: string[];
  hasLabels: boolean;
  /** For each station, a value for each time. NaN is a gap. */
  series: Float64Array[];
  timeline: Timeline;
  /** The rows of the file that hold readings. */
  rowCount: number;
  /** How often a station had several readings at one time. */
  repeats: number;
  /** If the file has coordinates too. */
  sites: SiteTable | null;
  /** If the file names it. */
  unit?: string;
  notes: string[];
}

export interface ReadingsSummary {
  rows: number;
  stations: number;
  times: number;
  first: string;
  last: string;
  /** The share of the readings. */
  missing: number;
  repeats: number;
}

export function summaryOf({ labels, series, timeline: { texts }, rowCount, repeats }: Readings): ReadingsSummary {
  const [times, first, last] = [texts.length, texts[0], texts[texts.length - 1]];
  return { rows: rowCount, stations: labels.length, times, first, last, missing: gapShare(series), repeats };
}

export const isRead = (value: number): boolean => !Number.isNaN(value);

export function countReadings(series: Float64Array): number {
  let count = 0;
  for (let t = 0; t < series.length; t++) if (!Number.isNaN(series[t])) count++;
  return count;
}

export function gapShare(series: Float64Array[]): number {
  return 1 - series.reduce((sum, each) => sum + countReadings(each), 0) / (series.length * series[0].length);
}

/** Measured from the first reading, so that the mean of a constant station is exact. */
export function meanOf(series: Float64Array): number {
  const first = series.find(isRead) ?? NaN;
  let sum = 0;
  for (let t = 0; t < series.length; t++) if (!Number.isNaN(series[t])) sum += series[t] - first;
  return first + sum / countReadings(series);
}

/** The mean square of the readings' distances from `centre`. */
export function spreadOf(series: Float64Array, centre: number = meanOf(series)): number {
  let sum = 0;
  for (let t = 0; t < series.length; t++) if (!Number.isNaN(series[t])) sum += (series[t] - centre) ** 2;
  return sum / countReadings(series);
}

export function sliceTimes(readings: Readings, start: number, end?: number): Readings {
  const { series, timeline } = readings;
  return {
    ...readings,
    series: series.map((each) => each.subarray(start, end)),
    timeline: { ...timeline, texts: timeline.texts.slice(start, end), positions: timeline.positions.slice(start, end) },
  };
}
