// From readings to a covariance, with one sentence on how.
import { InputError } from '../../common/inputError';
import { counted, formatCount, percent, rounded } from '../../common/wording';
import { duplicatesNote } from '../duplicates';
import type { EstimateOptions } from '../options';
import { type EmOptions, regularisedEm } from './em';
import type { Gaussian } from './emStep';
import { crossProducts, ledoitWolfShrinkage } from './moments';
import { countReadings, gapShare, isRead, meanOf, type Readings, spreadOf } from './readings';
import { chooseTreatment, type Treatment } from './treatment';

/** Of the treated readings at the stations that the treatment keeps. */
export interface Estimate extends Gaussian {
  labels: string[];
  treatment: Treatment;
  /** The first says what was done. */
  notes: string[];
}

interface Fit extends Gaussian {
  shrinkage: number;
  /** On what became of the gaps. */
  filling: string | null;
}

export type Report = (progress: string) => void;

/** Ledoit and Wolf's formula gives 0 for two readings, where a singular matrix is least to be trusted. */
export const LEAST_SHRINKAGE = 1e-6;
/** Unless this share of the times has readings at two stations, they have nothing to be compared by. */
const LEAST_SHARED_TIMES = 0.05;

export function estimateCovariance(readings: Readings, options: EstimateOptions, report?: Report): Estimate {
  const treatment = chooseTreatment(readings, options);
  const labels = treatment.stations.map((station) => readings.labels[station]);
  const series = withoutEmptyTimes(treatment.apply(readings));
  const [n, times] = [series.length, series[0].length];
  const isComplete = series.every((values) => countReadings(values) === times || spreadOf(values) === 0);
  const shrinkage = options.shrinkage ?? (isComplete && times > n ? 0 : 'ledoit-wolf');
  const portion = options.shrinkage === undefined ? portionFor(series) : 1;
  const fixed = shrinkage === 'ledoit-wolf' ? undefined : shrinkage;
  const { mean, covariance, filling, ...fit } = isComplete
    ? fitComplete(series, fixed)
    : fitWithGaps(series, { shrinkage: fixed, portion }, report);

  const all = readings.labels.length;
  const scope =
    options.completeOnly && n < all
      ? `the ${n} of ${all} stations that have no gaps`
      : counted(n, readings.sites?.grid ? 'cell' : 'station');
  const origin = fixed !== undefined ? '' : isComplete ? ' (Ledoit-Wolf)' : ' (Ledoit-Wolf, scaled to the gaps)';
  const shrunk = `correlations shrunk by ${rounded(100 * fit.shrinkage, 2)}%${origin}`;
  const means = [filling, shrinkage !== 0 && shrunk].filter(Boolean).join(' and ');
  const after = treatment.steps.length > 0 ? `, after ${treatment.steps.join(' and ')}` : '';
  const sentence = `${means ? 'Covariance' : 'Sample covariance'} of ${formatCount(times)} readings at ${scope}${after}${means && `, with ${means}`}.`;
  // Shrinkage hides duplicates from the check of the matrix.
  const duplicates = means ? duplicatesNote(labels, sameReadings(series)) : [];
  return { labels, mean, covariance, treatment, notes: [sentence, ...treatment.notes, ...duplicates] };
}

/**
 * From 0 without gaps to 1 once there are no more complete rows than stations, where the likelihood loses its maximum.
 * So one gap changes little.
 */
function portionFor(series: Float64Array[]): number {
  const [n, times] = [series.length, series[0].length];
  const holed = readingsAtEachTime(series).filter((count) => count < n).length;
  return times > n ? Math.min(1, holed / (times - n)) : 1;
}

function readingsAtEachTime(series: Float64Array[]): Int32Array {
  const counts = new Int32Array(series[0].length);
  for (const values of series) for (let t = 0; t < values.length; t++) if (!Number.isNaN(values[t])) counts[t]++;
  return counts;
}

export function withoutEmptyTimes(series: Float64Array[]): Float64Array[] {
  const counts = readingsAtEachTime(series);
  const kept = counts.filter(Boolean).length;
  if (series.length > 1 && counts.filter((count) => count > 1).length < LEAST_SHARED_TIMES * kept)
    throw new InputError(
      'The stations hardly ever have readings at the same time, so round the times to hours or days.',
    );
  return kept === counts.length ? series : series.map((values) => values.filter((_, t) => counts[t] > 0));
}

function fitComplete(series: Float64Array[], fixed: number | undefined): Fit {
  const [n, times] = [series.length, series[0].length];
  const mean = Float64Array.from(series, meanOf);
  const columns = series.map((values, station) => values.map((value) => value - mean[station] || 0));
  const products = crossProducts(columns);
  const shrinkage = fixed ?? Math.max(LEAST_SHRINKAGE, ledoitWolfShrinkage(columns, products));
  const covariance = products.map((product, k) => ((k % (n + 1) === 0 ? 1 : 1 - shrinkage) * product) / (times - 1));
  return { mean, covariance, shrinkage, filling: null };
}

/** Constant stations stay out of EM, and keep a variance of 0. */
function fitWithGaps(series: Float64Array[], options: EmOptions, report?: Report): Fit {
  const [n, times] = [series.length, series[0].length];
  const mean = Float64Array.from(series, meanOf);
  const scales = series.map((values, station) => Math.sqrt(spreadOf(values, mean[station])));
  const varying = [...series.keys()].filter((station) => scales[station] > 0);
  const standardised = varying.map((station) =>
    series[station].map((value) => (value - mean[station]) / scales[station]),
  );
  const em = regularisedEm(standardised, { ...options, onRound: (round) => report?.(`Filling gaps, round ${round}`) });

  const covariance = new Float64Array(n * n);
  varying.forEach((i, row) => {
    mean[i] += scales[i] * em.mean[row];
    varying.forEach((j, column) => {
      covariance[i * n + j] =
        (scales[i] * scales[j] * em.covariance[row * varying.length + column] * times) / (times - 1);
    });
  });
  const unsettled = em.hasSettled ? '' : ` (stopped short after ${counted(em.rounds, 'round')})`;
  const method = em.rounds > 0 ? `by regularised EM${unsettled}` : "from the stations' common signal";
  return {
    mean,
    covariance,
    shrinkage: em.shrinkage,
    filling: `the gaps (${percent(gapShare(series))}) filled ${method}`,
  };
}

/** Two stations are the same if they agree whenever both read, and that is for most of the shorter record. */
function sameReadings(series: Float64Array[]): (i: number, j: number) => boolean {
  const records = series.map((values) => ({
    first: values.findIndex(isRead),
    last: values.findLastIndex(isRead),
    count: spreadOf(values) > 0 ? countReadings(values) : Infinity,
  }));
  return (i, j) => {
    const [a, b] = [records[i], records[j]];
    let shared = 0;
    for (let t = Math.max(a.first, b.first); t <= Math.min(a.last, b.last); t++) {
      if (Math.abs(series[i][t] - series[j][t]) > 0) return false;
      if (series[i][t] === series[j][t]) shared++;
    }
    return a.count + b.count < Infinity && 2 * shared > Math.min(a.count, b.count);
  };
}

/** For each station of the estimate, these readings less what it expects. They may be of other times. */
export function departuresOf(
  { mean, treatment }: Pick<Estimate, 'mean' | 'treatment'>,
  readings: Readings,
): Float64Array[] {
  return treatment.apply(readings).map((series, k) => series.map((value) => value - mean[k]));
}
