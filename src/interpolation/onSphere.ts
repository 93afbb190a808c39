import { coordinatesOf, pointsOf } from '../common/points';
import { HOME, type Problem } from './problem';

/** A point this close to the unit sphere is on it, and was written with few digits. */
const FEW_DIGITS = 1e-3;

/** Two coordinates are longitude and latitude in degrees. What is no point of the sphere is left for the checks to report. */
export function unitVector(point: number[]): number[] {
  if (point.length === 2 && Math.abs(point[1]) <= 90) {
    const [lon, lat] = point.map((degrees) => (degrees * Math.PI) / 180);
    // Rounded, so that a pole is one point at every longitude.
    return [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)].map(
      (at) => Number(at.toFixed(14)) + 0,
    );
  }
  const length = Math.hypot(...point);
  return point.length === 3 && Math.abs(length - 1) < FEW_DIGITS ? point.map((at) => at / length) : point;
}

export function isOnSphere({ kernel, domain }: Pick<Problem, 'kernel' | 'domain'>): boolean {
  return domain.kind === 'sphere' || HOME[kernel.name] === 'sphere';
}

/** Makes unit vectors of the user's points, where the problem lives on the sphere. */
export function withUnitVectors(problem: Problem): Problem {
  if (!isOnSphere(problem)) return problem;
  const { domain } = problem;
  const kept = problem.kept.map(unitVector);
  if (domain.kind !== 'own') return { ...problem, kept };
  const points = pointsOf(domain.coordinates).map(unitVector);
  return { ...problem, kept, domain: { ...domain, coordinates: coordinatesOf(points) } };
}
