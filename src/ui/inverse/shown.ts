// An outcome as the views need it.
import { useMemo } from 'react';
import type { Coordinates } from '../../common/points';
import { fieldCoordinates, placeCoordinates } from '../../inverse/grid';
import type { Found, Placement } from '../../inverse/placement';
import type { Problem } from '../../inverse/problem';
import type { Scale } from '../../inverse/report';
import { proof } from '../../state/inverse/analyses';
import { useSetup } from '../../state/inverse/setup';
import { solver } from '../../state/inverse/solving';
import type { Shading } from '../charts/paintShading';
import { layOutPoints, type PointLayout } from '../charts/pointLayout';

export interface Shown {
  problem: Problem;
  found: Found;
  /** Whether the settings have changed since. */
  isOutdated: boolean;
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
  const outcome = solver.use((solving) => solving.outcome);
  const posed = useSetup((setup) => setup.problem);
  const proved = proof.use((state) => state.result);
  const model = outcome?.problem.model;
  const geometry = useMemo(() => {
    if (!model) return null;
    const coordinates = placeCoordinates(model);
    return { coordinates, places: layOutPoints(coordinates), field: layOutPoints(fieldCoordinates(model)) };
  }, [model]);
  const shown = useMemo(() => {
    if (!outcome || !geometry) return null;
    const { problem, solved } = outcome;
    const placement = solved && {
      ...solved.result,
      designs: { ...solved.result.designs, ...(proved && { best: proved.design }) },
    };
    const found = placement ?? outcome.found;
    const scale = { unmeasured: found.unmeasured, lowerBound: (proved ?? found).lowerBound };
    return { problem, found, placement, scale, weights: { values: found.weights, low: 0, high: 1 }, ...geometry };
  }, [outcome, geometry, proved]);
  return posed && shown && { ...shown, isOutdated: shown.problem !== posed };
}
