// A bound to show before any worker has started, from the variances alone.
import { InputError } from '../../../common/inputError';
import { Arena } from '../../../linalg/arena';
import { choleskyPrefix, columnSquares, invertFactor } from '../../../linalg/kernels';
import { rankTolerance } from '../../../linalg/rank';
import { type Fixes, FREE, IN, OUT } from '../../../search/node';
import { quoted } from '../../../common/wording';
import type { Objective } from './objective';

/** Each site adds at most its own entropy to a design, and at least its entropy given all other allowed sites. */
export function varianceBound(objective: Objective, fixes: Fixes, labels: string[]): number {
  const slopes = objective.sign > 0 ? objective.logVariance : logPrecisions(objective, fixes, labels);
  const required = slopes.filter((_, site) => fixes[site] === IN);
  const free = slopes.filter((slope, site) => fixes[site] === FREE && (objective.wanted !== 'any' || slope > 0));
  return [...required, ...free.sort().reverse()].slice(0, objective.size).reduce((sum, value) => sum + value, 0);
}

/** Throws if the allowed sites are singular, since then the least entropy is that of a singular design. */
function logPrecisions({ correlation, logVariance }: Objective, fixes: Fixes, labels: string[]): Float64Array {
  const sites = [...fixes.keys()].filter((site) => fixes[site] !== OUT);
  const [n, arena] = [sites.length, new Arena()];
  const [factor, inverseFactor, precision] = [arena.matrix(n), arena.matrix(n), arena.vector(n)];
  const regular = choleskyPrefix(factor.gather(correlation, sites, n, sites, n));
  if (regular === n) {
    invertFactor(inverseFactor, factor);
    columnSquares(precision, inverseFactor);
  }
  const determined = regular < n ? regular : sites.findLastIndex((_, k) => !(precision.data[k] * rankTolerance(n) < 1));
  if (determined >= 0)
    throw new InputError(
      `The site ${quoted(labels[sites[determined]])} is constant or determined by the others, so entropy has no lower limit; forbid it, or add measurement noise.`,
    );
  const slopes = new Float64Array(fixes.length);
  sites.forEach((site, k) => (slopes[site] = Math.log(precision.data[k]) - logVariance[site]));
  return slopes;
}
