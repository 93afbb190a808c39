// The points to keep, as a map sees them.
import { type Coordinates, pointOf } from '../../common/points';
import { candidateAt } from '../../interpolation/domains';
import type { KeptLine } from '../../interpolation/keptList';
import type { Listing } from '../../interpolation/listing';
import { pointListText } from '../../interpolation/pointList';
import { posePoints } from '../../interpolation/pose';
import type { Problem } from '../../interpolation/problem';
import { keptLinesOf, type Settings } from '../../study/interpolationSetup';
import { setKept, useSetup } from './setup';

/** What a map shows. Its problem may be of earlier settings, and then has coordinates of its own. */
interface Mapped {
  problem: Problem;
  found: { coordinates: Coordinates };
  listing: Listing;
}

/** For each line of the list, the candidate that it is, or −1. */
function candidatesOfKept({ problem, found: { coordinates } }: Mapped, lines: KeptLine[]): number[] {
  const points = lines.map(({ point }) => point);
  return posePoints(problem, points).map((point) =>
    point.length === coordinates.length ? candidateAt(coordinates, point) : -1,
  );
}

export function keptAmong(mapped: Mapped, settings: Settings): number[] {
  return candidatesOfKept(mapped, keptLinesOf(settings)).filter((index) => index >= 0);
}

/** Keeps these candidates, or lets them go if all are kept already. */
export function toggleKept(mapped: Mapped, indices: number[]): void {
  const lines = keptLinesOf(useSetup.getState().settings);
  const known = candidatesOfKept(mapped, lines);
  const texts = lines.map(({ text }) => text);
  // Two candidates at one place, such as 180° and −180°, are kept as the first of them.
  const { coordinates } = mapped.found;
  const picked = mapped.listing.isDegrees
    ? [...new Set(indices.map((index) => candidateAt(coordinates, pointOf(coordinates, index))))]
    : indices;
  const added = picked
    .filter((index) => !known.includes(index))
    .map((index) => pointListText([pointOf(mapped.listing.coordinates, index)]));
  setKept((added.length > 0 ? [...texts, ...added] : texts.filter((_, k) => !picked.includes(known[k]))).join('\n'));
}
