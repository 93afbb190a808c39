// Readings thinned out for a preview, whatever their size.
import type { Readings } from './readings';

export interface Overview {
  /** The first time of each span into which the times are cut. */
  times: string[];
  /** Of a few stations, the lowest and the highest reading in each span. NaN where there is none. */
  series: { label: string; low: number[]; high: number[] }[];
  /** For each station, or each band of stations, the share of each span at which it reported. */
  coverage: { label: string; shares: number[] }[];
}

const MOST = { spans: 200, series: 5, bands: 150, ofBand: 20 };

/** Where each of at most `most` equal parts starts, and the end. */
function cuts(count: number, most: number): number[] {
  const parts = Math.min(count, most);
  return Array.from({ length: parts + 1 }, (_, k) => Math.round((k * count) / parts));
}

export function overviewOf({ labels, series, timeline: { texts } }: Readings): Overview {
  const spans = cuts(texts.length, MOST.spans);
  const inSpans = (values: Float64Array, start: number, add: (sum: number, value: number) => number): number[] =>
    spans.slice(1).map((end, k) => {
      let sum = start;
      for (let t = spans[k]; t < end; t++) if (!Number.isNaN(values[t])) sum = add(sum, values[t]);
      return Number.isFinite(sum) ? sum : NaN;
    });
  const bands = cuts(labels.length, MOST.bands);
  return {
    times: spans.slice(0, -1).map((t) => texts[t]),
    series: cuts(labels.length, MOST.series)
      .slice(0, -1)
      .map((station) => ({
        label: labels[station],
        low: inSpans(series[station], Infinity, Math.min),
        high: inSpans(series[station], -Infinity, Math.max),
      })),
    coverage: bands.slice(1).map((end, band) => {
      const counts = series
        .slice(bands[band], end)
        .filter((_, k) => k % Math.ceil((end - bands[band]) / MOST.ofBand) === 0)
        .map((values) => inSpans(values, 0, (count) => count + 1));
      const shareOf = (to: number, k: number): number =>
        counts.reduce((sum, own) => sum + own[k], 0) / (counts.length * (to - spans[k]));
      const label = counts.length > 1 ? `${labels[bands[band]]} to ${labels[end - 1]}` : labels[end - 1];
      return { label, shares: spans.slice(1).map(shareOf) };
    }),
  };
}
