// From a problem to its designs: relax, round in four ways, and improve the best rounding by swaps.
import type { Step } from '../common/steps';
import { counted, formatGap } from '../common/wording';
import { placeCoordinates } from './grid';
import { type Operator, operatorOf } from './operator';
import { type Design, Posterior } from './posterior';
import { type Problem, sizeOf } from './problem';
import { Relaxation, type Relaxed } from './relaxation';
import { type DesignName, round, ROUNDING_NAMES } from './rounding/roundings';
import { Swapper } from './swaps';
import { validateProblem } from './validate';

/** What there is to show so far. */
export interface Found extends Relaxed {
  designs: Partial<Record<DesignName, Design>>;
}

export interface Placement extends Found {
  /** `approximate`: the bound is true, but not as close to the relaxed optimum as it should be. */
  status: 'solved' | 'approximate' | 'stopped';
  designs: Record<DesignName, Design>;
  notes: string[];
}

/** Where a round of swaps takes fewer multiplications than this, every rounding is improved, and not only the best. */
const CHEAP_ROUND = 3e7;
/** Where it takes more, swapping ends once a round closes less than this share of the gap. */
const LEAST_PROGRESS = 0.004;

/** Once `isStopped`, it rounds the weights that it has, and still ends with all designs and a true bound. */
export function* placeSensors(
  problem: Problem,
  isStopped: () => boolean = () => false,
): Generator<Step<Found>, Placement> {
  validateProblem(problem);
  yield { activity: 'Setting up the model' };
  const [operator, size] = [operatorOf(problem), sizeOf(problem)];
  const solver = new Relaxation(problem, operator, isStopped);
  const relaxation = yield* relax(solver);

  const posterior = new Posterior(operator, size);
  const coordinates = placeCoordinates(problem.model);
  const designs = {} as Placement['designs'];
  for (const name of ROUNDING_NAMES) {
    yield { activity: 'Rounding the weights', found: { ...relaxation, designs } };
    designs[name] = posterior.design(round(name, relaxation.weights, size, coordinates), problem.criterion);
  }

  const ranked = Object.values(designs).sort((a, b) => a.value - b.value);
  const { rows, columns } = solver.criterion.candidates.features;
  const isCheap = rows * columns * (rows + size) < CHEAP_ROUND;
  const swapper = new Swapper(solver.arena, solver.criterion);
  let [best] = ranked;
  for (const start of ranked.slice(0, isCheap ? undefined : 1)) {
    if (isStopped()) break;
    const chosen = new Set(start.selected);
    const weights = Float64Array.from(solver.places, (place) => Number(chosen.has(place)));
    let gapBefore = Infinity;
    for (const value of swapper.improve(weights)) {
      const gap = solver.valueOf(value) - relaxation.lowerBound;
      yield { activity: `Moving sensors, gap ${formatGap(gap)}`, found: { ...relaxation, designs } };
      if (isStopped() || (!isCheap && gapBefore - gap < LEAST_PROGRESS * gap)) break;
      gapBefore = gap;
    }
    const improved = posterior.design(
      solver.places.filter((_, i) => weights[i] === 1),
      problem.criterion,
    );
    if (improved.value < best.value) best = improved;
  }
  return conclude(problem, operator, relaxation, { ...designs, best }, isStopped());
}

function* relax(solver: Relaxation): Generator<Step<Found>, Relaxed> {
  for (const run = solver.solve(); ;) {
    const { done, value } = run.next();
    if (done) return value;
    if (typeof value === 'number') yield { activity: `Compressing the model, ${counted(value, 'pattern')} so far` };
    else yield { activity: `Weighing the places, step ${value.steps + 1}`, found: { ...value, designs: {} } };
  }
}

function conclude(
  problem: Problem,
  operator: Operator,
  relaxation: Relaxed,
  designs: Placement['designs'],
  wasStopped: boolean,
): Placement {
  for (const { selected, value } of Object.values(designs)) {
    const chosen = new Set(selected);
    const keepsRules =
      problem.required.every((place) => chosen.has(place)) && !problem.forbidden.some((place) => chosen.has(place));
    if (chosen.size !== sizeOf(problem) || !keepsRules) throw new Error('A design breaks the rules that were given.');
    if (!(value >= relaxation.lowerBound))
      throw new Error(`A design's value ${value} is below ${relaxation.lowerBound}.`);
  }
  // Every design is a choice of weights too.
  const relaxed = Math.max(relaxation.lowerBound, Math.min(relaxation.relaxed, designs.best.value));
  const status = wasStopped ? 'stopped' : relaxation.isConverged ? 'solved' : 'approximate';
  const notes: string[] = [];
  if (status === 'approximate')
    notes.push(
      `The relaxation is known only to ${formatGap(relaxed - relaxation.lowerBound)}, with ${counted(relaxation.rank, 'pattern')} of the model kept. The bound is true, but the gaps may be smaller than shown.`,
    );
  if (operator.prior?.logDet === null)
    notes.push(
      `The prior is singular (rank ${operator.modes} of ${operator.unknowns}), so D is counted from its value without sensors.`,
    );
  return { ...relaxation, relaxed, status, designs, notes };
}
