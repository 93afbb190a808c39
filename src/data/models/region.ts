// Regions as users give them: a box as its south-west and north-east corners, or a polygon as three or more corners.
import { polygonArea, polygonContains } from 'd3-polygon';
import type { Point } from '../options';
import type { SiteDetails } from '../siteDetails';

const BORDER = 1e-9;
/** In degrees. A box whose west lies less than this beyond its east has the two swapped, and does not go round the globe. */
const MAX_SWAPPED_WIDTH = 90;
/** In degrees. A ring of shorter sides that never turns back goes round a pole. */
const MAX_POLAR_SIDE = 90;

export const REGION_FORM = 'Give west, south, east and north, or x and y for each corner of a polygon.';

/** Null unless the text has that form. */
export function parseRegion(text: string): Point[] | null {
  const points = parsePoints(text);
  return points && points.length >= 2 ? points : null;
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

/** The region as a plane polygon. Across the 180th meridian, its longitudes go on past ±180. */
export function cornersIn(space: SiteDetails['space'], region: Point[]): Point[] {
  const isGlobe = space === 'geographic';
  if (region.length !== 2) return isGlobe && region.length > 2 ? unwrappedPolygon(region) : region;
  const [[west, south], [given, north]] = region;
  const east = isGlobe && west - given >= MAX_SWAPPED_WIDTH ? given + 360 : given;
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
}

/** The same longitude, within half a turn of another. */
function longitudeNear(longitude: number, other: number): number {
  const turns = (longitude - other) / 360;
  return Math.abs(turns) <= 0.5 ? longitude : longitude - 360 * Math.round(turns);
}

/** Each side takes the short way round. Where that encloses nothing, as with a band from −180 to 180, they run as given. */
function unwrappedPolygon(corners: Point[]): Point[] {
  const ring = [corners[0]];
  for (const [x, y] of [...corners.slice(1), corners[0]]) ring.push([longitudeNear(x, ring[ring.length - 1][0]), y]);
  const [[start], [end]] = [ring[0], ring[corners.length]];
  if (Math.abs(end - start) < 180) return Math.abs(polygonArea(ring)) > BORDER ? ring.slice(0, -1) : corners;

  const isShort = corners.every(
    ([x], k) =>
      Math.abs(ring[k + 1][0] - ring[k][0]) <= MAX_POLAR_SIDE && Math.abs(x - (corners.at(k - 1)?.[0] ?? x)) < 360,
  );
  const pole = corners.reduce((sum, [, y]) => sum + y, 0) < 0 ? -90 : 90;
  return isShort ? [...ring, [end, pole], [start, pole]] : corners;
}

/** Those on the border too. */
export function sitesInRegion({ space, x, y }: SiteDetails, region: Point[]): number[] {
  const corners = cornersIn(space, region);
  const xs = corners.map(([u]) => u);
  const middleX = (Math.min(...xs) + Math.max(...xs)) / 2;
  const meanOf = (axis: number): number => corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length;
  const [meanX, meanY] = [meanOf(0), meanOf(1)];
  const widened = corners.map(([u, v]): Point => [u + BORDER * (u - meanX), v + BORDER * (v - meanY)]);
  const placeOf = (site: number): Point => [
    space === 'geographic' ? longitudeNear(x[site], middleX) : x[site],
    y[site],
  ];
  return [...x.keys()].filter((site) => polygonContains(widened, placeOf(site)));
}

/** Scattered points, with their longitudes in the narrowest range that holds them all. */
export function inNarrowestRange(points: Point[]): Point[] {
  if (points.length === 0) return points;
  const sorted = points.map(([x]) => longitudeNear(x, points[0][0])).sort((a, b) => a - b);
  const gapBefore = (k: number): number => sorted[k] - (k > 0 ? sorted[k - 1] : sorted[sorted.length - 1] - 360);
  const first = sorted.reduce((widest, _, k) => (gapBefore(k) > gapBefore(widest) ? k : widest), 0);
  const middle = sorted[first] + (360 - gapBefore(first)) / 2;
  return points.map(([x, y]) => [longitudeNear(x, middle), y]);
}
