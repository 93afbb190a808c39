// Between coordinates and the flat sheet of a map.
import { geoAzimuthalEqualArea, geoEqualEarth, geoEquirectangular, type GeoProjection } from 'd3-geo';
import { cornersIn } from './models/region';
import type { Point } from './options';
import type { SiteDetails } from './siteDetails';

/** Plain data, so that it can leave the worker. */
export interface Frame {
  /** A point is the centre of a regional map. A number is the middle longitude of a wide field, whose cells stay rectangles. */
  view: 'plane' | 'world' | Point | number;
  scale: number;
  /** What lies at the sheet's origin, before scaling. */
  middle: number[];
}

export function projectionOf({ view, scale, middle }: Frame): GeoProjection {
  const projection = Array.isArray(view)
    ? geoAzimuthalEqualArea().rotate([-view[0], -view[1]]).clipAngle(90)
    : typeof view === 'number'
      ? geoEquirectangular().rotate([-view, 0])
      : geoEqualEarth();
  return projection.scale(scale).translate([-scale * middle[0], -scale * middle[1]]);
}

export function toSheet(frame: Frame, points: Point[]): Point[] {
  const { view, scale, middle } = frame;
  if (view === 'plane') return points.map(([x, y]) => [scale * (x - middle[0]), scale * (-y - middle[1])]);
  const projection = projectionOf(frame);
  return points.map((point) => projection(point) ?? [NaN, NaN]);
}

/** A side that is straight in longitude and latitude is bent on the sheet. */
const STEPS_PER_SIDE = 8;
const MAX_STEPPED_CORNERS = 200;

/** The corners, with more points along each side. */
export function withSteps(corners: Point[]): Point[] {
  return corners.flatMap(([x, y], k) => {
    const [u, v] = corners[(k + 1) % corners.length];
    const shares = Array.from({ length: STEPS_PER_SIDE }, (_, step) => step / STEPS_PER_SIDE);
    return shares.map((share): Point => [x + (u - x) * share, y + (v - y) * share]);
  });
}

/** On a map of the world, what lies beyond 180° goes on past the edge, and not back across the map. */
export function regionOnSheet(
  { space, frame }: { space: SiteDetails['space']; frame: Frame },
  region: Point[],
): Point[] {
  const corners = cornersIn(space, region);
  const outline = corners.length > MAX_STEPPED_CORNERS ? corners : withSteps(corners);
  if (frame.view === 'plane' || Array.isArray(frame.view)) return toSheet(frame, outline);
  const middle = frame.view === 'world' ? 0 : frame.view;
  const start = middle + (frame.view === 'world' ? 0 : 360 * Math.round((outline[0][0] - middle) / 360));
  // Along a parallel, these projections are linear in longitude.
  const [atZero, atOne] = [0, 1].map((lon) =>
    toSheet(
      frame,
      outline.map(([, lat]) => [middle + lon, lat]),
    ),
  );
  return outline.map(([lon], k) => [atZero[k][0] + (lon - start) * (atOne[k][0] - atZero[k][0]), atZero[k][1]]);
}

export function sheetInverse(frame: Frame): (point: Point) => Point {
  const [{ view, scale, middle }, projection] = [frame, projectionOf(frame)];
  if (view === 'plane') return ([u, v]) => [u / scale + middle[0], -v / scale - middle[1]];
  return (point) => projection.invert?.(point) ?? [NaN, NaN];
}

export function fromSheet(frame: Frame, point: Point): Point {
  return sheetInverse(frame)(point);
}

/** Where a site is drawn. A raster has too many sites to list their points. */
export function pointOf(
  map: Pick<SiteDetails, 'x' | 'y'> & { frame: Frame; points: (Point | null)[] },
  site: number,
): Point | null {
  if (map.points.length > 0) return map.points[site];
  return Number.isNaN(map.x[site] + map.y[site]) ? null : toSheet(map.frame, [[map.x[site], map.y[site]]])[0];
}
