import { extentOf, type Coordinates } from '../../common/points';
import { pathBy } from './twoLevel';

/** For each axis. Three of them still fit in the digits of a double. */
const BITS = 16;

/** The order in which a Hilbert curve through the smallest square or cube around the points meets them. */
export function hilbertPath(coordinates: Coordinates): number[] {
  const axes = coordinates.map((values) => ({ values, ...extentOf(values) })).filter(({ span }) => span > 0);
  const side = Math.max(...axes.map(({ span }) => span));
  const cellOf = (place: number): number[] =>
    axes.map(({ values, low }) => Math.min(2 ** BITS - 1, Math.floor((2 ** BITS * (values[place] - low)) / side)));
  return pathBy([coordinates[0].map((_, place) => distanceAlong(cellOf(place))), ...coordinates]);
}

/** By Skilling's method (2004): undo each level's turn and mirror, then read the interleaved bits as a Gray code. */
function distanceAlong(cell: number[]): number {
  let [distance, parity] = [0, 0];
  for (let level = BITS - 1; level >= 0; level--) {
    const lower = (1 << level) - 1;
    for (let axis = 0; axis < cell.length; axis++) {
      const bit = (cell[axis] >> level) & 1;
      const exchanged = bit ? 0 : (cell[0] ^ cell[axis]) & lower;
      cell[0] ^= bit ? lower : exchanged;
      cell[axis] ^= exchanged;
      parity ^= bit;
      distance = 2 * distance + parity;
    }
  }
  return distance;
}
