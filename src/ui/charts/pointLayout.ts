// Lays points of one to three dimensions out flat. A volume becomes its layers, side by side.
import { cellsOf, extentOf, type Coordinates } from '../../common/points';
import { rounded } from '../../common/wording';

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** In a unit square that is drawn `aspect` times as wide as high. y runs down. */
export interface PointLayout {
  /** A line has a curve above it, a grid has cells, and scattered points are dots. */
  kind: 'line' | 'cells' | 'dots';
  aspect: number;
  /** Those that were laid out. */
  coordinates: Coordinates;
  /** For its table, if the axes are not x, y and z, and if the points have labels. */
  axes?: string[];
  labels?: string[] | null;
  x: Float64Array;
  y: Float64Array;
  /** The first so many points are shaded. Any others are only marked. */
  count: number;
  /** The room of one point. */
  cell: Pick<Box, 'width' | 'height'>;
  layers: (Box & { title?: string })[];
  /** Of a sphere: a square image of the index of the point under each pixel, if the points have cells. */
  globe?: { raster?: Int32Array };
}

/** The share of the frame that a sphere takes, which leaves room for marks on its rim. */
export const GLOBE_SHARE = 0.96;
const LINE_ASPECT = 2.5;
/** The points of a line lie this far down, below their curve. */
const LINE_LEVEL = 0.92;
/** At each end, so that a mark there is not cut. */
const LINE_MARGIN = 0.02;
const LAYER_SPACING = 1.12;

/** The step between evenly spaced levels, or null. */
function spacingOf(axis: Float64Array): number | null {
  const levels = [...new Set(axis.toSorted())];
  const step = extentOf(axis).span / (levels.length - 1);
  return levels.every((level, k) => Math.abs(level - levels[0] - k * step) < 0.05 * step) ? step : null;
}

/** Points after the first `count` need not lie on the grid of those. */
export function layOutPoints(coordinates: Coordinates, count: number = coordinates[0].length): PointLayout {
  const varied = coordinates.filter((axis) => extentOf(axis).span > 0);
  const axes = varied.length > 0 ? varied : coordinates.slice(0, 1);
  const regular = axes.length > 2 ? axes : axes.map((axis) => axis.subarray(0, count));
  const { cells, grid, isLattice } = cellsOf(regular);
  const extents = axes.slice(0, 2).map(extentOf);
  const spacings = regular.slice(0, 2).map(spacingOf);
  const isEven = isLattice && !spacings.includes(null);
  const [layerCount = 1] = grid.slice(2);
  const longest = Math.max(...extents.map(({ span }) => span)) || 1;
  const room = longest / (axes.length === 1 ? Math.max(count, 20) : Math.max(1.2 * Math.sqrt(count / layerCount), 12));
  const steps = spacings.map((spacing) => (isEven && spacing) || room);
  const [width, height] = extents.map(({ span }, k) => span + steps[k]);
  const along = (k: number, i: number): number => axes[k][i] - extents[k].low + steps[k] / 2;

  if (axes.length === 1) {
    const x = axes[0].map((_, i) => LINE_MARGIN + ((1 - 2 * LINE_MARGIN) * along(0, i)) / width);
    const cell = { width: steps[0] / width, height: 2 * (1 - LINE_LEVEL) };
    const layers = [{ left: 0, top: 0, width: 1, height: 1 }];
    return { kind: 'line', aspect: LINE_ASPECT, coordinates, x, y: x.map(() => LINE_LEVEL), count, cell, layers };
  }
  const across = Math.min(layerCount, Math.ceil(Math.sqrt((layerCount * height) / width)));
  const wide = 1 + (across - 1) * LAYER_SPACING;
  // Each layer of a volume has room for its title below it.
  const high = axes.length > 2 ? Math.ceil(layerCount / across) * LAYER_SPACING : 1;
  const titleOf = (layer: number): string => {
    const { low, span } = extentOf(axes[2].filter((_, i) => cells[2][i] === layer));
    return span < 0 ? '' : `z = ${rounded(low)}${span > 0 ? ` to ${rounded(low + span)}` : ''}`;
  };
  const layers = Array.from({ length: layerCount }, (_, layer) => ({
    left: ((layer % across) * LAYER_SPACING) / wide,
    top: (Math.floor(layer / across) * LAYER_SPACING) / high,
    width: 1 / wide,
    height: 1 / high,
    title: axes.length > 2 ? titleOf(layer) : undefined,
  }));
  const layerOf = (i: number): Box => layers[cells.at(2)?.[i] ?? 0];
  return {
    kind: isEven ? 'cells' : 'dots',
    coordinates,
    aspect: (wide * width) / (high * height),
    x: axes[0].map((_, i) => layerOf(i).left + along(0, i) / width / wide),
    y: axes[0].map((_, i) => layerOf(i).top + (1 - along(1, i) / height) / high),
    cell: { width: steps[0] / width / wide, height: steps[1] / height / high },
    count,
    layers,
  };
}

/** The points whose room a box touches. On a line, only x counts. */
export function pointsIn({ kind, x, y, cell }: PointLayout, { left, top, width, height }: Box): number[] {
  const touches = (at: number, room: number, from: number, length: number): boolean =>
    at + room / 2 > from && at - room / 2 <= from + length;
  return [...x.keys()].filter(
    (i) => touches(x[i], cell.width, left, width) && (kind === 'line' || touches(y[i], cell.height, top, height)),
  );
}

/** The nearest point whose room holds this position. */
export function pointAt(layout: PointLayout, left: number, top: number): number | undefined {
  const raster = layout.globe?.raster;
  if (raster) {
    const [u, v] = [left, top].map((share) => (share - 0.5) / GLOBE_SHARE);
    const side = Math.sqrt(raster.length);
    return Math.hypot(u, v) < 0.5
      ? raster[Math.floor((v + 0.5) * side) * side + Math.floor((u + 0.5) * side)]
      : undefined;
  }
  const distance = (i: number): number => Math.hypot((layout.x[i] - left) * layout.aspect, layout.y[i] - top);
  return pointsIn(layout, { left, top, width: 0, height: 0 }).sort((a, b) => distance(a) - distance(b))[0];
}
