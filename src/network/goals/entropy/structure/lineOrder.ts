import type { Matrix } from '../../../../linalg/matrix';

/** As a share of the mean correlation of neighbours: how much a correlation may rise with distance along the line. */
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
  let total = 0;
  while (rest.length > 0) {
    const [first, last] = [line[0], line[line.length - 1]];
    const [before, after] = [nearestTo(first), nearestTo(last)];
    const [toFirst, toLast] = [strength(first, rest[before]), strength(last, rest[after])];
    if (toFirst > toLast) line.unshift(...rest.splice(before, 1));
    else line.push(...rest.splice(after, 1));
    total += Math.max(toFirst, toLast);
  }

  const rise = (MAX_RISE * total) / line.length;
  for (let i = 0; i < line.length; i++) {
    let least = Infinity;
    for (let j = i + 1; j < line.length; j++) {
      least = Math.min(least, strength(line[i], line[j]));
      if (strength(line[i], line[j]) > least + rise) return null;
    }
  }
  return line;
}
