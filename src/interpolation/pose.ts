// From points as the user wrote them to the coordinates that the kernel works in.
import { coordinatesOf, pointsOf } from '../common/points';
import { frameOf, projectionOf } from './degrees';
import { isOnSphere, unitVector, withUnitVectors } from './onSphere';
import type { Domain, OwnCandidates, Problem } from './problem';

export interface WrittenProblem extends Omit<Problem, 'domain' | 'degrees'> {
  domain: Exclude<Domain, { kind: 'own' }> | ({ kind: 'own' } & OwnCandidates);
}

export function pose(written: WrittenProblem): Problem {
  if (written.domain.kind !== 'own') return withUnitVectors(written);
  const { coordinates, labels, isDegrees } = written.domain;
  const plain: Problem = { ...written, domain: { kind: 'own', coordinates, labels } };
  if (!isDegrees) return withUnitVectors(plain);
  const degrees = { candidates: coordinates, kept: written.kept };
  if (isOnSphere(plain))
    return withUnitVectors(coordinates.length === 2 ? { ...plain, degrees: { ...degrees, frame: null } } : plain);
  const frame = frameOf(coordinates, written.kept);
  const project = projectionOf(frame);
  return {
    ...written,
    domain: { kind: 'own', coordinates: coordinatesOf(pointsOf(coordinates).map(project)), labels },
    kept: written.kept.map(project),
    degrees: { ...degrees, frame },
  };
}

/** Further points of the user's, in the coordinates of a problem that is already posed. */
export function posePoints(problem: Problem, points: number[][]): number[][] {
  if (problem.degrees?.frame) return points.map(projectionOf(problem.degrees.frame));
  return isOnSphere(problem) ? points.map(unitVector) : points;
}
