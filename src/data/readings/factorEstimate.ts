// The shrunk sample covariance of many sites at fewer times, which is exactly FFᵀ + D.
import { InputError } from '../../common/inputError';
import { counted, formatCount, percent, rounded } from '../../common/wording';
import { Arena } from '../../linalg/arena';
import { type Factor, sharesOf, turnToAxes, weightedGram } from '../../linalg/factor';
import { dot } from '../../linalg/vectors';
import { checkFactorTimes } from '../limits';
import type { EstimateOptions } from '../options';
import { fillFromCommonFactor } from './commonFactor';
import { type Estimate, LEAST_SHRINKAGE, type Report, withoutEmptyTimes } from './estimate';
import { refillFromPatterns } from './lowRankFill';
import { gapShare, meanOf, type Readings, spreadOf } from './readings';
import { chooseTreatment } from './treatment';

export type FactorEstimate = Omit<Estimate, 'covariance'> & { covariance: Factor };

/** `areasOf` gives the weights of the stations that are kept, if they differ. */
export function estimateFactor(
  readings: Readings,
  options: EstimateOptions,
  areasOf: (stations: number[]) => Float64Array | undefined,
  report?: Report,
): FactorEstimate {
  checkFactorTimes(readings.labels.length, readings.timeline.texts.length);
  const treatment = chooseTreatment(readings, options);
  const series = withoutEmptyTimes(treatment.apply(readings));
  const [n, width, gaps] = [series.length, series[0].length, gapShare(series)];
  const mean = Float64Array.from(series, meanOf);
  const [rows, lost] = [new Float64Array(n * width), new Float64Array(n)];
  series.forEach((values, site) => {
    for (let t = 0; t < width; t++) rows[site * width + t] = values[t] - mean[site] || 0;
  });
  if (gaps > 0) {
    report?.('Filling gaps');
    fillGaps(series, mean, rows, lost);
  }
  const rowOf = (site: number): Float64Array => rows.subarray(site * width, (site + 1) * width);
  const squares = mean.map((_, site) => dot(rowOf(site), rowOf(site)));
  if (!squares.some(Boolean)) throw new InputError('Every site has variance 0, so there is nothing to measure.');

  report?.('Finding the leading patterns');
  const fixed = typeof options.shrinkage === 'number' ? options.shrinkage : undefined;
  const advised = (): number => ledoitWolfByTimes({ rows, width }, squares) / (1 - gaps) ** 2;
  const shrinkage = Math.min(1, Math.max(LEAST_SHRINKAGE, fixed ?? advised()));
  for (let at = 0, scale = Math.sqrt((1 - shrinkage) / (width - 1)); at < rows.length; at++) rows[at] *= scale;
  const variances = squares.map((square, site) => (square + lost[site]) / (width - 1));
  const own = squares.map((square, site) => (shrinkage * square + lost[site]) / (width - 1));
  const weights = sharesOf(areasOf(treatment.stations), n);
  const powers = turnToAxes(rows, { rows, width }, weights);

  const after = treatment.steps.length > 0 ? `, after ${treatment.steps.join(' and ')}` : '';
  const filling = gaps > 0 ? `the gaps (${percent(gaps)}) filled from the leading patterns and ` : '';
  const origin = fixed === undefined ? ' (Ledoit-Wolf)' : fixed < shrinkage ? ' (the least for so many sites)' : '';
  const sentence = `Covariance of ${formatCount(width)} readings at ${counted(n, readings.sites?.grid ? 'cell' : 'station')}${after}, with ${filling}correlations shrunk by ${rounded(100 * shrinkage, 2)}%${origin}.`;
  return {
    ...{ labels: treatment.stations.map((station) => readings.labels[station]), mean, treatment },
    covariance: { rows, width, own, variances, weights, powers },
    notes: [
      sentence,
      ...treatment.notes,
      ...(gaps > 0 ? ['Among so many sites, each is taken to report always.'] : []),
    ],
  };
}

/** As `ledoitWolfShrinkage`. The correlations have the same sum of squares as the products of the times. */
function ledoitWolfByTimes(centred: Pick<Factor, 'rows' | 'width'>, squares: Float64Array): number {
  const products = weightedGram(
    new Arena(),
    centred,
    squares.map((square) => (square > 0 ? 1 / square : 0)),
  );
  let [squaredNorm, ofDiagonal] = [0, 0];
  for (let t = 0; t < centred.width; t++) {
    squaredNorm += dot(products.row(t), products.row(t));
    ofDiagonal += products.get(t, t) ** 2;
  }
  const offDiagonal = squaredNorm - squares.filter(Boolean).length;
  return offDiagonal > 0 ? Math.max(0, ofDiagonal - squaredNorm / centred.width) / offDiagonal : 0;
}

/** Writes the filled rows and their means, and the sum of squares that each lacks by its filled values. */
function fillGaps(series: Float64Array[], mean: Float64Array, rows: Float64Array, lost: Float64Array): void {
  const [width, scales] = [series[0].length, series.map((values, site) => Math.sqrt(spreadOf(values, mean[site])))];
  const varying = [...series.keys()].filter((site) => scales[site] > 0);
  if (varying.length === 0) return;
  const standardised = varying.map((site) => {
    const row = rows.subarray(site * width, (site + 1) * width);
    for (let t = 0; t < width; t++) row[t] = (series[site][t] - mean[site]) / scales[site];
    return row;
  });
  const { columns, means, lostSquares } = refillFromPatterns(standardised, fillFromCommonFactor(standardised));
  varying.forEach((site, k) => {
    for (let t = 0; t < width; t++) standardised[k][t] = scales[site] * columns[k][t];
    mean[site] += scales[site] * means[k];
    lost[site] = scales[site] ** 2 * lostSquares[k];
  });
}
