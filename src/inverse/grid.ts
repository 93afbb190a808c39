// Where places and unknowns stand. Grids run along x first.
import type { Coordinates } from '../common/points';
import { cellCount, type Grid, type Model } from './problem';

/** "40x20", or one number for each of so many sides. What is no number becomes NaN, for the checks to report. */
export function parseGrid(text: string, dimensions: number): Grid {
  const sides = text.split(/[x×*,]|by/i).map((side) => (side.trim() === '' ? NaN : Number(side)));
  return sides.length === 1 ? Array<number>(dimensions).fill(sides[0]) : sides;
}

export function gridText(grid: Grid): string {
  return grid.join(' × ');
}

function centres(grid: Grid, sensorGrid: Grid): Coordinates {
  return grid.map((cells, axis) => {
    const step = cellCount(grid.slice(0, axis));
    const side = cellSide(grid, sensorGrid, axis);
    return Float64Array.from({ length: cellCount(grid) }, (_, i) => ((Math.floor(i / step) % cells) + 0.5) * side);
  });
}

/** The sensors' cells are square, and the longest side of their grid is 1. Along a further axis, cells are as along x. */
function cellSide(grid: Grid, sensorGrid: Grid, axis: number): number {
  const shared = axis < sensorGrid.length ? axis : 0;
  return sensorGrid[shared] / Math.max(...sensorGrid) / grid[shared];
}

export function cellVolume(grid: Grid, sensorGrid: Grid): number {
  return grid.reduce((volume, _, axis) => volume * cellSide(grid, sensorGrid, axis), 1);
}

const inRow = (count: number): Coordinates => [Float64Array.from({ length: count }, (_, i) => i + 1)];

/** Places without coordinates stand in a row. */
export function placeCoordinates(model: Model): Coordinates {
  return model.kind === 'matrix' ? (model.coordinates ?? inRow(model.forward.rows)) : centres(model.grid, model.grid);
}

export function fieldCoordinates(model: Model): Coordinates {
  if (model.kind !== 'matrix') return centres(model.fieldGrid, model.grid);
  return model.fieldGrid ? centres(model.fieldGrid, model.fieldGrid) : inRow(model.forward.columns);
}
