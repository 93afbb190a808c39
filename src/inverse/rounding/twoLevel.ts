// The paper's compatible two-level orders. Scattered points take the order of the cells that they fall in.
import { cellsOf, type Coordinates } from '../../common/points';

/** Sorts by the first key, then by the second, and so on. */
export function pathBy(keys: ArrayLike<number>[]): number[] {
  return [...Array(keys[0].length).keys()].sort((a, b) => {
    for (const key of keys) if (key[a] !== key[b]) return key[a] - key[b];
    return 0;
  });
}

/** Order I (section 3.2). Its subdomains are runs of cells along x that follow each other, so it goes line by line. */
export function linePath(coordinates: Coordinates): number[] {
  return pathBy([...cellsOf(coordinates).cells.toReversed(), coordinates[0]]);
}

/** Order II (appendix A.1): blocks of ⌊√n⌋ cells along each side of n. The full blocks come first, then the rim. */
export function blockPath(coordinates: Coordinates): number[] {
  const { cells, grid } = cellsOf(coordinates);
  const sides = grid.map((count) => Math.floor(Math.sqrt(count)));
  const blocks = cells.map((axis, k) => axis.map((cell) => Math.min(sides[k], Math.floor(cell / sides[k]))));
  const isOnRim = blocks[0].map((_, place) => Number(blocks.some((axis, k) => axis[place] === sides[k])));
  return pathBy([isOnRim, ...blocks.toReversed(), ...cells.toReversed(), coordinates[0]]);
}
