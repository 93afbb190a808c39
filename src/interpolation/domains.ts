// The candidate points of each domain, and who is next to whom.
import { polygonContains } from 'd3-polygon';
import { boxOf, type Coordinates, coordinatesOf, pointOf, squaredDistances } from '../common/points';
import { leastOf } from '../linalg/vectors';
import type { Domain, GridDomain, Problem } from './problem';

export interface Candidates {
  coordinates: Coordinates;
  neighboursOf: (index: number) => number[];
}

type OnGrid = Exclude<Domain, { kind: 'own' }>;

const PAPER_RESOLUTIONS = { interval: 250, square: 23, triangle: 32, disk: 27, sphere: 25 };
/** A polygon gets about as many candidates as the paper's domains. */
const POLYGON_CANDIDATES = 600;
const PROBE_LINES = 61;
export const MAX_RESOLUTION: Record<GridDomain, number> = {
  interval: 10_000,
  square: 100,
  triangle: 140,
  disk: 113,
  sphere: 101,
  polygon: 401,
};

export function resolutionOf(domain: OnGrid): number {
  if (domain.resolution !== null) return domain.resolution;
  if (domain.kind !== 'polygon') return PAPER_RESOLUTIONS[domain.kind];
  // A polygon may cross itself, so its area is counted and not computed. An odd number of lines has one at the centre.
  const share = plane(domain, PROBE_LINES).coordinates[0].length / PROBE_LINES ** 2;
  return Math.min(MAX_RESOLUTION.polygon, 1 + 2 * Math.floor(Math.sqrt(POLYGON_CANDIDATES / share) / 2));
}

/** Half of the longest side. It is 1 for the paper's domains. */
export function radiusOf(domain: Domain): number {
  if (domain.kind === 'own') return boxOf(domain.coordinates).radius;
  return domain.kind === 'polygon' ? boxOf(coordinatesOf(domain.corners, 2)).radius : 1;
}

export function candidatesOf({ domain, kernel }: Pick<Problem, 'domain' | 'kernel'>): Candidates {
  if (domain.kind === 'own') return scattered(domain.coordinates);
  const lines = resolutionOf(domain);
  if (domain.kind === 'sphere') return sphere(lines);
  if (domain.kind !== 'interval') return plane(domain, lines);
  const low = kernel.name === 'brownian' ? 0 : -1;
  return {
    coordinates: [Float64Array.from({ length: lines }, (_, j) => low + ((1 - low) * j) / (lines - 1))],
    neighboursOf: (j) => [j - 1, j + 1].filter((other) => other >= 0 && other < lines),
  };
}

/** As many nearest neighbours as a grid has, beside those at the very same place, such as a pole at each longitude. */
function scattered(coordinates: Coordinates): Candidates {
  const twinsOf = (j: number): number =>
    squaredDistances(coordinates, pointOf(coordinates, j)).filter((distance) => distance === 0).length - 1;
  return { coordinates, neighboursOf: (j) => nearest(coordinates, j, 2 * coordinates.length + twinsOf(j)) };
}

export function nearest(coordinates: Coordinates, index: number, count: number): number[] {
  const distances = squaredDistances(coordinates, pointOf(coordinates, index));
  distances[index] = Infinity;
  return leastOf(distances, count);
}

/** Membership is tested in whole numbers, so that points on an edge are in. */
function plane({ kind, corners }: OnGrid, lines: number): Candidates {
  const last = lines - 1;
  const { centre, radius } = kind === 'polygon' ? boxOf(coordinatesOf(corners)) : { centre: [0, 0], radius: 1 };
  const [points, cells, indexOf]: [number[][], number[], Map<number, number>] = [[], [], new Map<number, number>()];
  // One more column than there are lines keeps the end of a row from touching the start of the next.
  const width = lines + 1;
  for (let row = 0; row < lines; row++) {
    for (let column = 0; column < lines; column++) {
      const [u, v] = [2 * column - last, 2 * row - last];
      const point = [centre[0] + (radius * u) / last, centre[1] + (radius * v) / last];
      if (kind === 'triangle' && u + v < 0) continue;
      if (kind === 'disk' && u * u + v * v > last * last) continue;
      if (kind === 'polygon' && !isInPolygon(corners, point, 1e-9 * radius)) continue;
      indexOf.set(row * width + column, points.length);
      cells.push(row * width + column);
      points.push(point);
    }
  }
  const neighboursOf = (j: number): number[] =>
    [-1, 1, -width, width].flatMap((step) => indexOf.get(cells[j] + step) ?? []);
  return { coordinates: coordinatesOf(points, 2), neighboursOf };
}

/** Or within the margin of an edge. */
function isInPolygon(corners: number[][], [x, y]: number[], margin: number): boolean {
  const isAtEdge = ([x0, y0]: number[], k: number): boolean => {
    const [x1, y1] = corners[(k + 1) % corners.length];
    const [dx, dy] = [x1 - x0, y1 - y0];
    const along = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0));
    return (x0 + along * dx - x) ** 2 + (y0 + along * dy - y) ** 2 <= margin ** 2;
  };
  return polygonContains(corners as [number, number][], [x, y]) || corners.some(isAtEdge);
}

/** The poles, and between them rings of equal longitudes: the paper's (5.1) and (5.2). */
function sphere(lines: number): Candidates {
  const ring = lines - 1;
  const south = ring * (lines - 2) + 1;
  const points = Array.from({ length: south + 1 }, (_, j) => {
    if (j === 0 || j === south) return [0, 0, j === 0 ? 1 : -1];
    const [polar, around] = [(Math.PI * Math.ceil(j / ring)) / ring, (2 * Math.PI * ((j - 1) % ring)) / ring];
    return [Math.sin(polar) * Math.cos(around), Math.sin(polar) * Math.sin(around), Math.cos(polar)];
  });
  const neighboursOf = (j: number): number[] => {
    if (j === 0 || j === south) return Array.from({ length: ring }, (_, k) => (j === 0 ? 1 : south - ring) + k);
    const start = j - ((j - 1) % ring);
    return [
      start + ((j - start + ring - 1) % ring),
      start + ((j - start + 1) % ring),
      Math.max(0, j - ring),
      Math.min(south, j + ring),
    ];
  };
  return { coordinates: coordinatesOf(points), neighboursOf };
}

/** The candidate of that grid whose cell holds a unit vector. */
export function sphereCell(lines: number, x: number, y: number, z: number): number {
  const ring = lines - 1;
  const row = Math.round((ring * Math.acos(Math.max(-1, Math.min(1, z)))) / Math.PI);
  const around = row === ring ? 0 : (Math.round((ring * Math.atan2(y, x)) / (2 * Math.PI)) + ring) % ring;
  return row === 0 ? 0 : 1 + (row - 1) * ring + around;
}

/** A kept point this close to a candidate, as a share of the domain's size, is that candidate written with fewer digits. */
const SAME_POINT = 1e-4;

/** −1 if the point is none. */
export function candidateAt(coordinates: Coordinates, point: number[]): number {
  const distances = squaredDistances(coordinates, point);
  const closest = distances.reduce((best, distance, j) => (distance < distances[best] ? j : best), 0);
  return distances[closest] <= (SAME_POINT * boxOf(coordinates).radius) ** 2 ? closest : -1;
}

/** Kept points that are no candidates come after them, and have no neighbours. */
export function withKept(
  { coordinates, neighboursOf }: Candidates,
  points: number[][],
): Candidates & { kept: number[]; added: number } {
  const count = coordinates[0].length;
  const added = new Map<string, number[]>();
  const indices = points.map((point) => {
    const known = candidateAt(coordinates, point);
    if (known >= 0) return known;
    added.set(String(point), point);
    return count + [...added.keys()].indexOf(String(point));
  });
  return {
    coordinates: coordinates.map((axis, k) =>
      Float64Array.from([...axis, ...[...added.values()].map((point) => point[k])]),
    ),
    neighboursOf: (j) => (j < count ? neighboursOf(j) : []),
    kept: [...new Set(indices)],
    added: added.size,
  };
}
