// The tiles in view, fetched and laid on a map's sheet.
import { geoPath } from 'd3-geo';
import type { Point } from '../../../../data/options';
import { type Frame, projectionOf, sheetInverse, toSheet } from '../../../../data/sheetFrame';
import { nextTask } from '../../../charts/plotly';
import { fromScreen, type Viewport } from '../viewport';
import { type Level, LEVELS, type PackedLine, type Tile, TILE_FOLDER, tileName, unpackLine } from './tiles';

export interface City {
  name: string;
  /** On the sheet. */
  point: Point;
  weight: number;
}

const LAYERS = ['land', 'lakes', 'shores', 'rivers', 'provinces', 'countries'] as const;

/** An SVG path for each layer. The cities come in the order of their weight. */
export type Geography = Record<(typeof LAYERS)[number], string> & { cities: City[] };

export const CREDIT = 'Natural Earth, US Census Bureau, GeoNames';

/** Lines of probes across the view, enough to meet each tile in it. */
const PROBES = 24;
/** Nothing is drawn further from the sheet's origin, where no view goes. */
const REACH = 10_000;
/** In degrees of arc. Shores are true to a few kilometres, so a closer view has none. */
const CLOSEST_VIEW = 0.12;

const laidTiles = new WeakMap<Frame, Map<string, Promise<Geography>>>();

function degreesAcross({ scale }: Frame, viewport: Viewport): number {
  return ((Math.max(viewport.width, viewport.height) / (viewport.scale * scale)) * 180) / Math.PI;
}

export function isTooClose(frame: Frame, viewport: Viewport): boolean {
  return degreesAcross(frame, viewport) < CLOSEST_VIEW;
}

export function tilesInView(frame: Frame, viewport: Viewport): string[] {
  const level = LEVELS.find(({ widestView }) => degreesAcross(frame, viewport) <= widestView);
  if (!level) return [];
  const [invert, names] = [sheetInverse(frame), new Set<string>()];
  for (let i = 0; i <= PROBES; i++) {
    for (let j = 0; j <= PROBES; j++) {
      const place = invert(fromScreen(viewport, [(i * viewport.width) / PROBES, (j * viewport.height) / PROBES]));
      if (Math.abs(place[1]) <= 90 && Number.isFinite(place[0])) names.add(tileName(level, place));
    }
  }
  return [...names].sort();
}

/** Neighbouring tiles become one path, so that no seam shows between them. */
export async function loadGeography(frame: Frame, names: string[]): Promise<Geography> {
  const laid = laidTiles.get(frame) ?? new Map<string, Promise<Geography>>();
  laidTiles.set(frame, laid);
  const tiles = await Promise.all(
    names.map((name) => {
      const tile = laid.get(name) ?? loadTile(frame, name);
      laid.set(name, tile);
      // The connection may be back by the next try.
      tile.catch(() => laid.delete(name));
      return tile;
    }),
  );
  const paths = Object.fromEntries(LAYERS.map((layer) => [layer, tiles.map((tile) => tile[layer]).join('')]));
  return {
    ...(paths as Geography & typeof paths),
    cities: tiles.flatMap(({ cities }) => cities).sort((a, b) => b.weight - a.weight),
  };
}

async function loadTile(frame: Frame, name: string): Promise<Geography> {
  const level = LEVELS.find((each) => name.startsWith(each.name)) as Level;
  const response = await fetch(`${TILE_FOLDER}/${name}.json`);
  if (!response.ok) throw new Error(`The server answered ${response.status} for a part of the map.`);
  const tile = (await response.json()) as Tile;
  await nextTask();
  return layTile(frame, level, tile);
}

function layTile(frame: Frame, level: Level, tile: Tile): Geography {
  const projection = projectionOf(frame)
    .precision(0)
    .clipExtent([
      [-REACH, -REACH],
      [REACH, REACH],
    ]);
  const path = geoPath(projection).digits(2);
  const unpack = (lines: PackedLine[]): Point[][] => lines.map((line) => unpackLine(line, level.step));
  const linePath = (coordinates: Point[][]): string => path({ type: 'MultiLineString', coordinates }) ?? '';
  const [land, lakes] = [tile.land.map(unpack), tile.lakes.map(unpack)];
  const points = toSheet(
    frame,
    tile.cities.map(([, lon, lat]) => [lon, lat]),
  );
  return {
    land: path({ type: 'MultiPolygon', coordinates: land }) ?? '',
    lakes: path({ type: 'MultiPolygon', coordinates: lakes }) ?? '',
    shores: linePath([...land, ...lakes].flat().flatMap((ring) => withoutTileEdges(ring, level))),
    rivers: linePath(unpack(tile.rivers)),
    provinces: linePath(unpack(tile.provinces)),
    countries: linePath(unpack(tile.countries)),
    cities: tile.cities.map(([name, , , weight], k) => ({ name, weight, point: points[k] })),
  };
}

/** Where a tile has cut a ring, there is no shore. */
function withoutTileEdges(ring: Point[], { side, step }: Level): Point[][] {
  const isOnEdge = (degrees: number, origin: number): boolean =>
    Math.abs(degrees - origin - side * Math.round((degrees - origin) / side)) < 1.5 * step;
  const lines: Point[][] = [[]];
  ring.forEach(([x, y], k) => {
    const [u, v] = ring[k - 1] ?? [NaN, NaN];
    if ((x === u && isOnEdge(x, -180)) || (y === v && (isOnEdge(y, -90) || Math.abs(y) > 89))) lines.push([]);
    lines[lines.length - 1].push([x, y]);
  });
  return lines.filter((line) => line.length > 1);
}
