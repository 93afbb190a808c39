// How many sensors do I need? A good design and a true bound for each of many sizes.
import { InputError, isInputError } from '../../common/inputError';
import { counted, percent } from '../../common/wording';
import { FeasibleSet } from '../../search/feasibleSet';
import { validateSettings } from '../faults';
import { createSolver, type Job, rootBound } from '../job';
import { covarianceOf, type Network } from '../network';
import { type PreparedSearch, prepareSearch } from '../prepare';
import type { Highs } from '../rules/feasibility';
import type { Settings } from '../settings';
import { estimatedSites } from '../targets';

export interface CurvePoint {
  size: number;
  /** Of the best design that greedy choice and swaps find. */
  value: number;
  explained: number;
  /** No design of this size is better. */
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
  const roomy = createSolver(network, { ...settings, size: Math.max(least, Math.min(largest, network.rank)) });
  // With every site chosen, none is left to be explained.
  const varying = covarianceOf(network)
    .diagonal()
    .filter((variance) => variance > 0).length;
  const most = Math.max(least, Math.min(varying - 1, roomy.mostSites(plain.rootFixes)));

  // For each point, on the scale of the objective.
  const roots: { job: Job; lowest: number; highest: number }[] = [];
  validateSettings(network, { ...settings, size: least });
  for (const size of sizesBetween(least, most)) {
    const prepared = unlessImpossible(() => prepareSearch(network, { ...settings, size, timeLimit: 1 }, highs, false));
    if (!prepared) continue;
    const { job, solver, greedy, firstBound } = prepared;
    const feasible = new FeasibleSet(job.constraints, job.rootFixes.length);
    const { value, explained } = solver.assess(solver.improve(greedy.sites, job.rootFixes, feasible) ?? greedy);
    const highest = Math.max(firstBound, value);
    points.push({ size, value: solver.toValue(value), explained, bound: solver.toValue(highest), isTight: false });
    roots.push({ job, lowest: value, highest });
    yield points;
  }
  if (points.length === 0) throw new InputError(`No design of ${least} to ${most} sites keeps the rules.`);
  for (const [k, { job, lowest, highest }] of roots.entries()) {
    const { bound } = rootBound(job);
    if (Number.isFinite(bound)) points[k].bound = roomy.toValue(Math.max(lowest, Math.min(highest, bound)));
    points[k].isTight = true;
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
export function milestoneSentence(points: Pick<CurvePoint, 'size' | 'explained'>[], settings: Settings): string {
  const reached = [0.5, 0.7, 0.8, 0.9, 0.95].flatMap(
    (share) => points.find(({ explained }) => explained >= share) ?? [],
  );
  const distinct = [...new Set(reached)].slice(-3);
  const [first, ...others] = distinct.length > 0 ? distinct : points.slice(-1);
  const more = others.map(({ explained, size }) => `, ${size} explain ${percent(explained)}`).join('');
  return `${counted(first.size, 'sensor')} explain${first.size === 1 ? 's' : ''} ${percent(first.explained)} of the variance at the ${estimatedSites(settings)}${more}.`;
}
