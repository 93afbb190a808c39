// Points in one to three dimensions.

/** An array for each axis. */
export type Coordinates = Float64Array[];

export function pointOf(coordinates: Coordinates, index: number): number[] {
  return coordinates.map((axis) => axis[index]);
}

export function pointsOf(coordinates: Coordinates): number[][] {
  return Array.from(coordinates[0], (_, index) => pointOf(coordinates, index));
}

export function coordinatesOf(points: number[][], dimensions: number = points[0].length): Coordinates {
  return Array.from({ length: dimensions }, (_, axis) => Float64Array.from(points, (point) => point[axis]));
}

export function squaredDistances(
  coordinates: Coordinates,
  point: number[],
  out: Float64Array = new Float64Array(coordinates[0].length),
): Float64Array {
  out.fill(0);
  coordinates.forEach((axis, k) => {
    const at = point[k];
    for (let i = 0; i < axis.length; i++) out[i] += (axis[i] - at) * (axis[i] - at);
  });
  return out;
}

/** The centre of the box around the points, and half of its longest side. */
export function boxOf(coordinates: Coordinates): { centre: number[]; radius: number } {
  const extents = coordinates.map(extentOf);
  return {
    centre: extents.map(({ low, span }) => low + span / 2),
    radius: Math.max(...extents.map(({ span }) => span)) / 2 || 1,
  };
}

export function extentOf(values: ArrayLike<number>): { low: number; span: number } {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) [low, high] = [Math.min(low, values[i]), Math.max(high, values[i])];
  return { low, span: high - low };
}

/** Points that fill this share of the lattice of their distinct coordinates are a grid, perhaps with holes. */
const LEAST_FILL = 0.25;

/** Each point's cell along each axis. Scattered points get a grid with about as many cells as there are points. */
export function cellsOf(coordinates: Coordinates): { cells: Int32Array[]; grid: number[]; isLattice: boolean } {
  const count = coordinates[0].length;
  const levels = coordinates.map((axis) => [...new Set(axis.toSorted())]);
  const lattice = levels.map(({ length }) => length);
  if (count >= LEAST_FILL * lattice.reduce((all, levelCount) => all * levelCount)) {
    const cells = coordinates.map((axis, k) => {
      const rank = new Map(levels[k].map((level, cell) => [level, cell]));
      return Int32Array.from(axis, (value) => rank.get(value) ?? 0);
    });
    return { cells, grid: lattice, isLattice: true };
  }
  const side = Math.round(count ** (1 / lattice.filter((length) => length > 1).length));
  const grid = lattice.map((length) => Math.min(length, side));
  const cells = coordinates.map((axis, k) => {
    const { low, span } = extentOf(axis);
    return Int32Array.from(axis, (value) => Math.min(grid[k] - 1, Math.floor((grid[k] * (value - low)) / (span || 1))));
  });
  return { cells, grid, isLattice: false };
}
