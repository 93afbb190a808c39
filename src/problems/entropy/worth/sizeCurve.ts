// How many sensors do I need? A good design and a true bound for each of many sizes.
import { counted, percent } from '../../../wording';
import { Assessor } from '../assessment';
import { Field } from '../field';
import { Greedy } from '../heuristics/greedy';
import { Interchange } from '../heuristics/interchange';
import { rootBound } from '../job';
import { fixesOf, prepareSearch } from '../prepare';
import type { Settings } from '../settings';
import type { Network } from '../validate';

export interface CurvePoint {
  size: number;
  /** Of the best design that greedy choice and swaps find. */
  value: number;
  explained: number;
  /** No design of this size is worth more. */
  bound: number;
  /** False while the bound is only the product of the largest variances. */
  isTight: boolean;
}

export const DEFAULT_LARGEST_SIZE = 60;
/** Every size up to where this ratio first skips one. */
const SIZE_RATIO = 1.12;

/** Yields all the points so far after each step: first the designs, then the tighter bounds, which take far longer. */
export function* sizeCurve(network: Network, settings: Settings, largest: number): Generator<CurvePoint[]> {
  const points: CurvePoint[] = [];
  const rootFixes = fixesOf(settings, network.labels.length);
  const least = Math.max(1, settings.required.length);
  const { job } = prepareSearch(network, { ...settings, size: least });
  const roomy = new Field(network.covariance, rootFixes.length, Math.max(least, Math.min(largest, network.rank)));
  // With every site chosen, none is left to be explained.
  const varying = roomy.variance.filter((variance) => variance > 0).length;
  const most = Math.max(least, Math.min(varying - 1, new Greedy(roomy, job.rootFixes).byIndependence().length));

  for (const size of sizesBetween(least, most)) {
    const { field, greedy, firstBound } = prepareSearch(network, { ...settings, size });
    const design = new Assessor(field).assess(new Interchange(field, rootFixes).improve(greedy.sites) ?? greedy);
    points.push({
      size,
      value: design.value,
      explained: design.explained,
      bound: Math.max(firstBound, design.value),
      isTight: false,
    });
    yield points;
  }
  for (const point of points) {
    const bound = rootBound({ ...job, size: point.size });
    if (Number.isFinite(bound)) point.bound = Math.max(point.value, Math.min(point.bound, bound));
    point.isTight = true;
    yield points;
  }
}

function sizesBetween(least: number, most: number): number[] {
  const sizes: number[] = [];
  for (let added = 0; least + added < most; added = Math.max(added + 1, Math.floor(added * SIZE_RATIO)))
    sizes.push(least + added);
  return [...sizes, most];
}

/** The first sizes that reach a few round shares of the variance, or else the largest. */
export function milestoneSentence(points: CurvePoint[]): string {
  const reached = [0.5, 0.7, 0.8, 0.9, 0.95].flatMap(
    (share) => points.find(({ explained }) => explained >= share) ?? [],
  );
  const distinct = [...new Set(reached)].slice(-3);
  const [first, ...others] = distinct.length > 0 ? distinct : points.slice(-1);
  const more = others.map(({ explained, size }) => `, ${size} explain ${percent(explained)}`).join('');
  return `${counted(first.size, 'sensor')} explain${first.size === 1 ? 's' : ''} ${percent(first.explained)} of the variance at the other sites${more}.`;
}
