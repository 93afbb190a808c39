// How many sensors do I need? A good design and a true bound for each of many sizes.
import { counted, percent } from '../../common/wording';
import { Assessor } from '../goals/determinant/assessment';
import { Objective } from '../goals/determinant/objective';
import { Greedy } from '../goals/determinant/heuristics/greedy';
import { Interchange } from '../goals/determinant/heuristics/interchange';
import { InputError, isInputError } from '../../common/inputError';
import { FeasibleSet } from '../../search/feasibleSet';
import { type Job, rootBound } from '../job';
import type { Highs } from '../rules/feasibility';
import { type PreparedSearch, prepareSearch } from '../prepare';
import type { Settings } from '../settings';
import { type Network, validateSettings } from '../faults';

export interface CurvePoint {
  size: number;
  /** Of the best design that greedy choice and swaps find. */
  value: number;
  explained: number;
  /** No design of this size is worth more. */
  bound: number;
  /** False while the bound is only the one that a search starts from. */
  isTight: boolean;
}

export const DEFAULT_LARGEST_SIZE = 60;
/** Every size up to where this ratio first skips one. */
const SIZE_RATIO = 1.12;

/** Yields all the points so far after each step: first the designs, then the tighter bounds, which take far longer. */
export function* sizeCurve(
  network: Network,
  settings: Settings,
  largest: number,
  highs?: Highs,
): Generator<CurvePoint[]> {
  const points: CurvePoint[] = [];
  const least = Math.max(1, settings.required.length);
  const { job: plain } = prepareSearch(network, { ...settings, size: least, rules: [] });
  const roomy = new Objective(
    network.covariance,
    network.labels.length,
    Math.max(least, Math.min(largest, network.rank)),
  );
  // With every site chosen, none is left to be explained.
  const varying = roomy.variance.filter((variance) => variance > 0).length;
  const most = Math.max(least, Math.min(varying - 1, new Greedy(roomy, plain.rootFixes).byIndependence().length));

  const jobs: Job[] = [];
  validateSettings(network, { ...settings, size: least });
  for (const size of sizesBetween(least, most)) {
    const prepared = unlessImpossible(() => prepareSearch(network, { ...settings, size, timeLimit: 1 }, highs, false));
    if (!prepared) continue;
    const { job, objective, greedy, firstBound } = prepared;
    const swaps = new Interchange(objective, job.rootFixes, new FeasibleSet(job.constraints, objective.siteCount));
    const { value, explained } = new Assessor(objective).assess(swaps.improve(greedy.sites) ?? greedy);
    points.push({ size, value, explained, bound: Math.max(firstBound, value), isTight: false });
    jobs.push(job);
    yield points;
  }
  if (points.length === 0) throw new InputError(`No design of ${least} to ${most} sites keeps the rules.`);
  for (const [k, point] of points.entries()) {
    const bound = rootBound(jobs[k]);
    if (Number.isFinite(bound)) point.bound = Math.max(point.value, Math.min(point.bound, bound));
    point.isTight = true;
    yield points;
  }
}

/** The rules may allow only some sizes. */
function unlessImpossible(prepare: () => PreparedSearch): PreparedSearch | null {
  try {
    return prepare();
  } catch (error) {
    if (isInputError(error)) return null;
    throw error;
  }
}

function sizesBetween(least: number, most: number): number[] {
  const sizes: number[] = [];
  for (let added = 0; least + added < most; added = Math.max(added + 1, Math.floor(added * SIZE_RATIO)))
    sizes.push(least + added);
  return [...sizes, most];
}

/** The first sizes that reach a few round shares of the variance, or else the largest. */
export function milestoneSentence(points: CurvePoint[], { targets }: Pick<Settings, 'targets'>): string {
  const reached = [0.5, 0.7, 0.8, 0.9, 0.95].flatMap(
    (share) => points.find(({ explained }) => explained >= share) ?? [],
  );
  const distinct = [...new Set(reached)].slice(-3);
  const [first, ...others] = distinct.length > 0 ? distinct : points.slice(-1);
  const more = others.map(({ explained, size }) => `, ${size} explain ${percent(explained)}`).join('');
  return `${counted(first.size, 'sensor')} explain${first.size === 1 ? 's' : ''} ${percent(first.explained)} of the variance at the ${targets.length > 0 ? 'targets' : 'other sites'}${more}.`;
}
