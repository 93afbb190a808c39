// The candidates as the user knows them: in the file's own coordinates, and by its labels.
import { type Coordinates, coordinatesOf, pointOf, pointsOf } from '../common/points';
import { DEGREES_PER_RADIAN } from './degrees';
import type { Found } from './pointSets';
import type { Problem } from './problem';

export interface Listing {
  /** Of each candidate, with the kept points that were none. */
  coordinates: Coordinates;
  isDegrees: boolean;
  labels: string[] | null;
}

export function listingOf(problem: Problem, { coordinates, added }: Pick<Found, 'coordinates' | 'added'>): Listing {
  const { domain, degrees, kept } = problem;
  const labels = domain.kind === 'own' && domain.labels ? withAddedLabels(domain.labels, added) : null;
  if (!degrees) return { coordinates, isDegrees: false, labels };
  const further = Array.from({ length: added }, (_, k) => {
    const point = pointOf(coordinates, degrees.candidates[0].length + k);
    const written = degrees.kept[kept.findIndex((each) => String(each) === String(point))];
    return written.length === degrees.candidates.length ? written : degreesOf(point);
  });
  return { coordinates: coordinatesOf([...pointsOf(degrees.candidates), ...further]), isDegrees: true, labels };
}

/** On the unit sphere, a point to keep may be written as a vector. */
function degreesOf([x, y, z]: number[]): number[] {
  return [Math.atan2(y, x), Math.atan2(z, Math.hypot(x, y))].map((angle) => DEGREES_PER_RADIAN * angle);
}

/** A table with an empty or a repeated label could not be opened again. */
function withAddedLabels(labels: string[], added: number): string[] {
  const all = new Set(labels);
  for (let number = 1; all.size < labels.length + added; number++) all.add(`kept ${number}`);
  return [...all];
}

export function axesOf({ coordinates, isDegrees }: Listing): string[] {
  return (isDegrees ? ['lon', 'lat', 'z'] : ['x', 'y', 'z']).slice(0, coordinates.length);
}

/** A candidate's number, and its label if it has one. */
export function nameOf({ labels }: Listing, index: number): string {
  return labels ? `${index + 1} "${labels[index]}"` : String(index + 1);
}

/** Rounding leaves 6e-17 where a sine should be 0, and 0.30000000000000004 on a grid. */
export function readablePoint({ coordinates }: Listing, index: number, digits: number = 9): number[] {
  return pointOf(coordinates, index).map((at) => Number(Number(at.toFixed(14)).toPrecision(digits)));
}
