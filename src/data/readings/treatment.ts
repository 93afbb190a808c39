// Which stations count, and what is done to their readings before a covariance is estimated.
import { InputError } from '../../common/inputError';
import { counted, formatCount, quoted, quotedList } from '../../common/wording';
import { DecisionNeeded } from '../decision';
import type { EstimateOptions } from '../options';
import { seasonWarning } from '../warnings';
import { Baseline, termCount, termsFor, wavesAt, YEAR_DAYS } from './baseline';
import { countReadings, type Readings, spreadOf } from './readings';

export interface Treatment {
  /** Indices of the stations that are kept. */
  stations: number[];
  /** Gives their treated series. For readings at other times, it uses what was fitted to the first. */
  apply: (readings: Readings) => Float64Array[];
  /** Each completes "after …". */
  steps: string[];
  notes: string[];
}

/** Fewer readings than this give no usable variance, however small the network. */
const FEWEST_BY_DEFAULT = 12;
/** Below this share of the times, a station is worth a warning. */
const THIN_COVERAGE = 0.25;
/** The season's share of the variance is judged from so many stations, and at least so many times. */
const SEASON_SAMPLE = 12;
const SEASON_TIMES = 2000;

export function chooseTreatment(readings: Readings, options: EstimateOptions): Treatment {
  const terms = termsFor(readings.timeline, options);
  const { stations, notes } = wellCovered(readings, options, termCount(terms) + 1);
  const steps = options.log
    ? [options.logOffset ? `taking logarithms of the readings plus ${options.logOffset}` : 'taking logarithms']
    : [];
  const scaled = (from: Readings): Float64Array[] =>
    options.log ? logarithms(from, stations, options.logOffset ?? 0) : stations.map((station) => from.series[station]);
  const series = scaled(readings);
  if (!options.deseason) notes.push(...seasonNote(readings, series));
  if (termCount(terms) === 1) return { stations, apply: scaled, steps, notes };

  const removed = terms.periods.map((period) => (period === 1 ? 'daily cycle' : 'season'));
  steps.push(
    `removing ${[...(terms.hasTrend ? ['trend'] : []), ...removed].map((part) => `the ${part}`).join(' and ')}`,
  );
  const waves = wavesAt(readings.timeline, terms);
  const baselines = series.map((each) => new Baseline(each, waves, terms.hasTrend));
  const apply = (from: Readings): Float64Array[] => {
    const own = wavesAt(from.timeline, terms);
    return scaled(from).map((each, k) => baselines[k].removeFrom(each, own));
  };
  return { stations, apply, steps, notes };
}

function wellCovered(
  { labels, series }: Readings,
  { completeOnly, minCoverage }: EstimateOptions,
  fewest: number,
): Pick<Treatment, 'stations' | 'notes'> {
  const times = series[0].length;
  const counts = series.map(countReadings);
  // With fewer readings than there are stations, the others fit a station by chance, and its estimate is erratic.
  const median = counts.toSorted((a, b) => a - b)[counts.length >> 1];
  const byDefault = Math.min(Math.max(labels.length + 1, FEWEST_BY_DEFAULT), times / 2, median);
  const wanted = completeOnly ? times : minCoverage === undefined ? byDefault : minCoverage * times;
  const needed = Math.max(fewest, Math.ceil(wanted - 1e-9));
  const stations = [...labels.keys()].filter((station) => counts[station] >= needed);
  if (stations.length === 0) {
    if (completeOnly && needed === times)
      throw new InputError('Every station has gaps in its readings, so let them be filled.');
    const best = formatCount(counts.reduce((a, b) => Math.max(a, b)));
    throw new InputError(`No station has the ${counted(needed, 'reading')} that are needed; the best has ${best}.`);
  }

  const notes: string[] = [];
  const dropped = labels.filter((_, station) => counts[station] < needed);
  if (dropped.length > 0 && !completeOnly) {
    const reason = `fewer than ${formatCount(needed)} of the ${formatCount(times)} readings`;
    notes.push(
      `Left out ${counted(dropped.length, 'station')} with ${reason} (${quotedList(dropped)}); lower the least coverage to keep ${dropped.length > 1 ? 'them' : 'it'}.`,
    );
  }
  const thin = stations.filter((station) => counts[station] < THIN_COVERAGE * times).map((station) => labels[station]);
  if (thin.length > 0) notes.push(`Least certain, with under a quarter of the readings: ${quotedList(thin)}.`);
  return { stations, notes };
}

function logarithms({ labels, series, timeline }: Readings, stations: number[], offset: number): Float64Array[] {
  const lowest = stations.map((station) =>
    series[station].reduce((low, value) => (value < low ? value : low), Infinity),
  );
  const least = lowest.reduce((a, b) => Math.min(a, b));
  if (least + offset > 0) return stations.map((station) => series[station].map((value) => Math.log(value + offset)));
  const station = stations[lowest.indexOf(least)];
  const when = timeline.texts[series[station].indexOf(least)];
  const enough = Math.ceil(1 - least);
  throw new DecisionNeeded(
    `A logarithm needs readings above ${0 - offset}, but station ${quoted(labels[station])} has ${least} at ${quoted(when)}.`,
    [{ label: `Add ${enough} to every reading first`, options: { logOffset: enough } }],
    `pass --log-offset ${enough} to add that first`,
  );
}

/** A season that all stations share makes any one of them seem to explain the rest. */
function seasonNote({ timeline }: Readings, series: Float64Array[]): string[] {
  const { positions, isCalendar, doubtfulDate } = timeline;
  const years = (positions[positions.length - 1] - positions[0]) / YEAR_DAYS;
  if (!isCalendar || doubtfulDate || years < 1.5) return [];
  // One more than a multiple of 6 comes round to every hour of the day.
  const stride = 6 * Math.floor(positions.length / (6 * SEASON_TIMES)) + 1;
  const thinned = (values: Float64Array): Float64Array => values.filter((_, t) => t % stride === 0);
  const waves = wavesAt({ ...timeline, positions: thinned(positions) }, { hasTrend: false, periods: [YEAR_DAYS] });
  const step = Math.ceil(series.length / SEASON_SAMPLE);
  const sample = series
    .filter((_, k) => k % step === 0)
    .map(thinned)
    .filter((each) => spreadOf(each) > 0 && countReadings(each) >= 24);
  const shares = sample.map(
    (each) => 1 - spreadOf(new Baseline(each, waves, false).removeFrom(each, waves)) / spreadOf(each),
  );
  const share = shares.reduce((sum, each) => sum + each, 0) / shares.length;
  return share > 0.5 ? [seasonWarning(share)] : [];
}
