// The cells of a gridded field.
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

/** To a hundredth of the step between cells. */
export function cellLabel(space: Space, place: Point, step: number): string {
  const [x, y] = place.map((at) => Number(at.toFixed(Math.min(20, Math.max(0, 2 - Math.floor(Math.log10(step)))))));
  if (space === 'plane') return `x${x} y${y}`;
  return `${Math.abs(y)}${y < 0 ? 'S' : 'N'} ${Math.abs(x)}${x < 0 ? 'W' : 'E'}`;
}
