// An outcome as the views need it.
import { useMemo } from 'react';
import { resolutionOf, sphereCell } from '../../interpolation/domains';
import { axesOf, type Listing, listingOf } from '../../interpolation/listing';
import { isOnSphere } from '../../interpolation/onSphere';
import type { Found, PointSets } from '../../interpolation/pointSets';
import type { Problem } from '../../interpolation/problem';
import { largestOf } from '../../linalg/vectors';
import { useSetup } from '../../state/interpolation/setup';
import { solver, useChoices } from '../../state/interpolation/solving';
import { layOutGlobe } from '../charts/globeLayout';
import type { Shading } from '../charts/paintShading';
import { layOutPoints, type PointLayout } from '../charts/pointLayout';
import { drawnDegrees } from './degreeMap';

export interface Shown {
  problem: Problem;
  found: Found;
  /** Null until all sets are there. */
  sets: PointSets | null;
  /** Whether the settings have changed since. */
  isOutdated: boolean;
  listing: Listing;
  layout: PointLayout;
}

export function fromZero(values: Float64Array, high: number = largestOf(values)): Shading {
  return { values, low: 0, high };
}

/** The last `added` are kept points, off the candidates' grid. A figure's table lists the layout's `coordinates`. */
export function layOutCandidates(
  problem: Problem,
  { coordinates, added }: Pick<Found, 'coordinates' | 'added'>,
  listing: Listing,
  turn: [number, number],
): PointLayout {
  const { domain } = problem;
  const lines = domain.kind === 'sphere' ? resolutionOf(domain) : null;
  const layout = isOnSphere(problem)
    ? layOutGlobe(coordinates, turn, lines === null ? undefined : (x, y, z) => sphereCell(lines, x, y, z))
    : layOutPoints(listing.isDegrees ? drawnDegrees(listing.coordinates) : coordinates, coordinates[0].length - added);
  return { ...layout, coordinates: listing.coordinates, axes: axesOf(listing), labels: listing.labels };
}

export function useShown(): Shown | null {
  const outcome = solver.use((solving) => solving.outcome);
  const posed = useSetup((setup) => setup.problem);
  const turn = useChoices((choices) => choices.turn);
  const [problem, coordinates, added = 0] = [outcome?.problem, outcome?.found.coordinates, outcome?.found.added];
  const listing = useMemo(
    () => problem && coordinates && listingOf(problem, { coordinates, added }),
    [problem, coordinates, added],
  );
  const layout = useMemo(
    () => problem && coordinates && listing && layOutCandidates(problem, { coordinates, added }, listing, turn),
    [problem, coordinates, added, listing, turn],
  );
  if (!posed || !outcome || !listing || !layout) return null;
  return {
    problem: outcome.problem,
    found: outcome.found,
    sets: outcome.solved?.result ?? null,
    isOutdated: outcome.problem !== posed,
    listing,
    layout,
  };
}
