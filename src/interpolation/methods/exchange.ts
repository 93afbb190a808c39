// Improves a set by taking out each point in turn, and putting it back where it does most good.
import { type Random, seededRandom } from '../../common/random';
import { largestOf, leastOf } from '../../linalg/vectors';
import { nearest } from '../domains';
import type { Interpolator } from '../interpolator';
import { MAX_ROWS } from '../remainders';
import type { Space } from '../space';

/** A move must gain this share, so that rounding cannot make ties cycle. */
const LEAST_GAIN = 1e-4;
const MAX_FEKETE_SWEEPS = 60;

/** Returns the number of moves, or null if a movable point is lost in rounding. `moved` sees each new set. */
function sweep(
  { interpolator, kept }: Space,
  points: number[],
  choose: (point: number) => number,
  moved?: () => void,
): number | null {
  interpolator.load(points);
  if (points.some((point) => !kept.includes(point) && !interpolator.points.includes(point))) return null;
  let moves = 0;
  for (const [k, point] of points.entries()) {
    if (kept.includes(point)) continue;
    interpolator.remove(point);
    const place = choose(point);
    if (!interpolator.add(place)) return null;
    if (place === point) continue;
    points[k] = place;
    moves++;
    moved?.();
  }
  return moves;
}

/** Swaps until no single move raises the kernel's determinant, which a point multiplies by the P² that the others leave it. */
export function* fekete(space: Space, start: number[], isStopped: () => boolean): Generator<void, number[]> {
  const { interpolator } = space;
  const points = [...start];
  const choose = (point: number): number => {
    const highest = interpolator.highest();
    return interpolator.squares[highest] > (1 + LEAST_GAIN) * interpolator.squares[point] ? highest : point;
  };
  for (let round = 0; round < MAX_FEKETE_SWEEPS && !isStopped() && sweep(space, points, choose); round++) yield;
  return points;
}

/** Each stage lowers Σ P^(2^(k+1)) for this k. The eighth power sees the whole domain, and the higher ones the worst places. */
const STAGES = [
  { squarings: 2, effort: 0.6 },
  { squarings: 4, effort: 0.25 },
  { squarings: 6, effort: 0.15 },
];
const NEAR_PLACES = 20;

/** Lowers the worst-case power for at most so many sweeps, and returns the best set that it has seen. */
export function* lowerPower(
  space: Space,
  start: number[],
  sweeps: number,
  isStopped: () => boolean,
): Generator<void, number[]> {
  const { interpolator } = space;
  const [points, random] = [[...start], seededRandom(start.length)];
  interpolator.load(points);
  let best = { points: start, worst: largestOf(interpolator.squares) };
  const remember = (): void => {
    const worst = largestOf(interpolator.squares);
    if (worst < best.worst) best = { points: [...points], worst };
  };
  for (const { squarings, effort } of STAGES) {
    const choose = (point: number): number =>
      bestPlace(interpolator, shortlist(space, point, random), squarings, best.worst);
    for (let round = 0; round < effort * sweeps && !isStopped() && sweep(space, points, choose, remember); round++)
      yield;
  }
  return best.points;
}

/** The point itself, the candidates around it, and others drawn where the power is high. */
function shortlist({ interpolator, coordinates }: Space, point: number, random: Random): number[] {
  const { squares, remainder } = interpolator;
  const worst = largestOf(squares);
  const waits = squares.map((square) =>
    square > 0.01 * worst ? -Math.log(1 - random()) * (worst / square) ** 2 : Infinity,
  );
  const near = nearest(coordinates, point, NEAR_PLACES).filter((j) => squares[j] > remainder.floor);
  return [...new Set([point, ...near, ...leastOf(waits, MAX_ROWS - NEAR_PLACES - 1)])];
}

/** Adding y leaves P²(x) − R(x, y)²/P²(y) at x, where R is the remainder. The first place wins a tie. */
function bestPlace(interpolator: Interpolator, places: number[], squarings: number, unit: number): number {
  const { squares } = interpolator;
  const rows = interpolator.rowsAt(places);
  const inverseUnit = 1 / unit;
  let [best, least] = [places[0], Infinity];
  places.forEach((place, i) => {
    const [row, scale] = [rows.row(i), 1 / squares[place]];
    let sum = 0;
    for (let j = 0; j < row.length && sum < least; j++) {
      let left = (squares[j] - row[j] * scale * row[j]) * inverseUnit;
      // Its high powers would be subnormal, and count for nothing.
      if (left < 1e-3) continue;
      for (let k = 0; k < squarings; k++) left *= left;
      sum += left;
    }
    if (sum < least) [best, least] = [place, sum * (1 - LEAST_GAIN)];
  });
  return best;
}
