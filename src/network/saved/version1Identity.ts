// The identity in studies of format version 1. It must not change, or their searches could no longer go on.
import { digestOf } from '../../common/digest';
import { seededRandom } from '../../common/random';
import type { Network } from '../network';
import type { Settings } from '../settings';

export function version1Identity(network: Network, settings: Settings): { digest: string; sketch: number[] } {
  return { digest: digestOf(JSON.stringify(network.labels) + askedText(settings)), sketch: sketchOf(network) };
}

function askedText(settings: Settings): string {
  const { size, anySize, required, forbidden, targets, minimize, designCount, tolerance, goal, goalOptions } = settings;
  const sites = [required, forbidden, targets].map((list) => [...new Set(list)].sort((a, b) => a - b));
  const shortened = (axis: number[]): string[] => axis.map((at) => at.toPrecision(11));
  const rules = settings.rules.map((rule) => {
    if (rule.kind === 'linear') return [rule.weights, rule.sense, rule.limit];
    if (rule.kind === 'faulty') return rule.message;
    return [shortened(rule.x), shortened(rule.y), rule.isGlobe, rule.limit, ...[rule.z, rule.exempt].filter(Boolean)];
  });
  // What version 1 could not ask matches none of its searches.
  const later = JSON.stringify([goal, goalOptions]).replace('["entropy",{}]', '');
  return (
    JSON.stringify([anySize ? 'any' : size, sites, minimize, designCount, Math.max(tolerance, 1e-6), rules]) + later
  );
}

/** Over the correlations below the diagonal, with random signs, and the logarithms of the variances. */
function sketchOf({ covariance, labels: { length: n } }: Network): number[] {
  if (!(covariance instanceof Float64Array)) return [];
  const random = seededRandom(1);
  const variances = Array.from({ length: n }, (_, site) => covariance[site * (n + 1)]);
  const signedScales = (): Float64Array =>
    Float64Array.from(variances, (variance) => (random() < 0.5 ? -1 : 1) / Math.sqrt(variance || Infinity));
  return Array.from({ length: 4 }, () => {
    const [left, right] = [signedScales(), signedScales()];
    let sum = 0;
    for (let i = 0; i < n; i++) {
      let row = 0;
      for (let j = 0; j < i; j++) row += covariance[i * n + j] * right[j];
      if (variances[i] > 0) sum += left[i] * row + (1 + random()) * Math.log(variances[i]);
    }
    return sum;
  });
}
