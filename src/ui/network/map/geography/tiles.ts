// The world in square tiles at three levels of detail. scripts/build-maps.ts writes them, and the map loads those in view.
import type { Point } from '../../../../data/options';

/** Browsers keep a tile for good, so a change of their form or content needs a new folder. */
export const TILE_FOLDER = 'maps/1';

export interface Level {
  name: 'coarse' | 'medium' | 'fine';
  /** Of a tile, in degrees. */
  side: number;
  /** Coordinates are whole multiples of this many degrees. */
  step: number;
  /** The widest view that it serves, in degrees of arc. */
  widestView: number;
}

/** The finest first. */
export const LEVELS: Level[] = [
  { name: 'fine', side: 10, step: 0.002, widestView: 22 },
  { name: 'medium', side: 45, step: 0.02, widestView: 90 },
  { name: 'coarse', side: 180, step: 0.1, widestView: Infinity },
];

/** In steps: x and y of the first point, and then how far each further one moves. */
export type PackedLine = number[];

/** The higher its weight, the sooner it is named. */
export type PackedCity = [name: string, lon: number, lat: number, weight: number];

export interface Tile {
  /** Polygons, each a list of rings. */
  land: PackedLine[][];
  lakes: PackedLine[][];
  rivers: PackedLine[];
  countries: PackedLine[];
  provinces: PackedLine[];
  cities: PackedCity[];
}

/** Of the tile that holds this place. */
export function tileName({ name, side }: Level, [lon, lat]: Point): string {
  const column = Math.floor(((((lon + 180) % 360) + 360) % 360) / side);
  return `${name}-${column}-${Math.floor((Math.min(lat, 89.999) + 90) / side)}`;
}

export function packLine(points: Point[], step: number): PackedLine {
  const packed: PackedLine = [];
  let [x, y] = [0, 0];
  for (const point of points) {
    const [u, v] = point.map((degrees) => Math.round(degrees / step));
    if (packed.length === 0 || u !== x || v !== y) packed.push(u - x, v - y);
    [x, y] = [u, v];
  }
  return packed;
}

export function unpackLine(packed: PackedLine, step: number): Point[] {
  const points: Point[] = [];
  for (let [k, x, y] = [0, 0, 0]; k < packed.length; k += 2)
    points.push([(x += packed[k]) * step, (y += packed[k + 1]) * step]);
  return points;
}
