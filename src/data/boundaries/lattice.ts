// Points that are spread evenly over an area.
import { InputError } from '../../common/inputError';
import { formatCount, rounded } from '../../common/wording';
import { MAX_SITES } from '../limits';
import { unitOf } from '../models/distance';
import type { Point } from '../options';
import type { Area, Span } from './area';

/** Equal cells in rows from the south. On the globe, `west` may lie past ±180. */
export interface Cells {
  west: number;
  south: number;
  width: number;
  height: number;
  /** For each cell that holds some of the area: its place in the grid, the centre of that part, and its share of all. */
  column: Int32Array;
  row: Int32Array;
  x: number[];
  y: number[];
  share: Float64Array;
}

const LINES_PER_ROW = 5;
const MAX_ROWS = 50_000;
const TRIES = 8;
/** For a little land in a wide sea. */
const MAX_REFINEMENT = 12;

/** In rows, each with its own step of longitude. Null if there are more than `most`. `land` must hold them too. */
function latticeOf(area: Area, spacing: number, land: Area | null, most: number): Point[] | null {
  const stepsIn = ([low, high]: Span, [first, last]: Span, step: number): number[] => {
    const start = (first + last - (Math.max(1, Math.round((last - first) / step)) - 1) * step) / 2;
    const [from, to] = [Math.ceil((low - start) / step), Math.floor((high - start) / step)];
    return Array.from({ length: Math.min(MAX_ROWS, to - from + 1) }, (_, k) => start + (from + k) * step);
  };
  const rows = area.bands.flatMap((band) => stepsIn(band, band, spacing / area.unitsAt(0)[1]));
  if (rows.length >= MAX_ROWS) return null;
  const points: Point[] = [];
  for (const y of rows) {
    const [step, isOnLand] = [spacing / area.unitsAt(y)[0], land?.testAt(y) ?? (() => true)];
    for (const span of area.spansAt(y))
      for (const x of stepsIn(span, [area.west, area.east], step).filter(isOnLand))
        if (points.push([area.space === 'geographic' ? x - 360 * Math.round(x / 360) : x, y]) > most) return null;
  }
  return points;
}

export function pointsAtSpacing(area: Area, spacing: number, land: Area | null, most: number = MAX_SITES): Point[] {
  const points = latticeOf(area, spacing, land, most);
  const subject = `A grid spacing of ${spacing}${unitOf(area.space)}`;
  if (!points) throw new InputError(`${subject} gives more than the limit of ${formatCount(MAX_SITES)} sites in all.`);
  if (points.length === 0)
    throw new InputError(`${subject} leaves no candidate ${land ? 'on land ' : ''}in the boundary.`);
  return points;
}

/** As many as a round spacing gives, up to `most`. There may be none. */
export function finestPoints(area: Area, most: number, land: Area | null): { points: Point[]; spacing: number } {
  const first = Math.sqrt(area.size() / most);
  let best: ReturnType<typeof finestPoints> = { points: [], spacing: NaN };
  for (let tries = 0, wanted = first; tries < TRIES && wanted > first / MAX_REFINEMENT; tries++) {
    const spacing = Number(rounded(wanted, 2));
    const points = latticeOf(area, spacing, land, 4 * most);
    const count = points?.length ?? 4 * most;
    if (points && count <= most && count > best.points.length) best = { points, spacing };
    if (best.points.length > 0.8 * most) break;
    // The next round spacing may be a tenth wider.
    wanted = spacing * (count > most ? 1.06 : 1.03) * Math.max(0.4, Math.sqrt(count / most));
  }
  if (best.points.length > most / 8) return best;
  // A narrow strip can run between all points of a lattice.
  const { x, y, height } = cellsOf(area, most / 1.5);
  const isAllowed = ([u, v]: Point): boolean => area.testAt(v)(u) && (land?.testAt(v)(u) ?? true);
  const centres = x
    .map((u, k): Point => [area.space === 'geographic' ? u - 360 * Math.round(u / 360) : u, y[k]])
    .filter(isAllowed);
  return centres.length > best.points.length
    ? { points: centres, spacing: Number(rounded(height * area.unitsAt(0)[1], 2)) }
    : best;
}

/** About so many. A sum over them by their shares is a mean by area. */
export function cellsOf(area: Area, count: number): Cells {
  for (let side = Math.sqrt(area.size() / count); ; side *= 1.3) {
    const cells = cellsOfSide(area, side, 1.5 * count);
    if (cells) return cells;
  }
}

/** Null if there are more than `most`, as in a long and thin area. */
function cellsOfSide(area: Area, side: number, most: number): Cells | null {
  const { west, east, south, north } = area;
  const fitted = (length: number, unit: number): number => length / Math.ceil((length * unit) / side);
  const units = area.unitsAt((south + north) / 2);
  const [width, height] = [fitted(east - west, units[0]), fitted(north - south, units[1])];
  const sums = new Map<string, { column: number; row: number; size: number; x: number; y: number }>();
  for (const [low, high] of area.bands) {
    for (let row = Math.floor((low - south) / height); south + row * height < high; row++) {
      const [bottom, top] = [Math.max(low, south + row * height), Math.min(high, south + (row + 1) * height)];
      for (let line = 0; line < LINES_PER_ROW && top - bottom > 1e-9 * height; line++) {
        const y = bottom + ((line + 0.5) * (top - bottom)) / LINES_PER_ROW;
        for (const [from, to] of area.spansAt(y)) {
          for (let column = Math.floor((from - west) / width); west + column * width < to; column++) {
            const [left, right] = [Math.max(from, west + column * width), Math.min(to, west + (column + 1) * width)];
            if (right - left <= 1e-9 * width) continue;
            const size = (right - left) * (top - bottom) * area.unitsAt(y)[0];
            const sum = sums.get(`${row} ${column}`) ?? { column, row, size: 0, x: 0, y: 0 };
            [sum.size, sum.x, sum.y] = [sum.size + size, sum.x + (size * (left + right)) / 2, sum.y + size * y];
            if (sums.set(`${row} ${column}`, sum).size > most) return null;
          }
        }
      }
    }
  }
  const cells = [...sums.values()];
  const total = cells.reduce((sum, { size }) => sum + size, 0);
  return {
    ...{ west, south, width, height },
    ...{ column: Int32Array.from(cells, ({ column }) => column), row: Int32Array.from(cells, ({ row }) => row) },
    ...{ x: cells.map(({ x, size }) => x / size), y: cells.map(({ y, size }) => y / size) },
    share: Float64Array.from(cells, ({ size }) => size / total),
  };
}
