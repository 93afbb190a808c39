// The linx bound at the root, against its scale γ.
import { InputError } from '../../common/inputError';
import { choicesLeft } from '../../search/node';
import { newRound } from '../../search/plane';
import { StandaloneNode } from '../../search/standaloneNode';
import { LOG_GAMMA } from '../goals/solvers';
import { assemble } from '../job';
import type { Network } from '../network';
import type { Highs } from '../rules/feasibility';
import type { Settings } from '../settings';
import { measureRoot, rootOf } from './gapStudy';

export interface ScalePoint {
  log10Gamma: number;
  /** Above the heuristics' design. Null where the arithmetic fails. */
  gap: number | null;
}

export interface ScaleSweep {
  size: number;
  /** Ascending. */
  points: ScalePoint[];
  /** Where the updates of γ start, and where they end. */
  guess: ScalePoint;
  best: ScalePoint;
  /** With a scale for each site. */
  scaledGap: number | null;
}

/** To each side of the best scale. */
const STEPS = 12;
const LEAST_DECADES = 1.5;

/** Yields the sweep so far, as it grows outwards from the best scale. */
export function* scaleSweep(network: Network, settings: Settings, highs?: Highs): Generator<ScaleSweep> {
  const root = rootOf(network, { ...settings, bound: 'linx' }, highs);
  const { job, gapTo } = root;
  const { problem, bound } = assemble(job);
  const fixes = job.rootFixes.slice();
  if (!problem.restrict(fixes) || choicesLeft(fixes, problem.size) === 0)
    throw new InputError('Only one design has this size, so there is nothing to bound.');
  const node = new StandaloneNode(problem.node, problem.size);
  const pointAt = (warm: Float32Array): ScalePoint => {
    const gap = gapTo(node.evaluate(bound, warm, newRound('converged')));
    return { log10Gamma: warm[LOG_GAMMA] / Math.LN10, gap: gap < Infinity ? gap : null };
  };

  const warm = bound.coldStart();
  const guess = pointAt(warm);
  if (node.tighten(bound, warm, 'converged') === Infinity)
    throw new InputError('The matrix is too ill-conditioned for the linx bound.');
  const best = pointAt(warm);
  const scaledGap = measureRoot(root, 'scaled-linx')?.gap ?? null;
  const sweep = { size: settings.size, points: [best], guess, best, scaledGap };
  const stride = (Math.LN10 * Math.max(LEAST_DECADES, 1.2 * Math.abs(guess.log10Gamma - best.log10Gamma))) / STEPS;
  const [below, above] = [warm.slice(), warm.slice()];
  for (let step = 0; step < STEPS; step++) {
    below[LOG_GAMMA] -= stride;
    above[LOG_GAMMA] += stride;
    sweep.points = [pointAt(below), ...sweep.points, pointAt(above)];
    yield sweep;
  }
}
