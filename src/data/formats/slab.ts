// Parts of an array with several dimensions.

/** For each dimension: from, up to but not including, and the step. */
export type Ranges = [start: number, stop: number, step: number][];

export const lengthsOf = (ranges: Ranges): number[] =>
  ranges.map(([start, stop, step]) => Math.ceil((stop - start) / step));

/** How far apart neighbours along each dimension are stored. */
export function stridesOf(shape: number[], isByColumn: boolean = false): number[] {
  return shape.map((_, axis) => (isByColumn ? shape.slice(0, axis) : shape.slice(axis + 1)).reduce((a, b) => a * b, 1));
}

/** Row-major. `at` gives the number at a sum of indices times strides. */
export function slabOf(at: (offset: number) => number, strides: number[], ranges: Ranges): Float64Array {
  const slab = new Float64Array(lengthsOf(ranges).reduce((a, b) => a * b, 1));
  let filled = 0;
  const walk = (axis: number, offset: number): void => {
    const [[start, stop, step], stride] = [ranges[axis], strides[axis]];
    if (axis < ranges.length - 1) for (let k = start; k < stop; k += step) walk(axis + 1, offset + k * stride);
    else for (let k = start; k < stop; k += step) slab[filled++] = at(offset + k * stride);
  };
  walk(0, 0);
  return slab;
}
