// How each bound does at the root, size by size.
import { InputError, isInputError } from '../../common/inputError';
import { choicesLeft } from '../../search/node';
import { StandaloneNode } from '../../search/standaloneNode';
import { askingForSize } from '../goals';
import { OPTIMALITY_GAP } from '../goals/contracts';
import { assemble, type Job } from '../job';
import type { Network } from '../network';
import { prepareSearch } from '../prepare';
import type { Highs } from '../rules/feasibility';
import type { Settings } from '../settings';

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
  bounds: Partial<Record<string, RootFigures | null>>;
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

export interface Root {
  job: Job;
  /** The objective of a good design. */
  objective: number;
  /** From that design's value to a bound on the objective. */
  gapTo: (bound: number) => number;
}

export function rootOf(network: Network, settings: Settings, highs?: Highs): Root {
  const quick = { ...settings, ...askingForSize(settings.size), timeLimit: 1 };
  const { job, solver, greedy } = prepareSearch(network, quick, highs, false);
  const objective = Math.max(greedy.value, assemble(job).problem.startingDesign()?.value ?? -Infinity);
  const gapTo = (bound: number): number =>
    Math.abs(solver.toValue(Math.max(bound, objective)) - solver.toValue(objective));
  return { job, objective, gapTo };
}

export function measureRoot({ job, objective, gapTo }: Root, name: string): RootFigures | null {
  const { problem, bound } = assemble({ ...job, bound: name });
  const fixes = job.rootFixes.slice();
  if (!problem.restrict(fixes)) return null;
  if (choicesLeft(fixes, problem.size) === 0) return { gap: 0, seconds: 0, fixed: problem.node.count };
  const start = performance.now();
  const [node, warm] = [new StandaloneNode(problem.node, problem.size), bound.coldStart()];
  const least = node.tighten(bound, warm, 'converged');
  const seconds = (performance.now() - start) / 1000;
  if (least === Infinity) return null;
  return { gap: gapTo(least), seconds, fixed: node.countDecided(bound, warm, objective + OPTIMALITY_GAP) };
}

/** Yields all the points so far after each bound. */
export function* gapStudy(
  network: Network,
  settings: Settings,
  bounds: string[],
  highs?: Highs,
): Generator<GapPoint[]> {
  const points: GapPoint[] = [];
  let refusal: Error = new InputError('There is no size at which a choice is left.');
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
      // The first run also compiles the code.
      if (points.length === 1) measureRoot(root, bound);
      point.bounds[bound] = measureRoot(root, bound);
      yield points;
    }
  }
  if (points.length === 0) throw refusal;
}
