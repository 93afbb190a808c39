// The points to keep, as a map sees them.
import { type Coordinates, pointOf } from '../../common/points';
import { candidateAt } from '../../interpolation/domains';
import { parsePointList, pointListText } from '../../interpolation/pointList';
import type { Setup } from '../../study/interpolationSetup';
import { setKept, useSetup } from './setup';

/** For each point of the list, the candidate that it is, or −1. */
function candidatesOfKept(coordinates: Coordinates, { problem }: Setup): number[] {
  return (problem?.kept ?? []).map((point) =>
    point.length === coordinates.length ? candidateAt(coordinates, point) : -1,
  );
}

export function keptAmong(coordinates: Coordinates, setup: Setup): number[] {
  return candidatesOfKept(coordinates, setup).filter((index) => index >= 0);
}

/** Keeps these candidates, or lets them go if all are kept already. */
export function toggleKept(coordinates: Coordinates, indices: number[]): void {
  const setup = useSetup.getState();
  const known = candidatesOfKept(coordinates, setup);
  const lines = (setup.settings.kept[setup.settings.kind] ?? '')
    .split('\n')
    .filter((line) => parsePointList(line).length > 0);
  const added = indices
    .filter((index) => !known.includes(index))
    .map((index) => pointListText([pointOf(coordinates, index)]));
  setKept((added.length > 0 ? [...lines, ...added] : lines.filter((_, k) => !indices.includes(known[k]))).join('\n'));
}
