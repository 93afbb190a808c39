// From a problem to a set of points by each method.
import type { Coordinates } from '../common/points';
import type { Step } from '../common/steps';
import { assess, type Design } from './assessment';
import { determinantBound } from './methods/determinantBound';
import { fekete, lowerPower } from './methods/exchange';
import { growGreedily } from './methods/greedy';
import { pointsAtPeaks } from './methods/peaks';
import { relax, type Relaxed } from './methods/relaxation';
import { notesOnDegrees, notesOnSets, notesOnWeights } from './notes';
import { type Method, type Problem, scheduleOf } from './problem';
import { eigenbasisOf, type Space, spaceOf } from './space';
import { type TestFunction, testFunctions, type TestName } from './testFunctions';
import { validateProblem } from './validate';

/** What there is to show so far. */
export interface Found {
  /** Of the candidates, with the kept points among them. */
  coordinates: Coordinates;
  kept: number[];
  added: Space['added'];
  tests: Record<TestName, TestFunction>;
  relaxation?: Relaxed;
  designs: Partial<Record<Method, Design>>;
}

export interface PointSets extends Required<Found> {
  status: 'solved' | 'stopped';
  designs: Record<Method, Design>;
  /** The points that each step of `sequential` added. */
  stages: number[][];
  /** No set has a kernel matrix with a higher log-determinant. Null if that is lost in rounding. */
  logDetBound: number | null;
  notes: string[];
}

/** The sweeps of `best` are as many as this budget allows, in points times candidates, between the two limits. */
const SWEEP_BUDGET = 1.2e6;
const SWEEPS = [12, 100];
/** Up to so many points times candidates, it starts from each of the other sets. */
const FEW_PAIRS = 1e4;

/** Once `isStopped`, each method ends where it is, and there is still a set from each. */
export function* choosePoints(
  problem: Problem,
  isStopped: () => boolean = () => false,
): Generator<Step<Found>, PointSets> {
  validateProblem(problem);
  yield { activity: 'Setting up the kernel' };
  const space = spaceOf(problem);
  const { coordinates, kept, added, size, interpolator } = space;
  const designs = {} as PointSets['designs'];
  let found: Found = { coordinates, kept, added, tests: testFunctions(space), designs };
  const record = (method: Method, points: number[]): void => {
    designs[method] = assess(space, points, found.tests);
    found = { ...found };
  };
  function* doing<Result>(activity: string, work: Generator<void, Result>): Generator<Step<Found>, Result> {
    for (;;) {
      yield { activity, found };
      const { done, value } = work.next();
      if (done) return value;
    }
  }

  record('pGreedy', growGreedily(space, interpolator, kept, size));
  yield { activity: 'Finding the eigenfunctions', found };
  const basis = eigenbasisOf(problem, space);
  const relaxation = (found.relaxation = yield* doing('Weighing the candidates', relax(basis, size, kept, isStopped)));
  const convex = pointsAtPeaks(space, basis, relaxation.weights, kept, size);
  record('convex', convex.points);

  const stages: number[][] = [];
  let [points, lacking] = [kept, 0];
  for (const total of scheduleOf(problem).filter((each) => each > kept.length)) {
    const { weights } = yield* doing(`Growing the sequence to ${total}`, relax(basis, total, points, isStopped));
    const step = pointsAtPeaks(space, basis, weights, points, total);
    stages.push(step.points.slice(points.length));
    [points, lacking] = [step.points, lacking + step.lacking];
  }
  record('sequential', points);

  const byLogDet = Object.values(designs).reduce((best, design) =>
    (design.logDet ?? -Infinity) > (best.logDet ?? -Infinity) ? design : best,
  );
  record('fekete', yield* doing('Raising the determinant', fekete(space, byLogDet.selected, isStopped)));
  const logDetBound = determinantBound(space, designs.fekete.selected);

  const pairs = size * coordinates[0].length;
  const sweeps = Math.min(SWEEPS[1], Math.max(SWEEPS[0], SWEEP_BUDGET / pairs));
  const ranked = Object.values(designs).sort((a, b) => a.maxPower - b.maxPower);
  let [best] = ranked;
  for (const { selected } of ranked.slice(0, pairs <= FEW_PAIRS ? undefined : 1)) {
    const lowered = assess(
      space,
      yield* doing('Lowering the worst-case power', lowerPower(space, selected, sweeps, isStopped)),
      found.tests,
    );
    if (lowered.maxPower < best.maxPower) best = lowered;
  }
  designs.best = best;

  const notes = [
    ...notesOnDegrees(problem),
    ...notesOnWeights(space, basis, relaxation.gap, { convex: convex.lacking, sequential: lacking }),
    ...notesOnSets(problem, space, Object.values(designs)),
  ];
  return { ...found, status: isStopped() ? 'stopped' : 'solved', relaxation, designs, stages, logDetBound, notes };
}
