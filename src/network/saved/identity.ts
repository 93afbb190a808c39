// Whether a saved search is of the problem at hand. Going on with the nodes of another problem would give a false proof.
//
// A search is stored with the files that it was made from, and goes on only with the covariance that those files give,
// bit for bit. The identity covers the rest: what is asked, and a later release that reads the same files differently.
import { digestOf } from '../../common/digest';
import { seededRandom } from '../../common/random';
import type { Rule } from '../../common/rules';
import { dot } from '../../linalg/vectors';
import { sizeOf } from '../goals';
import { OPTIMALITY_GAP } from '../goals/contracts';
import { covarianceOf, type Network } from '../network';
import type { Settings } from '../settings';
import { METHOD_PARTS } from '../spec';
import { version1Identity } from './version1Identity';

export interface Identity {
  /** Of the formulas below. A search keeps the identity that it began with. */
  version: 1 | 2;
  /** Of the labels and of all that is asked. */
  digest: string;
  /** Weighted sums over the covariance. Its last bits differ between machines, so it can have no digest. */
  sketch: number[];
}

const SKETCH_LENGTH = 4;
const SKETCH_TOLERANCE = 1e-9;

/** These say how to search and tell the result, and not which designs are best. Every other setting is part of the identity. */
const METHOD_SETTINGS: string[] = [...METHOD_PARTS, 'timeLimit', 'givesUp', 'workers', 'unit', 'extension', 'isField'];

/** The same text for settings that ask the same. */
export function identityText(settings: Settings): string {
  const sorted = (sites: number[]): number[] => [...new Set(sites)].sort((a, b) => a - b);
  const normalised = {
    ...settings,
    size: sizeOf(settings),
    required: sorted(settings.required),
    forbidden: sorted(settings.forbidden),
    targets: sorted(settings.targets),
    tolerance: Math.max(settings.tolerance, OPTIMALITY_GAP),
    goalOptions: sortedEntries(settings.goalOptions),
    rules: settings.rules.map(ruleEntries),
  };
  return JSON.stringify(sortedEntries(normalised).filter(([name]) => !METHOD_SETTINGS.includes(name)));
}

/** The same for settings that rank all designs alike, however many are asked for and however closely. */
export function rankingText(settings: Settings): string {
  return identityText({ ...settings, designCount: 1, tolerance: 0 });
}

/** A field that is left undefined does not count, so a later release can add one and still know its earlier searches. */
function sortedEntries(record: object): [string, unknown][] {
  return Object.entries(record)
    .filter(([, value]) => value !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1));
}

function ruleEntries(rule: Rule): [string, unknown][] {
  // The places of a grid come from sines and cosines, whose last bits differ between machines.
  const shortened = (axis: number[]): string[] => axis.map((at) => at.toPrecision(11));
  const places = rule.kind === 'spacing' && { x: shortened(rule.x), y: shortened(rule.y) };
  return sortedEntries({ ...rule, ...places, name: undefined });
}

export function identityOf(network: Network, settings: Settings, version: Identity['version'] = 2): Identity {
  if (version === 1) return { version, ...version1Identity(network, settings) };
  const digest = digestOf(JSON.stringify(network.labels) + identityText(settings));
  return { version, digest, sketch: [...sketchOf(network), ...regionSketch(network)] };
}

export function isSameIdentity(a: Identity, b: Identity): boolean {
  return (
    a.version === b.version &&
    a.digest === b.digest &&
    a.sketch.length === b.sketch.length &&
    a.sketch.every((sum, k) => Math.abs(sum - b.sketch[k]) <= SKETCH_TOLERANCE)
  );
}

/** A change in the last bit can matter, since it may be all of a tiny nugget. */
export function isSameNetwork(a: Network, b: Network): boolean {
  const restOf = ({ labels, sensorVariance, outages, region, areas }: Network): string =>
    JSON.stringify([labels, sensorVariance?.join(), outages, region?.shares, region?.variances, areas?.join()]);
  const [own, other] = [a, b].map(({ covariance }) =>
    covariance instanceof Float64Array ? [covariance] : [covariance.own, covariance.rows],
  );
  return restOf(a) === restOf(b) && own.every((entries, part) => entries.every((entry, k) => entry === other[part][k]));
}

/** Each sum is uᵀRv + Σ w ln(variance) for the correlations R. No two weights are equal, so equal changes do not cancel. */
function sketchOf(network: Network): number[] {
  const [random, covariance] = [seededRandom(1), covarianceOf(network)];
  const variances = covariance.diagonal();
  const weight = (): number => (random() < 0.5 ? -1 : 1) * (0.5 + random());
  const weights = (): Float64Array => variances.map((variance) => weight() / Math.sqrt(variance || Infinity));
  return Array.from({ length: SKETCH_LENGTH }, () => {
    const [left, right] = [weights(), covariance.product(weights())];
    return variances.reduce((sum, variance, i) => sum + left[i] * right[i] + weight() * Math.log(variance || 1), 0);
  });
}

/** A sum over the points of a region and their covariances with the sites, with weights as in `sketchOf`. */
function regionSketch({ region }: Network): number[] {
  if (!region) return [];
  const [{ shares, variances, couplings }, random] = [region, seededRandom(2)];
  const weights = shares.map((share) => share * (0.5 + random()));
  const unit = dot(weights, variances);
  let sum = 0;
  for (let at = 0; at < couplings.length; at += shares.length)
    sum += (0.5 + random()) * dot(weights, couplings.subarray(at, at + shares.length));
  return [Math.log(unit), sum / unit];
}
