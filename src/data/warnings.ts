// The notes on the data that also stand beside the result, since they make it look better than it is.
import { percent } from '../common/wording';
import type { Space } from './options';

const OPENINGS = { season: 'The season makes up', farBoundary: 'The boundary lies far from every existing site' };

export function seasonWarning(share: number): string {
  return `${OPENINGS.season} about ${percent(share)} of the variance; consider removing it.`;
}

export function farBoundaryWarning(space: Space): string {
  const order = space === 'geographic' ? 'the longitude before the latitude' : 'x before y, in the units of the sites';
  return `${OPENINGS.farBoundary}, so check that it gives ${order}.`;
}

export function isWarning(note: string): boolean {
  return Object.values(OPENINGS).some((opening) => note.startsWith(opening));
}
