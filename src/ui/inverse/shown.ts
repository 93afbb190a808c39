// An outcome as the views need it.
import { useMemo } from 'react';
import { fieldCoordinates, placeCoordinates } from '../../problems/inverse/grid';
import type { Placement } from '../../problems/inverse/placement';
import type { Coordinates } from '../../problems/inverse/problem';
import type { Scale } from '../../problems/inverse/report';
import { proof } from '../../state/inverse/analyses';
import { type Outcome, useSolving } from '../../state/inverse/solving';
import type { Shading } from '../charts/paintPoints';
import { layOutPoints, type PointLayout } from '../charts/pointLayout';

export interface Shown extends Omit<Outcome, 'solved'> {
  /** Null until all designs are there. */
  placement: Placement | null;
  scale: Scale;
  coordinates: Coordinates;
  places: PointLayout;
  field: PointLayout;
  weights: Shading;
}

/** What a proof has found, a better design or a higher bound, takes the place of the earlier one. */
export function useShown(): Shown | null {
  const outcome = useSolving((solving) => solving.outcome);
  const found = proof.use((standing) => standing.result);
  const model = outcome?.problem.model;
  const geometry = useMemo(() => {
    if (!model) return null;
    const coordinates = placeCoordinates(model);
    return { coordinates, places: layOutPoints(coordinates), field: layOutPoints(fieldCoordinates(model)) };
  }, [model]);
  return useMemo(() => {
    if (!outcome || !geometry) return null;
    const { problem, relaxation, solved } = outcome;
    const placement = solved && {
      ...solved.placement,
      designs: { ...solved.placement.designs, ...(found && { best: found.design }) },
    };
    const scale = { unmeasured: relaxation.unmeasured, lowerBound: (found ?? relaxation).lowerBound };
    const weights = { values: relaxation.weights, low: 0, high: 1 };
    return { problem, relaxation, designs: (placement ?? outcome).designs, placement, scale, weights, ...geometry };
  }, [outcome, geometry, found]);
}
