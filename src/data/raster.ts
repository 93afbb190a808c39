// Pictures of a map's sheet, in which each pixel names the site or the cell that it shows.
import { Area } from './boundaries/area';
import type { Extension } from './dataset';
import { cellAt, type Grid } from './fields/grid';
import type { Point, Space } from './options';
import { type Frame, sheetInverse } from './sheetFrame';

/** It covers the sheet, and is centred on its origin. */
export interface Raster {
  width: number;
  height: number;
  /** On the sheet. */
  pixelSize: number;
  /** Row by row from the top, and −1 where there is nothing. */
  indices: Int32Array;
}

interface Sheet {
  width: number;
  height: number;
  frame: Frame;
}

/** Along the longer side. */
const PIXELS = { surface: 600, least: 900, most: 1500 };

function blankRaster({ width, height }: Sheet, pixels: number, margin: number = 0): Raster {
  const pixelSize = Math.max(width, height) / pixels;
  const [columns, rows] = [width, height].map((length) => Math.ceil(length / pixelSize) + 2 * margin);
  return { width: columns, height: rows, pixelSize, indices: new Int32Array(columns * rows).fill(-1) };
}

function rasterOf(sheet: Sheet, pixels: number, indexAt: (place: Point) => number): Raster {
  const [raster, placeOf] = [blankRaster(sheet, pixels), sheetInverse(sheet.frame)];
  const { width, height, pixelSize, indices } = raster;
  for (let row = 0; row < height; row++)
    for (let column = 0; column < width; column++)
      indices[row * width + column] = indexAt(
        placeOf([(column + 0.5 - width / 2) * pixelSize, (row + 0.5 - height / 2) * pixelSize]),
      );
  return raster;
}

/** −1 off the raster. */
export function indexUnder({ width, height, pixelSize, indices }: Raster, [u, v]: Point): number {
  const [column, row] = [Math.floor(u / pixelSize + width / 2), Math.floor(v / pixelSize + height / 2)];
  return column >= 0 && column < width && row >= 0 && row < height ? indices[row * width + column] : -1;
}

export function rasterOfGrid(sheet: Sheet, grid: Grid, space: Space, x: number[], y: number[]): Raster {
  const siteOf = new Map(x.map((u, site) => [cellAt(grid, space, [u, y[site]]), site]));
  const pixels = Math.min(PIXELS.most, Math.max(PIXELS.least, 2 * grid.x.low.length, 2 * grid.y.low.length));
  return rasterOf(sheet, pixels, (place) => siteOf.get(cellAt(grid, space, place)) ?? -1);
}

/** For more sites than can have a marker each. The dots of a curved grid are large enough to touch. */
export function rasterOfDots(sheet: Sheet, points: (Point | null)[], touch: boolean): Raster {
  const reach = Math.max(1, Math.round(((touch ? 0.55 : 0.25) * PIXELS.least) / Math.sqrt(points.length)));
  const raster = blankRaster(sheet, PIXELS.least, reach + 1);
  const { width, height, pixelSize, indices } = raster;
  points.forEach((point, site) => {
    if (!point) return;
    const [column, row] = [Math.floor(point[0] / pixelSize + width / 2), Math.floor(point[1] / pixelSize + height / 2)];
    for (let at = row - reach; at <= row + reach; at++)
      indices.fill(site, at * width + column - reach, at * width + column + reach + 1);
  });
  return raster;
}

/** Its indices count along the points of the region. */
export function rasterOfRegion(sheet: Sheet, space: Space, { boundary, cells }: Extension): Raster {
  const { west, south, width, height, column, row } = cells;
  const keyOf = (i: number, j: number): number => j * 2 ** 26 + i;
  const [area, pointOf] = [new Area(space, boundary), new Map(Array.from(column, (i, k) => [keyOf(i, row[k]), k]))];
  const holds = area.roughTest();
  return rasterOf(sheet, PIXELS.surface, ([x, y]) => {
    const east = space === 'geographic' ? x - west - 360 * Math.floor((x - west) / 360) : x - west;
    const point = pointOf.get(keyOf(Math.floor(east / width), Math.floor((y - south) / height)));
    return point !== undefined && holds([x, y]) ? point : -1;
  });
}
