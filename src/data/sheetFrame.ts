// Between coordinates and the flat sheet of a map.
import { geoAzimuthalEqualArea, geoEqualEarth, type GeoProjection } from 'd3-geo';
import type { Point } from './options';

/** Plain data, so that it can leave the worker. */
export interface Frame {
  /** A point is the centre of a regional map. */
  view: 'plane' | 'world' | Point;
  scale: number;
  /** What lies at the sheet's origin, before scaling. */
  middle: number[];
}

export function projectionOf({ view, scale, middle }: Frame): GeoProjection {
  const projection = Array.isArray(view)
    ? geoAzimuthalEqualArea().rotate([-view[0], -view[1]]).clipAngle(90)
    : geoEqualEarth();
  return projection.scale(scale).translate([-scale * middle[0], -scale * middle[1]]);
}

export function toSheet(frame: Frame, points: Point[]): Point[] {
  const { view, scale, middle } = frame;
  if (view === 'plane') return points.map(([x, y]) => [scale * (x - middle[0]), scale * (-y - middle[1])]);
  const projection = projectionOf(frame);
  return points.map((point) => projection(point) ?? [NaN, NaN]);
}

export function fromSheet(frame: Frame, [u, v]: Point): Point {
  const { view, scale, middle } = frame;
  if (view === 'plane') return [u / scale + middle[0], -v / scale - middle[1]];
  return projectionOf(frame).invert?.([u, v]) ?? [NaN, NaN];
}
