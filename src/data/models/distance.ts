import { EARTH_RADIUS_KM, RADIANS } from '../../common/rules';
import type { SiteDetails } from '../siteDetails';

export type Distance = (i: number, j: number) => number;

/**
 * On the globe, the chord in km. Any model that is positive definite in space is so on chords; on great circles the
 * Gaussian and the Matérn are not. Up to 1,000 km the two differ by a thousandth at most.
 */
export function distancesIn(details: Pick<SiteDetails, 'space' | 'x' | 'y' | 'z'>): Distance {
  const [{ z }, level] = [details, levelDistances(details)];
  return z ? (i, j) => Math.sqrt(level(i, j) ** 2 + (z[i] - z[j]) ** 2) : level;
}

function levelDistances({ space, x, y }: Pick<SiteDetails, 'space' | 'x' | 'y'>): Distance {
  if (space !== 'geographic') return (i, j) => Math.sqrt((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2);
  const [u, v] = [Math.cos, Math.sin].map((part) => x.map((lon, i) => part(RADIANS * lon) * Math.cos(RADIANS * y[i])));
  const w = y.map((lat) => Math.sin(RADIANS * lat));
  return (i, j) => EARTH_RADIUS_KM * Math.sqrt((u[i] - u[j]) ** 2 + (v[i] - v[j]) ** 2 + (w[i] - w[j]) ** 2);
}

export function largestDistance(distance: Distance, count: number): number {
  let largest = 0;
  for (let i = 0; i < count; i++) for (let j = 0; j < i; j++) largest = Math.max(largest, distance(i, j));
  return largest;
}

export function unitOf(space: SiteDetails['space']): string {
  return space === 'geographic' ? ' km' : '';
}
