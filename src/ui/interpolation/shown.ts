// An outcome as the views need it.
import { useMemo } from 'react';
import type { Coordinates } from '../../common/points';
import { resolutionOf, sphereCell } from '../../interpolation/domains';
import { isOnSphere } from '../../interpolation/onSphere';
import type { Found, PointSets } from '../../interpolation/pointSets';
import type { Problem } from '../../interpolation/problem';
import { largestOf } from '../../linalg/vectors';
import { useSetup } from '../../state/interpolation/setup';
import { solver, useChoices } from '../../state/interpolation/solving';
import { layOutGlobe } from '../charts/globeLayout';
import type { Shading } from '../charts/paintShading';
import { layOutPoints, type PointLayout } from '../charts/pointLayout';

export interface Shown {
  problem: Problem;
  found: Found;
  /** Null until all sets are there. */
  sets: PointSets | null;
  /** Whether the settings have changed since. */
  isOutdated: boolean;
  layout: PointLayout;
}

export function fromZero(values: Float64Array, high: number = largestOf(values)): Shading {
  return { values, low: 0, high };
}

/** The last `added` are kept points, off the candidates' grid. */
export function layOutCandidates(
  problem: Problem,
  coordinates: Coordinates,
  added: number,
  turn: [number, number],
): PointLayout {
  if (!isOnSphere(problem)) return layOutPoints(coordinates, coordinates[0].length - added);
  const lines = problem.domain.kind === 'own' ? null : resolutionOf(problem.domain);
  return layOutGlobe(coordinates, turn, lines === null ? undefined : (x, y, z) => sphereCell(lines, x, y, z));
}

export function useShown(): Shown | null {
  const outcome = solver.use((solving) => solving.outcome);
  const posed = useSetup((setup) => setup.problem);
  const turn = useChoices((choices) => choices.turn);
  const [problem, coordinates, added = 0] = [outcome?.problem, outcome?.found.coordinates, outcome?.found.added];
  const layout = useMemo(
    () => problem && coordinates && layOutCandidates(problem, coordinates, added, turn),
    [problem, coordinates, added, turn],
  );
  if (!posed || !outcome || !layout) return null;
  return {
    problem: outcome.problem,
    found: outcome.found,
    sets: outcome.solved?.result ?? null,
    isOutdated: outcome.problem !== posed,
    layout,
  };
}
