// The corners of a region, as users give them.
import { polygonContains } from 'd3-polygon';
import type { Point } from '../options';
import type { Placement } from '../placement';

const BORDER = 1e-9;

/** Longitudes within half a turn of the first. */
export function unwrapped(points: Point[]): Point[] {
  return points.map(([x, y]) => [x - 360 * Math.round((x - points[0][0]) / 360), y]);
}

export const REGION_FORM = 'Give west, south, east and north, or x and y for each corner of a polygon.';

/** Null unless the text has that form. */
export function parseRegion(text: string): Point[] | null {
  const points = parsePoints(text);
  if (points?.length !== 2) return points && points.length > 2 ? points : null;
  const [[west, south], [east, north]] = points;
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
}

/** A box from 170 to −170 lies across the 180th meridian. */
export function cornersIn(space: Placement['space'], region: Point[]): Point[] {
  return space === 'geographic' && region[0][0] - region[1][0] > 180 ? unwrapped(region) : region;
}

/** Those on the border too. */
export function sitesInRegion({ space, x, y }: Placement, region: Point[]): number[] {
  const corners = cornersIn(space, region);
  const [middleX, middleY] = [0, 1].map(
    (axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length,
  );
  const widened = corners.map(([u, v]): Point => [u + BORDER * (u - middleX), v + BORDER * (v - middleY)]);
  const turns = (lon: number): number => (space === 'geographic' ? Math.round((lon - middleX) / 360) : 0);
  return [...x.keys()].filter((site) => polygonContains(widened, [x[site] - 360 * turns(x[site]), y[site]]));
}

/** Null unless the text has x and y for each point. */
export function parsePoints(text: string): Point[] | null {
  const values = text
    .trim()
    .split(/[,;\s]+/)
    .map(Number);
  if (values.length % 2 === 1 || !values.every(Number.isFinite)) return null;
  return values.flatMap((x, k): Point[] => (k % 2 === 0 ? [[x, values[k + 1]]] : []));
}
