import { polygonArea, polygonCentroid } from 'd3-polygon';
import type { Point } from '../options';

/** Of the area of some polygons, each an outline and its holes. In degrees, they may lie across 180°. */
export function centroidOf(polygons: Point[][][], isGlobe: boolean): Point {
  const [[[[x0, y0]]]] = polygons;
  const turns = (x: number): number => (isGlobe ? 360 * Math.round((x - x0) / 360) : 0);
  let [area, sumX, sumY] = [0, 0, 0];
  for (const rings of polygons) {
    rings.forEach((ring, k) => {
      // Measured from one corner, so that large coordinates lose no digits.
      const shifted = ring.map(([x, y]): Point => [x - turns(x) - x0, y - y0]);
      const weight = Math.abs(polygonArea(shifted)) * (k === 0 ? 1 : -1);
      if (weight === 0) return;
      const [x, y] = polygonCentroid(shifted);
      [area, sumX, sumY] = [area + weight, sumX + weight * x, sumY + weight * y];
    });
  }
  const [x, y] = area > 0 ? [x0 + sumX / area, y0 + sumY / area] : [x0, y0];
  const wrapped = isGlobe && Math.abs(x0) <= 180 && Math.abs(x) > 180 ? x - 360 * Math.sign(x) : x;
  return [Number(wrapped.toPrecision(13)), Number(y.toPrecision(13))];
}
