// A placement as it is stored: its choices, from which the model gives all figures again.
import { InputError } from '../common/inputError';
import { operatorOf } from './operator';
import type { Placement } from './placement';
import { type Design, Posterior } from './posterior';
import { placeCount, type Problem, sizeOf } from './problem';
import type { Proof } from './proof';
import { byDesign, type DesignName } from './rounding/roundings';
import { validateProblem } from './validate';

export interface SavedPlacement extends Omit<Placement, 'weights' | 'designs'> {
  weights: number[];
  designs: Record<DesignName, number[]>;
  seconds: number;
  proof: (Omit<Proof, 'design'> & { design: number[] }) | null;
}

export interface TimedPlacement {
  placement: Placement;
  seconds: number;
  proof: Proof | null;
}

export function savePlacement({ placement, seconds, proof }: TimedPlacement): SavedPlacement {
  const { status, relaxed, lowerBound, unmeasured, rank, steps, isConverged, notes } = placement;
  return {
    ...{ status, relaxed, lowerBound, unmeasured, rank, steps, isConverged, notes, seconds },
    weights: [...placement.weights],
    designs: byDesign((name) => placement.designs[name].selected),
    proof: proof && { ...proof, design: proof.design.selected },
  };
}

export function restorePlacement(problem: Problem, { seconds, proof, ...saved }: SavedPlacement): TimedPlacement {
  validateProblem(problem);
  const [places, size] = [placeCount(problem.model), sizeOf(problem)];
  const posterior = new Posterior(operatorOf(problem), size);
  const designOf = (selected: number[]): Design => {
    if (saved.weights.length !== places || selected.length !== size || selected.some((place) => place >= places))
      throw new InputError('The saved designs do not fit the model.');
    return posterior.design(selected, problem.criterion);
  };
  const designs = byDesign((name) => designOf(saved.designs[name]));
  return {
    placement: { ...saved, weights: Float64Array.from(saved.weights), designs },
    seconds,
    proof: proof && { ...proof, design: designOf(proof.design) },
  };
}
