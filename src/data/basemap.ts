import { geoCentroid, geoContains, geoDistance } from 'd3-geo';
import { rangeOf } from './boundaries/area';
import { loadRoughOutlines } from './boundaries/atlas';
import type { Extension } from './dataset';
import type { Grid } from './fields/grid';
import { MAX_SITES } from './limits';
import type { Point, Space } from './options';
import { type Raster, rasterOfDots, rasterOfGrid, rasterOfRegion } from './raster';
import { type Frame, toSheet } from './sheetFrame';
import type { SiteDetails } from './siteDetails';

/** Sites on a flat sheet with y downwards. What the map shows is centred on the origin, and spans at most SHEET. */
export interface Basemap {
  /** Null for a site without coordinates. Empty if there is a raster. */
  points: (Point | null)[];
  /** Of the sites, if they are cells or too many for markers. */
  raster?: Raster;
  /** Of the region, if a network is extended. */
  surface?: Raster;
  width: number;
  height: number;
  frame: Frame;
}

const SHEET = 1000;
/** Radians from the centre. A wider network gets a map of the whole world. */
const MAX_REGIONAL_REACH = 1;
/** So that a single site, or several at one spot, still get a map. */
const LEAST_SPAN = 1e-9;
const LEAST_RADIANS = 1e-5;
/** On the sheet, between sites at one spot. */
const FAN_STEP = 26;
const PROBED_SITES = 5;
/** A map widens by at most this factor to show a whole country. */
const MAX_WIDENING = 1.7;
const BORDER_STEPS = 16;

export async function drawBasemap(details: SiteDetails, extension?: Extension): Promise<Basemap> {
  const [{ x, y }, grid] = [details, details.grid === 'curved' ? undefined : details.grid];
  const space = details.space === 'geographic' ? 'geographic' : 'plane';
  const given = x.map((value, i): Point | null => (Number.isNaN(value + y[i]) ? null : [value, y[i]]));
  const known = given.filter((point) => point !== null);
  const shown = grid ? borderOf(grid) : extension ? cornersOfCells(extension) : known;
  const view = viewOf(space, shown, grid);
  const country = shown === known ? await countryAround(known, view) : [];
  const sheet = fitToSheet([...shown, ...country], view, space === 'geographic' ? LEAST_RADIANS : LEAST_SPAN);
  const placed = (): (Point | null)[] =>
    toSheet(
      sheet.frame,
      given.map((point) => point ?? [0, 0]),
    ).map((point, i) => given[i] && point);
  const raster = grid
    ? rasterOfGrid(sheet, grid, space, x, y)
    : details.grid || x.length > MAX_SITES
      ? rasterOfDots(sheet, placed(), details.grid !== undefined)
      : undefined;
  return {
    ...sheet,
    points: raster ? [] : fanOut(placed()),
    ...(raster && { raster }),
    ...(extension && { surface: rasterOfRegion(sheet, space, extension) }),
  };
}

function viewOf(space: Space, shown: Point[], grid: Grid | undefined): Frame['view'] {
  if (space === 'plane') return 'plane';
  const centre = geoCentroid({ type: 'MultiPoint', coordinates: shown });
  if (shown.every((point) => geoDistance(point, centre) < MAX_REGIONAL_REACH)) return centre;
  return grid ? (grid.x.low[0] + grid.x.high[grid.x.high.length - 1]) / 2 : 'world';
}

/** A hair inside it, so that the two ends of a whole turn stay apart. */
function borderOf(grid: Grid): Point[] {
  const [xs, ys] = [grid.x, grid.y].map(({ low, high }) =>
    Array.from(
      { length: BORDER_STEPS + 1 },
      (_, k) => low[0] + ((high[high.length - 1] - low[0]) * (k + 1e-6)) / (BORDER_STEPS + 2e-6),
    ),
  );
  return xs.flatMap((x) => ys.map((y): Point => [x, y]));
}

function cornersOfCells({ cells: { west, south, width, height, column, row } }: Extension): Point[] {
  return [...column].flatMap((i, k) =>
    [0, 1, 2, 3].map((corner): Point => [west + (i + (corner & 1)) * width, south + (row[k] + (corner >> 1)) * height]),
  );
}

function fitToSheet(
  shown: Point[],
  view: Frame['view'],
  leastSpan: number,
): Pick<Basemap, 'width' | 'height' | 'frame'> {
  const flat = toSheet({ view, scale: 1, middle: [0, 0] }, shown);
  const ranges = [0, 1].map((axis) => rangeOf(flat.map((point) => point[axis])));
  const spans = ranges.map(([low, high]) => Math.max(leastSpan, high - low));
  const frame = { view, middle: ranges.map(([low, high]) => (high + low) / 2), scale: SHEET / Math.max(...spans) };
  return { width: frame.scale * spans[0], height: frame.scale * spans[1], frame };
}

/** Sets sites at one spot apart along a spiral, so that each can be seen and clicked. */
function fanOut(points: (Point | null)[]): (Point | null)[] {
  const goldenAngle = Math.PI * (3 - Math.sqrt(5));
  const counts = new Map<string, number>();
  return points.map((point) => {
    const earlier = counts.get(String(point)) ?? 0;
    counts.set(String(point), earlier + 1);
    const [radius, angle] = [FAN_STEP * Math.sqrt(earlier), goldenAngle * earlier];
    return point && [point[0] + radius * Math.cos(angle), point[1] + radius * Math.sin(angle)];
  });
}

/** The outline of the country that the sites all but fill, so that its map is not cropped. Empty if there is none. */
async function countryAround(sites: Point[], view: Frame['view']): Promise<Point[]> {
  if (!Array.isArray(view) || sites.length < PROBED_SITES) return [];
  const probes = sites.filter((_, i) => i % Math.ceil(sites.length / PROBED_SITES) === 0);
  const outline = (await loadRoughOutlines()).find(
    (ring) =>
      2 * probes.filter((site) => geoContains({ type: 'Polygon', coordinates: [ring] }, site)).length > probes.length,
  );
  const scaleOf = (points: Point[]): number => fitToSheet(points, view, LEAST_RADIANS).frame.scale;
  return outline && MAX_WIDENING * scaleOf([...sites, ...outline]) > scaleOf(sites) ? outline : [];
}
