// When the stations have reported, and when not.
import type { Outage } from '../../common/outages';
import { printable, quoted, shortList } from '../../common/wording';
import { countReadings, isRead, type Readings } from './readings';

export interface StationRecord {
  /** The share of the times with a reading. */
  coverage: number;
  lastReading: string;
  /** Whether it seems to have closed. */
  isSilent: boolean;
}

const PATTERN_COUNT = 24;
const RECENT_SHARE = 0.2;
/** Equal steps could fall in time with a station that reads every third day. Multiples of this never do. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** As shares of the times: a station is never silent after a shorter gap at the end, and always after a longer one. */
const SILENCE = { least: 0.02, most: 0.1, leastTimes: 3 };

/** Along `labels`. Null for a site that has no readings, such as a new one. */
export function recordsOf(readings: Readings, labels: string[]): (StationRecord | null)[] {
  const { texts } = readings.timeline;
  return seriesOf(readings, labels).map((series) => {
    const last = series?.findLastIndex(isRead) ?? -1;
    if (!series || last < 0) return null;
    // A station that rests each winter is not silent in winter.
    let longestGap = 0;
    for (let t = series.findIndex(isRead), gap = 0; t < last; t++) {
      gap = isRead(series[t]) ? 0 : gap + 1;
      longestGap = Math.max(longestGap, gap);
    }
    const times = texts.length;
    const usual = Math.max(SILENCE.leastTimes, SILENCE.least * times, Math.min(longestGap, SILENCE.most * times));
    return { coverage: countReadings(series) / times, lastReading: texts[last], isSilent: times - 1 - last > usual };
  });
}

/** A warning, if some of these sites seem to have closed. */
export function silenceNotes(
  { labels, records }: { labels: string[]; records?: (StationRecord | null)[] },
  sites: number[],
): string[] {
  const silent = sites.flatMap((site) =>
    records?.[site]?.isSilent ? `${quoted(labels[site])} since ${printable(records[site].lastReading)}` : [],
  );
  return silent.length > 0
    ? [`${silent.length > 1 ? 'Some chosen sites have' : 'A chosen site has'} gone silent: ${shortList(silent)}.`]
    : [];
}

/** From a sample of the latest times. Empty if all reported then. A site without readings is taken to report always. */
export function recentOutages(readings: Readings, labels: string[]): Outage[] {
  const series = seriesOf(readings, labels);
  const times = [...readings.timeline.texts.keys()].filter((t) => series.some((each) => each && isRead(each[t])));
  const recent = times.slice(-Math.ceil(RECENT_SHARE * times.length));
  const count = Math.min(PATTERN_COUNT, recent.length);
  const patterns = new Map<string, Outage>();
  for (let k = 0; k < count; k++) {
    const t = recent[Math.floor(((k + ((k * GOLDEN) % 1)) * recent.length) / count)];
    const reports = Uint8Array.from(series, (each) => Number(!each || isRead(each[t])));
    const key = reports.join('');
    patterns.set(key, { reports, share: (patterns.get(key)?.share ?? 0) + 1 / count });
  }
  return [...patterns.keys()].some((key) => key.includes('0')) ? [...patterns.values()] : [];
}

function seriesOf(readings: Readings, labels: string[]): (Float64Array | undefined)[] {
  const byLabel = new Map(readings.labels.map((label, station) => [label, readings.series[station]]));
  return labels.map((label) => byLabel.get(label));
}
