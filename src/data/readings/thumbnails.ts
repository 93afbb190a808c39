// Each site's readings, thinned out for the small plot on its card.
import type { Readings } from './readings';

export interface Thumbnails<Values = Float32Array<ArrayBuffer>> {
  /** `length` for each site in turn: the mean of each equal span of the times, or NaN where it has no reading. */
  values: Values;
  length: number;
  isAveraged: boolean;
  first: string;
  last: string;
}

const MOST = { spans: 200, values: 8e6 };

/** Along `labels`, which may name sites that have no readings. */
export function thumbnailsOf(readings: Readings, labels: string[]): Thumbnails {
  const { texts } = readings.timeline;
  const length = Math.min(texts.length, MOST.spans, Math.floor(MOST.values / labels.length));
  const values = new Float32Array(labels.length * length).fill(NaN);
  const stationOf = new Map(readings.labels.map((label, station) => [label, station]));
  labels.forEach((label, site) => {
    const series = readings.series[stationOf.get(label) ?? -1] as Float64Array | undefined;
    for (let span = 0, t = 0; series && span < length; span++) {
      let [sum, count] = [0, 0];
      for (const end = Math.round(((span + 1) * texts.length) / length); t < end; t++) {
        if (Number.isNaN(series[t])) continue;
        sum += series[t];
        count++;
      }
      values[site * length + span] = sum / count;
    }
  });
  return { values, length, isAveraged: length < texts.length, first: texts[0], last: texts[texts.length - 1] };
}
