// Point sets as they are stored: the choices, from which the kernel gives all figures again.
import { InputError } from '../common/inputError';
import { assess } from './assessment';
import { DEGREES_NOTE_START } from './notes';
import type { PointSets } from './pointSets';
import { byMethod, type Method, type Problem } from './problem';
import { spaceOf } from './space';
import { testFunctions } from './testFunctions';
import { validateProblem } from './validate';

export interface SavedSets extends Pick<PointSets, 'status' | 'stages' | 'logDetBound' | 'notes'> {
  relaxation: { weights: number[]; logDet: number; gap: number };
  designs: Record<Method, number[]>;
  seconds: number;
}

export function saveSets(sets: PointSets, seconds: number): SavedSets {
  const { status, stages, logDetBound, notes, relaxation } = sets;
  return {
    ...{ status, stages, logDetBound, notes, seconds },
    relaxation: { weights: [...relaxation.weights], logDet: relaxation.logDet, gap: relaxation.gap },
    designs: byMethod((method) => sets.designs[method].selected),
  };
}

export const FLAT_DEGREES_REMARK =
  'The saved points were chosen with longitude and latitude taken as flat x and y, so they are chosen anew with true distances.';

/** The choices, weights and bound of such sets are those of another problem. */
export function tookDegreesAsFlat({ degrees }: Problem, { notes }: SavedSets): boolean {
  return Boolean(degrees?.frame) && !notes.some((note) => note.startsWith(DEGREES_NOTE_START));
}

export function restoreSets(problem: Problem, saved: SavedSets): PointSets {
  validateProblem(problem);
  const space = spaceOf(problem);
  const { coordinates, kept, added, size } = space;
  const { status, stages, logDetBound, notes, relaxation } = saved;
  const count = coordinates[0].length;
  const fits = (points: number[]): boolean => points.length === size && points.every((point) => point < count);
  if (relaxation.weights.length !== count || !Object.values(saved.designs).every(fits))
    throw new InputError('The saved points do not fit the candidates.');
  const tests = testFunctions(space);
  return {
    ...{ coordinates, kept, added, tests, status, stages, logDetBound, notes },
    relaxation: { ...relaxation, weights: Float64Array.from(relaxation.weights) },
    designs: byMethod((method) => assess(space, saved.designs[method], tests)),
  };
}
