// Points of the unit sphere, as seen from far above one place on it.
import type { Coordinates } from '../../common/points';
import { GLOBE_SHARE, type PointLayout } from './pointLayout';

const RASTER_SIDE = 420;

/** `cellAt` gives the point whose cell holds a unit vector, if the points have cells. Those at the back get NaN. */
export function layOutGlobe(
  coordinates: Coordinates,
  [lon, lat]: [number, number],
  cellAt?: (x: number, y: number, z: number) => number,
): PointLayout {
  const [xs, ys, zs] = coordinates;
  const [a, b] = [lon, lat].map((degrees) => (degrees * Math.PI) / 180);
  const right = [-Math.sin(a), Math.cos(a), 0];
  const up = [-Math.sin(b) * Math.cos(a), -Math.sin(b) * Math.sin(a), Math.cos(b)];
  const out = [Math.cos(b) * Math.cos(a), Math.cos(b) * Math.sin(a), Math.sin(b)];
  const along = (axis: number[], j: number): number => axis[0] * xs[j] + axis[1] * ys[j] + axis[2] * zs[j];
  const projected = (axis: number[], sign: number): Float64Array =>
    xs.map((_, j) => (along(out, j) < -1e-9 ? NaN : 0.5 + (sign * GLOBE_SHARE * along(axis, j)) / 2));

  const raster = cellAt && new Int32Array(RASTER_SIDE ** 2);
  for (let at = 0; raster && at < raster.length; at++) {
    const u = (2 * (at % RASTER_SIDE) + 1) / RASTER_SIDE - 1;
    const v = 1 - (2 * Math.floor(at / RASTER_SIDE) + 1) / RASTER_SIDE;
    const w = Math.sqrt(Math.max(0, 1 - u * u - v * v));
    raster[at] = cellAt(
      u * right[0] + v * up[0] + w * out[0],
      u * right[1] + v * up[1] + w * out[1],
      v * up[2] + w * out[2],
    );
  }
  const room = Math.min(0.08, Math.max(0.035, 1.6 / Math.sqrt(xs.length)));
  return {
    kind: 'dots',
    aspect: 1,
    coordinates,
    x: projected(right, 1),
    y: projected(up, -1),
    count: xs.length,
    cell: { width: room, height: room },
    layers: [],
    globe: { raster },
  };
}
