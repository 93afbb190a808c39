// What a user should know of how the sets came about.
import { counted, formatGap } from '../common/wording';
import type { Design } from './assessment';
import { isAtStart } from './kernels';
import type { Method, Problem } from './problem';
import type { Eigenbasis } from './series/eigenbasis';
import type { Space } from './space';

/** A relaxation that ends above this gap gets a note. */
const TOLD_GAP = 1e-3;

/** Saved sets without a note that starts so were chosen with degrees taken as flat, so these words must stay. */
export const DEGREES_NOTE_START = 'Longitude and latitude are';

export function notesOnDegrees({ degrees }: Problem): string[] {
  if (!degrees?.frame) return [];
  const how =
    degrees.frame.surface === 'plane'
      ? 'projected about their centre (azimuthal equidistant), which keeps every distance true to within 0.6%'
      : 'put on a sphere, since the points lie too far apart for a flat map, and distances are its chords';
  const height = degrees.candidates.length > 2 ? ' One unit of z counts as much as one degree.' : '';
  return [`${DEGREES_NOTE_START} ${how}. The unit is a degree of arc, about 111 km, and ε is per degree.${height}`];
}

/** `lacking` is the number of points that were not at a peak. */
export function notesOnWeights(
  { size, kept }: Space,
  basis: Eigenbasis,
  gap: number,
  lacking: Partial<Record<Method, number>>,
): string[] {
  const notes = Object.entries(lacking).flatMap(([method, count]) => {
    if (count === 0) return [];
    const cause =
      count === size - kept.length ? 'The weights have no clear peak' : 'The weights have too few clear peaks';
    return `${cause}, so ${method} took ${counted(count, 'point')} greedily, by the determinant of the eigenfunctions.`;
  });
  if (basis.rows.length < size)
    notes.push(
      `In double precision, the candidates tell only ${counted(basis.rows.length, 'eigenfunction')} apart, so the relaxation uses those.`,
    );
  else if (basis.skipped > 0)
    notes.push(
      `The relaxation passes over ${counted(basis.skipped, 'eigenfunction')} that the candidates cannot tell from earlier ones.`,
    );
  if (gap > TOLD_GAP) notes.push(`The relaxation ended up to ${formatGap(gap)} below its optimum.`);
  return notes;
}

export function notesOnSets(
  problem: Problem,
  { kernel, coordinates, kept, added }: Space,
  designs: Design[],
): string[] {
  const notes: string[] = [];
  if (problem.kept.length > kept.length)
    notes.push(
      `The ${problem.kept.length} kept points come to ${counted(kept.length, 'candidate')}, since some all but coincide.`,
    );
  if (added > 0)
    notes.push(
      `${counted(added, 'kept point')} lay at no candidate, and became further ones. Check that all lie in the domain.`,
    );
  if (designs.some(({ selected }) => selected.some((point) => isAtStart(kernel, coordinates, point))))
    notes.push('The kernel is 0 at x = 0, so a point there tells nothing, and makes the kernel matrix singular.');
  if (designs.some(({ isPowerResolved }) => !isPowerResolved))
    notes.push(
      'Some sets reach the limit of double precision. Their power is given as an upper limit, and points beyond it only fill the widest gaps.',
    );
  return notes;
}
