// Cuts the map's sources into tiles. It does nothing while they are up to date.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { geoArea, geoClipRectangle, geoEquirectangular, type GeoStream, geoStream } from 'd3-geo';
import type { LineString, Polygon } from 'geojson';
import type { Point } from '../src/data/options.ts';
import {
  type Level,
  LEVELS,
  packLine,
  type Tile,
  TILE_FOLDER,
  tileName,
  unpackLine,
} from '../src/ui/network/map/geography/tiles.ts';
import { sourcesOf } from './mapSources.ts';

const FOLDER = `public/${TILE_FOLDER}`;
const INPUTS = [
  'scripts/build-maps.ts',
  'scripts/mapSources.ts',
  'src/ui/network/map/geography/tiles.ts',
  'package-lock.json',
];
/** A ring that touched a pole would have no clear inside. */
const MAX_LATITUDE = 89.9;

type Shape = Polygon | LineString;

/** Passes rings or lines through one of d3's transforms. */
function transformed(shapes: Shape[], transform: (stream: GeoStream) => GeoStream): Point[][] {
  const lines: Point[][] = [];
  const ignore = (): void => undefined;
  const stream = transform({
    lineStart: () => void lines.push([]),
    point: (x: number, y: number) => void lines[lines.length - 1].push([x, y]),
    ...{ lineEnd: ignore, polygonStart: ignore, polygonEnd: ignore },
  });
  for (const shape of shapes) geoStream(shape, stream);
  return lines;
}

/** The rings or lines of the shape in each tile, by the tile's south-west corner. */
function cut(shape: Shape, side: number): [Point, Point[][]][] {
  const shapesOf = (lines: Point[][]): Shape[] =>
    shape.type === 'Polygon'
      ? [{ type: 'Polygon', coordinates: lines.map((ring) => [...ring, ring[0]]) }]
      : lines.map((coordinates) => ({ type: 'LineString', coordinates }));
  const startsAlong = (lines: Point[][], axis: number, origin: number): number[] => {
    const indices = lines.flat().map((point) => Math.floor((point[axis] - origin) / side));
    const [first, last] = [
      indices.reduce((a, b) => Math.min(a, b), Infinity),
      indices.reduce((a, b) => Math.max(a, b), -1),
    ];
    const starts = Array.from({ length: Math.max(0, last - first + 1) }, (_, k) => origin + (first + k) * side);
    return starts.filter((start) => start >= origin && start < -origin);
  };
  // This cuts the shape at 180°. On the plane, y runs southwards.
  const projection = geoEquirectangular()
    .scale(180 / Math.PI)
    .translate([0, 0])
    .precision(0);
  const flat = transformed([shape], (stream) => projection.stream(stream));
  // Columns first, so that a continent is not gone through for each of its tiles.
  return startsAlong(flat, 0, -180).flatMap((x) => {
    const column = transformed(shapesOf(flat), geoClipRectangle(x, -MAX_LATITUDE, x + side, MAX_LATITUDE));
    return startsAlong(column, 1, -90).map((y): [Point, Point[][]] => {
      const lines = transformed(shapesOf(column), geoClipRectangle(x, y, x + side, y + side));
      return [[x, -y - side], lines.map((line) => line.map(([lon, south]) => [lon, -south]))];
    });
  });
}

/** A long side along a parallel gets a point at each whole degree, so that it bends alike in the two tiles that share it. */
function withWholeDegrees(line: Point[]): Point[] {
  return line.flatMap(([x, y], k): Point[] => {
    const [u, v] = line[k + 1] ?? [x, y];
    const axis = Math.abs(u - x) > Math.abs(v - y) ? 0 : 1;
    const [from, to] = axis === 0 ? [x, u] : [y, v];
    const first = from < to ? Math.floor(from) + 1 : Math.ceil(from) - 1;
    const count = Math.abs(to - from) < 0.2 ? 0 : Math.max(0, Math.ceil(Math.sign(to - from) * (to - first)));
    const shares = Array.from(
      { length: count },
      (_, step) => (first + step * Math.sign(to - from) - from) / (to - from),
    );
    return [[x, y], ...shares.map((share): Point => [x + share * (u - x), y + share * (v - y)])];
  });
}

function tilesOf(level: Level): Map<string, Tile> {
  const [{ side, step }, { areas, lines, cities }] = [level, sourcesOf(level)];
  const tiles = new Map<string, Tile>();
  // The open sea has tiles too, so that the page needs no list of them.
  for (let lon = -180; lon < 180; lon += side)
    for (let lat = -90; lat < 90; lat += side)
      tiles.set(tileName(level, [lon, lat]), {
        land: [],
        lakes: [],
        rivers: [],
        countries: [],
        provinces: [],
        cities: [],
      });
  const tileAt = (place: Point): Tile => tiles.get(tileName(level, place)) as Tile;
  const pack = (line: Point[]): number[] => packLine(withWholeDegrees(line), step);

  for (const layer of ['land', 'lakes'] as const) {
    for (const coordinates of areas[layer]) {
      for (const [corner, part] of cut({ type: 'Polygon', coordinates }, side)) {
        const rings = part.map((ring) => pack([...ring, ring[0]])).filter((ring) => ring.length >= 8);
        // Rounding can turn a speck inside out.
        const area = geoArea({ type: 'Polygon', coordinates: rings.map((ring) => unpackLine(ring, step)) });
        if (area > 0 && area < 2 * Math.PI) tileAt(corner)[layer].push(rings);
      }
    }
  }
  for (const layer of ['rivers', 'countries', 'provinces'] as const) {
    for (const coordinates of lines[layer]) {
      for (const [corner, part] of cut({ type: 'LineString', coordinates }, side))
        for (const line of part.map(pack)) if (line.length >= 4) tileAt(corner)[layer].push(line);
    }
  }
  for (const city of cities) tileAt([city[1], city[2]]).cities.push(city);
  return tiles;
}

const digest = INPUTS.reduce((hash, path) => hash.update(readFileSync(path)), createHash('sha256')).digest('hex');
if (!existsSync(`${FOLDER}/${digest}`)) {
  rmSync(dirname(FOLDER), { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  for (const level of LEVELS)
    for (const [name, tile] of tilesOf(level)) writeFileSync(`${FOLDER}/${name}.json`, JSON.stringify(tile));
  writeFileSync(`${FOLDER}/${digest}`, '');
}
