// From values over time and two axes to readings, with a site for each cell. Only the cells that are asked for are read.
import { InputError } from '../../common/inputError';
import { counted, formatCount } from '../../common/wording';
import { Area, boundaryOf } from '../boundaries/area';
import { lengthsOf, type Ranges, stridesOf } from '../formats/slab';
import { checkFieldSize } from '../limits';
import type { DataOptions, Point, Space } from '../options';
import { countReadings } from '../readings/readings';
import type { RawReadings } from '../tables/rawReadings';
import { bareSite } from '../tables/siteTable';
import { type Axis, cellLabel } from './grid';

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
  /** By the indices in the file. */
  isWanted?(row: number, column: number): boolean;
}

/** A column or row of the grid. `index` is that in the file. */
interface Line {
  index: number;
  centre: number;
  low: number;
  high: number;
}

type Field = Pick<RawReadings, 'labels' | 'sites' | 'runs' | 'notes'> & {
  /** Indices of the file's times. */ kept: number[];
};

/** Values that are read at once. */
const BATCH = 4e6;
const MAX_LINES = 100_000;

export function readCube(cube: Cube, options: DataOptions): Field {
  const { shape, axes, space } = cube;
  const { thin = 1, thinTimes = 1, region } = options;
  const boundary = options.boundary ?? (region && boundaryOf('the region', region));
  const area = boundary && new Area(space, boundary);
  const notes: string[] = [];
  const allColumns = space === 'geographic' ? meridiansOf(cube.x, thin, area?.west, notes) : linesOf(cube.x, thin);
  const allRows = linesOf(cube.y, thin, space === 'geographic' ? 90 : Infinity);
  const times = Math.ceil(shape[axes.time] / thinTimes);
  if (!area && !cube.isWanted) checkFieldSize(allRows.length * allColumns.length, times);

  const cells: { row: Line; column: Line }[] = [];
  for (const row of allRows) {
    if (area && (row.centre < area.south || row.centre > area.north)) continue;
    const isInside = area?.testAt(row.centre);
    for (const column of allColumns)
      if ((isInside?.(column.centre) ?? true) && (cube.isWanted?.(row.index, column.index) ?? true))
        cells.push({ row, column });
    checkFieldSize(cells.length, times, 'at least ');
  }
  if (cells.length === 0)
    throw new InputError(
      `No cell of the field has its centre ${area ? 'within the boundary' : 'where the condition holds'}.`,
    );
  if (boundary) notes.push(`Cropped to the ${counted(cells.length, 'cell')} within ${boundary.name}.`);
  if (thin > 1) notes.push(`Kept one cell in ${thin} along each axis.`);
  if (thinTimes > 1) notes.push(`Kept one time in ${thinTimes}.`);

  const series = seriesOf(cube, cells, thin, thinTimes);
  const read = [...cells.keys()].filter((k) => countReadings(series[k]) > 0);
  if (read.length === 0) throw new InputError(`All ${formatCount(cells.length)} cells are masked at every time.`);
  if (read.length < cells.length) notes.push(`Left out ${counted(cells.length - read.length, 'masked cell')}.`);
  checkFieldSize(read.length, 0);
  const step = [cube.x, cube.y]
    .flatMap((axis) => axis.slice(1).map((at, k) => Math.abs(at - axis[k])))
    .reduce((a, b) => Math.min(a, b));
  const sites = read.map((k) => {
    const { row, column } = cells[k];
    const x =
      space === 'geographic' ? shortened(column.centre - 360 * Math.ceil((column.centre - 180) / 360)) : column.centre;
    const place: Point = [x, row.centre];
    return bareSite(cellLabel(space, place, step), place);
  });
  const axisOf = (lines: Line[], side: 'row' | 'column'): Axis => {
    const used = new Set(cells.map((cell) => cell[side]));
    const own = lines.filter((line) => used.has(line));
    return { low: own.map(({ low }) => low), high: own.map(({ high }) => high) };
  };
  const time = new Int32Array(times).map((_, t) => t);
  return {
    labels: sites.map(({ label }) => label ?? ''),
    sites: {
      kind: 'sites',
      space,
      sites,
      notes: [],
      grid: { x: axisOf(allColumns, 'column'), y: axisOf(allRows, 'row') },
    },
    runs: read.map((k, station) => ({ values: series[k], station, time })),
    kept: Array.from(time, (t) => t * thinTimes),
    notes,
  };
}

/** Without what single precision or a turn of the globe has added to it. */
function shortened(value: number): number {
  return Number(value.toFixed(6)) + 0;
}

/** Ascending. Each cell reaches halfway to its neighbours. */
function linesOf(centres: number[], thin: number, limit: number = Infinity): Line[] {
  if (centres.length > MAX_LINES)
    throw new InputError(`An axis has more than the limit of ${formatCount(MAX_LINES)} cells.`);
  const sign = Math.sign(centres[1] - centres[0]);
  const broken = centres.findIndex(
    (centre, k) => !(Math.abs(centre) <= limit) || (k > 0 && !(sign * (centre - centres[k - 1]) > 0)),
  );
  if (broken >= 0)
    throw new InputError(
      `An axis must rise or fall steadily${limit < Infinity ? ' within ±90 degrees' : ''}, but has ${centres[broken]} in place ${broken + 1}.`,
    );
  const kept = centres
    .flatMap((centre, index) => (index % thin === 0 ? { index, centre } : []))
    .sort((a, b) => a.centre - b.centre);
  const stepAfter = (k: number): number =>
    kept.length < 2
      ? thin * Math.abs(centres[1] - centres[0])
      : kept[Math.min(kept.length - 1, Math.max(1, k + 1))].centre -
        kept[Math.min(kept.length - 2, Math.max(0, k))].centre;
  return kept.map((line, k) => ({
    ...line,
    low: Math.max(-limit, line.centre - stepAfter(k - 1) / 2),
    high: Math.min(limit, line.centre + stepAfter(k) / 2),
  }));
}

/** Longitudes may jump by a turn, and may come round to the first again. With `west`, they start there. */
function meridiansOf(given: number[], thin: number, west: number | undefined, notes: string[]): Line[] {
  const steady = given.slice();
  for (let k = 1; k < steady.length; k++) steady[k] -= 360 * Math.round((steady[k] - steady[k - 1]) / 360);
  const once = steady.filter((x) => !(Math.abs(x - steady[0]) > 360 - 1e-4));
  if (once.length < steady.length)
    notes.push(`Left out ${counted(steady.length - once.length, 'longitude')} that the grid has twice.`);
  const lines = linesOf(once, thin);
  if (west === undefined) return lines;
  const turned = lines.map(({ index, centre, low, high }) => {
    const shift = 360 * Math.floor((centre - west + 1e-6) / 360);
    return { index, centre: centre - shift, low: low - shift, high: high - shift };
  });
  return turned.sort((a, b) => a.centre - b.centre);
}

function seriesOf(cube: Cube, cells: { row: Line; column: Line }[], thin: number, thinTimes: number): Float64Array[] {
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
