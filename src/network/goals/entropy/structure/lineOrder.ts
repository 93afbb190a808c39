import type { Matrix } from '../../../../linalg/matrix';

/** How much a correlation may rise with distance along the line, as a share of how far that of neighbours is from 0 and 1. */
const MAX_RISE = 0.1;

/** The sites in an order along which correlation falls with distance. Null if they have none. */
export function lineOrder(correlation: Matrix, sites: number[]): number[] | null {
  const strength = (i: number, j: number): number => Math.abs(correlation.get(i, j));
  const [line, rest] = [sites.slice(0, 1), sites.slice(1)];
  const nearestTo = (end: number): number => {
    let nearest = 0;
    for (let k = 1; k < rest.length; k++) if (strength(end, rest[k]) > strength(end, rest[nearest])) nearest = k;
    return nearest;
  };
  const fallsAlong = (order: number[], rise: number): boolean => {
    let least = Infinity;
    return order.every(
      (site) => strength(order[0], site) <= (least = Math.min(least, strength(order[0], site))) + rise,
    );
  };
  let total = 0;
  while (rest.length > 0) {
    const [first, last] = [line[0], line[line.length - 1]];
    const [before, after] = [nearestTo(first), nearestTo(last)];
    const [toFirst, toLast] = [strength(first, rest[before]), strength(last, rest[after])];
    if (toFirst > toLast) line.unshift(...rest.splice(before, 1));
    else line.push(...rest.splice(after, 1));
    const link = Math.max(toFirst, toLast);
    total += Math.min(link, 1 - link);
    if (!fallsAlong(toFirst > toLast ? line : line.toReversed(), (MAX_RISE * total) / line.length)) return null;
  }
  return line;
}
