// The same model on finer and finer grids, to watch the gap of sum-up rounding vanish (the paper's Theorems 3 and 4).
import { InputError } from '../common/inputError';
import { type Step, study } from '../common/steps';
import { gridText } from './grid';
import { type Placement, placeSensors } from './placement';
import { type Grid, type GridProblem, type Problem, resized, sizeOf } from './problem';
import { byDesign, type DesignName } from './rounding/roundings';
import { findFault, validateProblem } from './validate';

export interface MeshPoint extends Pick<Placement, 'relaxed' | 'lowerBound' | 'unmeasured'> {
  grid: Grid;
  size: number;
  values: Record<DesignName, number>;
}

/** Cells along the longest side. */
const SIDES = [4, 6, 8, 10, 12, 15, 20, 25, 30, 35, 40, 50, 60, 80, 100, 150, 200, 300, 500, 1000, 2000, 5000];

/** Up to `finest` cells along the longest side. Grids too coarse for a sensor are left out. */
export function meshProblems(problem: Problem, finest: number): GridProblem[] {
  const { model } = problem;
  if (model.kind === 'matrix') throw new InputError('A mesh study needs a model on a grid, not a forward matrix.');
  const at = (side: number): GridProblem => resized(problem, model, side);
  validateProblem(at(finest));
  return [...SIDES.filter((side) => side < finest), finest].map(at).filter((each) => !findFault(each));
}

export function studyMesh(
  problem: Problem,
  finest: number,
  isStopped: () => boolean = () => false,
): Generator<Required<Step<MeshPoint[]>>, MeshPoint[]> {
  const summary = (each: GridProblem, { relaxed, lowerBound, unmeasured, designs }: Placement): MeshPoint => {
    const values = byDesign((name) => designs[name].value);
    return { grid: each.model.grid, size: sizeOf(each), relaxed, lowerBound, unmeasured, values };
  };
  return study(
    meshProblems(problem, finest),
    { solve: placeSensors, title: ({ model }) => gridText(model.grid), summary },
    isStopped,
  );
}
