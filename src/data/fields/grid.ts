// The cells of a gridded field.
import { RADIANS } from '../../common/rules';
import type { Point, Space } from '../options';

/** The edges of its cells, ascending. After a crop there may be gaps between them. */
export interface Axis {
  low: number[];
  high: number[];
}

/** On the globe, x may go on past 180. */
export interface Grid {
  x: Axis;
  y: Axis;
}

/** −1 if there is none. */
function indexIn({ low, high }: Axis, at: number): number {
  let [from, to] = [0, low.length - 1];
  while (from < to) {
    const middle = (from + to + 1) >> 1;
    if (low[middle] <= at) from = middle;
    else to = middle - 1;
  }
  return at >= low[from] && at <= high[from] ? from : -1;
}

/** Counted row by row, or −1 off the grid. */
export function cellAt({ x, y }: Grid, space: Space, [u, v]: Point): number {
  const [column, row] = [
    indexIn(x, space === 'geographic' ? u - 360 * Math.floor((u - x.low[0]) / 360) : u),
    indexIn(y, v),
  ];
  return column < 0 || row < 0 ? -1 : row * x.low.length + column;
}

/** Of the cells with these centres, up to a constant. */
export function areasOf(grid: Grid, space: Space, xs: number[], ys: number[]): Float64Array {
  const { x, y } = grid;
  const along = (at: number): number => (space === 'geographic' ? Math.sin(RADIANS * at) : at);
  return Float64Array.from(xs, (u, site) => {
    const cell = cellAt(grid, space, [u, ys[site]]);
    const [column, row] = [cell % x.low.length, Math.floor(cell / x.low.length)];
    return (x.high[column] - x.low[column]) * (along(y.high[row]) - along(y.low[row]));
  });
}

/** To a hundredth of the step between cells. */
export function cellLabel(space: Space, place: Point, step: number): string {
  const [x, y] = place.map((at) => Number(at.toFixed(Math.min(20, Math.max(0, 2 - Math.floor(Math.log10(step)))))));
  if (space === 'plane') return `x${x} y${y}`;
  return `${Math.abs(y)}${y < 0 ? 'S' : 'N'} ${Math.abs(x)}${x < 0 ? 'W' : 'E'}`;
}
