// The corners of a region, as users give them.
import type { Point } from '../options';

/** Longitudes within half a turn of the first. */
export function unwrapped(points: Point[]): Point[] {
  return points.map(([x, y]) => [x - 360 * Math.round((x - points[0][0]) / 360), y]);
}

export const REGION_FORM = 'Give west, south, east and north, or x and y for each corner of a polygon.';

/** Null unless the text has that form. */
export function parseRegion(text: string): Point[] | null {
  const values = text
    .trim()
    .split(/[,;\s]+/)
    .map(Number);
  if (values.length < 4 || values.length % 2 === 1 || !values.every(Number.isFinite)) return null;
  if (values.length > 4) return values.flatMap((x, k): Point[] => (k % 2 === 0 ? [[x, values[k + 1]]] : []));
  const [west, south, east, north] = values;
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
}
