// How each bound does at the root, size by size.
import { InputError, isInputError } from '../../common/inputError';
import { StandaloneNode } from '../../search/standaloneNode';
import { choicesLeft } from '../../search/node';
import type { BoundName } from '../goals/bounds';
import { prepareSearch } from '../prepare';
import type { Settings } from '../settings';
import { OPTIMALITY_GAP } from '../goals/determinant/tolerances';
import type { Network } from '../faults';
import { assemble, type Job } from '../job';
import type { Highs } from '../rules/feasibility';

export interface RootFigures {
  /** Above the heuristics' design. */
  gap: number;
  seconds: number;
  /** Free sites that the bound puts in or out before any branching. */
  fixed: number;
}

export interface GapPoint {
  size: number;
  /** Null where the arithmetic fails, and missing until measured. */
  bounds: Partial<Record<BoundName, RootFigures | null>>;
}

const SIZE_COUNT = 20;
/** Of thousands of sites, people choose a few. */
const LARGEST_SIZE = 200;

/** Round sizes, evenly spread over those that leave a choice. */
export function sizesToStudy({ labels, rank }: Network, { required, forbidden, targets }: Settings): number[] {
  const allowed = labels.length - new Set([...forbidden, ...targets]).size;
  const [least, most] = [required.length + 1, Math.min(allowed - 1, rank, required.length + LARGEST_SIZE)];
  const step = [1, 2, 3, 5, 10].find((each) => (most - least) / each <= SIZE_COUNT) ?? 10;
  const sizes: number[] = [];
  for (let size = step * Math.ceil(least / step); size <= most; size += step) sizes.push(size);
  return sizes;
}

/** The root of a search, and the value of a good design. */
export function rootOf(network: Network, settings: Settings, highs?: Highs): { job: Job; value: number } {
  const { job, greedy } = prepareSearch(network, { ...settings, anySize: false, timeLimit: 1 }, highs, false);
  return { job, value: Math.max(greedy.value, assemble(job).problem.startingDesign()?.value ?? -Infinity) };
}

export function measureRoot(job: Job, value: number): RootFigures | null {
  const { problem, bound } = assemble(job);
  const fixes = job.rootFixes.slice();
  if (!problem.restrict(fixes)) return null;
  if (choicesLeft(fixes, problem.size) === 0) return { gap: 0, seconds: 0, fixed: problem.node.count };
  const start = performance.now();
  const [node, warm] = [new StandaloneNode(problem.node, problem.size), bound.coldStart()];
  const least = node.tighten(bound, warm, 'converged');
  const seconds = (performance.now() - start) / 1000;
  if (least === Infinity) return null;
  return { gap: Math.max(0, least - value), seconds, fixed: node.countDecided(bound, warm, value + OPTIMALITY_GAP) };
}

/** Yields all the points so far after each bound. */
export function* gapStudy(
  network: Network,
  settings: Settings,
  bounds: BoundName[],
  highs?: Highs,
): Generator<GapPoint[]> {
  const points: GapPoint[] = [];
  let refusal = new InputError('There is no size at which a choice is left.');
  for (const size of sizesToStudy(network, settings)) {
    let root;
    try {
      root = rootOf(network, { ...settings, size, bound: 'auto' }, highs);
    } catch (error) {
      // The rules may allow only some sizes.
      if (!isInputError(error)) throw error;
      refusal = error;
      continue;
    }
    const point: GapPoint = { size, bounds: {} };
    points.push(point);
    for (const bound of bounds) {
      const job = { ...root.job, bound };
      // The first run also compiles the code.
      if (points.length === 1) measureRoot(job, root.value);
      point.bounds[bound] = measureRoot(job, root.value);
      yield points;
    }
  }
  if (points.length === 0) throw refusal;
}
