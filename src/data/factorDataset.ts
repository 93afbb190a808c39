// As `checkedDataset`, for a covariance that is a factor and a diagonal, and so needs no check of its definiteness.
import { InputError } from '../common/inputError';
import { quoted, quotedList } from '../common/wording';
import { type Factor, turnToAxes } from '../linalg/factor';
import { rankTolerance } from '../linalg/rank';
import { adjustmentNotes, type Dataset, VARIANCE_RANGE } from './dataset';
import type { AdjustOptions } from './options';

/** Leaves `given` as it is. */
export function factorDataset(given: Factor, labels: string[], notes: string[], options: AdjustOptions): Dataset {
  const stray = given.variances.findIndex(
    (variance) => variance !== 0 && !(variance >= VARIANCE_RANGE[0] && variance <= VARIANCE_RANGE[1]),
  );
  if (stray >= 0)
    throw new InputError(
      `Variances must lie between ${VARIANCE_RANGE.join(' and ')}, but that of ${quoted(labels[stray])} is ${given.variances[stray]}.`,
    );
  const noise = (options.noise ?? 0) ** 2;
  const scales = given.variances.map((variance) => (options.correlation ? 1 / (variance + noise || 1) : 1));
  const adjusted = (values: Float64Array): Float64Array => values.map((value, site) => (value + noise) * scales[site]);
  const factor = { ...given, own: adjusted(given.own), variances: adjusted(given.variances) };
  if (options.correlation) {
    factor.rows = given.rows.map((entry, at) => entry * Math.sqrt(scales[Math.floor(at / given.width)]));
    factor.powers = turnToAxes(factor.rows, factor, factor.weights);
  }
  const constant = labels.filter((_, site) => factor.variances[site] === 0);
  return {
    ...{ kind: 'observations', labels, hasLabels: true, covariance: factor, rank: labels.length - constant.length },
    ...{ noise: rankTolerance(given.width), isWellConditioned: true, isRegular: constant.length === 0 },
    logDet: null,
    ...(noise > 0 && { sensorVariance: scales.map((scale) => noise * scale) }),
    notes: [
      ...notes,
      ...adjustmentNotes(options),
      ...(options.repair ? ['The matrix needed no repair.'] : []),
      ...(constant.length > 0
        ? [`Constant sites have no variance, and are never chosen: ${quotedList(constant)}.`]
        : []),
    ],
  };
}
