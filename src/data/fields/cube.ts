// From values over time and two axes to readings, with a site for each cell. Only the cells that are asked for are read.
import { InputError } from '../../common/inputError';
import { RADIANS } from '../../common/rules';
import { counted, formatCount } from '../../common/wording';
import { Area, boundaryOf } from '../boundaries/area';
import { lengthsOf, type Ranges, stridesOf } from '../formats/slab';
import { checkFieldSize } from '../limits';
import type { DataOptions, Point, Space } from '../options';
import { countReadings } from '../readings/readings';
import type { RawReadings } from '../tables/rawReadings';
import { bareSite, type Site } from '../tables/siteTable';
import { type Axis, cellLabel } from './grid';
import { type Line, linesOf, meridiansOf } from './lines';

export interface Cube {
  shape: number[];
  /** Which dimensions these are. Along any other, one index is read. */
  axes: Record<'time' | 'y' | 'x', number>;
  others: Map<number, number>;
  space: Space;
  /** The centres of the cells, in the order of the file. */
  x: number[];
  y: number[];
  /** Row-major, with NaN for a gap. */
  read(ranges: Ranges): Float64Array;
  /** Both go by the indices in the file. The first is for a curved grid, whose own axes are not its longitude and latitude. */
  placeAt?: (row: number, column: number) => Point;
  isWanted?: (row: number, column: number) => boolean;
}

interface Cell {
  row: Line;
  column: Line;
}

type Field = Pick<RawReadings, 'labels' | 'sites' | 'runs' | 'notes'> & {
  /** Indices of the file's times. */
  kept: number[];
};

/** Values that are read at once. */
const BATCH = 4e6;

export function readCube(cube: Cube, options: DataOptions): Field {
  const { shape, axes, space, placeAt } = cube;
  const { thin = 1, thinTimes = 1, region } = options;
  const boundary = options.boundary ?? (region && boundaryOf('the region', region));
  const area = boundary && new Area(space, boundary);
  const [notes, isGlobe] = [[] as string[], space === 'geographic' && !placeAt];
  const columns = isGlobe ? meridiansOf(cube.x, thin, area?.west, notes) : linesOf(cube.x, thin);
  const rows = linesOf(cube.y, thin, isGlobe ? 90 : Infinity);
  const times = Math.ceil(shape[axes.time] / thinTimes);
  const cells = wantedCells(cube, rows, columns, area, times);
  if (boundary) notes.push(`Cropped to the ${counted(cells.length, 'cell')} within ${boundary.name}.`);
  if (thin > 1) notes.push(`Kept one cell in ${thin} along each axis.`);
  if (thinTimes > 1) notes.push(`Kept one time in ${thinTimes}.`);

  const series = seriesOf(cube, cells, thin, thinTimes);
  const read = [...cells.keys()].filter((k) => countReadings(series[k]) > 0);
  if (read.length === 0) throw new InputError(`All ${formatCount(cells.length)} cells are masked at every time.`);
  if (read.length < cells.length) notes.push(`Left out ${counted(cells.length - read.length, 'masked cell')}.`);
  checkFieldSize(read.length, 0);
  const all = sitesOf(
    cube,
    read.map((k) => cells[k]),
  );
  const firsts = [...new Map(all.map(({ label }, k) => [label, k] as const).reverse()).values()].sort((a, b) => a - b);
  if (firsts.length < all.length)
    notes.push(`Left out ${counted(all.length - firsts.length, 'cell')} that the grid has twice.`);
  const axisOf = (lines: Line[], side: keyof Cell): Axis => {
    const used = new Set(cells.map((cell) => cell[side]));
    const own = lines.filter((line) => used.has(line));
    return { low: own.map(({ low }) => low), high: own.map(({ high }) => high) };
  };
  const [sites, time] = [firsts.map((k) => all[k]), new Int32Array(times).map((_, t) => t)];
  const grid = placeAt ? 'curved' : { x: axisOf(columns, 'column'), y: axisOf(rows, 'row') };
  return {
    labels: sites.map(({ label }) => label ?? ''),
    sites: { kind: 'sites', space, sites, notes: [], grid },
    // Each run has a cost of its own, which a file for each day would pay for every value.
    runs:
      times === 1
        ? [
            {
              values: Float64Array.from(firsts, (k) => series[read[k]][0]),
              station: Int32Array.from(firsts.keys()),
              time: new Int32Array(firsts.length),
            },
          ]
        : firsts.map((k, station) => ({ values: series[read[k]], station, time })),
    kept: Array.from(time, (t) => t * thinTimes),
    notes,
  };
}

function wantedCells(
  { space, placeAt, isWanted }: Cube,
  rows: Line[],
  columns: Line[],
  area: Area | undefined,
  times: number,
): Cell[] {
  if (!area && !isWanted) checkFieldSize(rows.length * columns.length, times);
  const [cells, holds] = [[] as Cell[], area?.roughTest()];
  for (const row of rows) {
    if (area && !placeAt && (row.centre < area.south || row.centre > area.north)) continue;
    const isInside = placeAt ? undefined : area?.testAt(row.centre);
    for (const column of columns) {
      const place = placeAt?.(row.index, column.index);
      const fits = place
        ? Math.abs(place[1]) <= 90 && !Number.isNaN(place[0]) && holds?.(place) !== false
        : isInside?.(column.centre) !== false;
      if (fits && isWanted?.(row.index, column.index) !== false) cells.push({ row, column });
    }
    checkFieldSize(cells.length, times, 'at least ');
  }
  if (cells.length > 0) return cells;
  const rangeOf = (lines: Line[]): string => `${lines[0].centre} to ${lines[lines.length - 1].centre}`;
  const extent = space === 'plane' ? `, since its x runs from ${rangeOf(columns)} and its y from ${rangeOf(rows)}` : '';
  throw new InputError(
    `No cell of the field has its centre ${area ? `within the boundary${extent}` : 'where the condition holds'}.`,
  );
}

function sitesOf(cube: Cube, cells: Cell[]): Site[] {
  const { space, placeAt } = cube;
  const along = (y: number): number => (space === 'geographic' ? Math.sin(RADIANS * y) : y);
  const areas = cells.map(({ row, column }) =>
    placeAt
      ? curvedArea(cube, row.index, column.index)
      : (column.high - column.low) * (along(row.high) - along(row.low)),
  );
  const typical = areas.filter((area) => area > 0).sort((a, b) => a - b);
  const steps = placeAt
    ? [Math.sqrt(typical[typical.length >> 1] ?? 1)]
    : [cube.x, cube.y].flatMap((axis) => axis.slice(1).map((at, k) => Math.abs(at - axis[k])));
  const step = steps.reduce((a, b) => Math.min(a, b));
  return cells.map(({ row, column }, k) => {
    const [x, y] = placeAt?.(row.index, column.index) ?? [column.centre, row.centre];
    // Six decimals drop what single precision or a turn of the globe has added.
    const place = (
      space === 'geographic' ? [x - 360 * Math.ceil((x - 180) / 360), y].map((at) => Number(at.toFixed(6)) + 0) : [x, y]
    ) as Point;
    return { ...bareSite(cellLabel(space, place, step), place), area: areas[k] || (typical[typical.length >> 1] ?? 1) };
  });
}

/** In square degrees, from the steps to the cell's neighbours. NaN if one of those has no place. */
function curvedArea({ placeAt, x, y }: Cube, row: number, column: number): number {
  const vectorAt = (i: number, j: number): number[] => {
    const [lon, lat] = (placeAt?.(i, j) ?? [0, 0]).map((degrees) => RADIANS * degrees);
    return [Math.cos(lon) * Math.cos(lat), Math.sin(lon) * Math.cos(lat), Math.sin(lat)];
  };
  const slopeOf = (at: number, count: number, vectorOf: (index: number) => number[]): number[] => {
    const [from, to] = [Math.max(0, at - 1), Math.min(count - 1, at + 1)];
    const start = vectorOf(from);
    return vectorOf(to).map((entry, k) => (entry - start[k]) / (to - from) / RADIANS);
  };
  const [a, b] = [
    slopeOf(row, y.length, (i) => vectorAt(i, column)),
    slopeOf(column, x.length, (j) => vectorAt(row, j)),
  ];
  return Math.hypot(a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]);
}

function seriesOf(cube: Cube, cells: Cell[], thin: number, thinTimes: number): Float64Array[] {
  const { shape, axes, others } = cube;
  const ranges: Ranges = shape.map((_, axis) => [others.get(axis) ?? 0, (others.get(axis) ?? 0) + 1, 1]);
  for (const [axis, side] of [
    [axes.y, 'row'],
    [axes.x, 'column'],
  ] as const) {
    ranges[axis] = [Infinity, 0, thin];
    for (const {
      [side]: { index },
    } of cells)
      ranges[axis].splice(0, 2, Math.min(ranges[axis][0], index), Math.max(ranges[axis][1], index + 1));
  }
  const [times, layer] = [Math.ceil(shape[axes.time] / thinTimes), lengthsOf(ranges).reduce((a, b) => a * b)];
  checkFieldSize(layer, 1);
  const values = new Float64Array(cells.length * times);
  for (let first = 0, batch = Math.ceil(BATCH / layer); first < times; first += batch) {
    const count = Math.min(batch, times - first);
    ranges[axes.time] = [first * thinTimes, (first + count - 1) * thinTimes + 1, thinTimes];
    const [slab, strides] = [cube.read(ranges), stridesOf(lengthsOf(ranges))];
    const [[top], [left], step] = [ranges[axes.y], ranges[axes.x], strides[axes.time]];
    cells.forEach(({ row, column }, k) => {
      const start = ((row.index - top) * strides[axes.y] + (column.index - left) * strides[axes.x]) / thin;
      for (let t = 0; t < count; t++) values[k * times + first + t] = slab[start + t * step];
    });
  }
  return cells.map((_, k) => values.subarray(k * times, (k + 1) * times));
}
