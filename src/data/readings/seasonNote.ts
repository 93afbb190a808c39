// The one note on the data that also stands beside the result, since it makes that look better than it is.
import { percent } from '../../common/wording';

const OPENING = 'The season makes up';

export function seasonNoteOf(share: number): string {
  return `${OPENING} about ${percent(share)} of the variance; consider removing it.`;
}

export function isSeasonNote(note: string): boolean {
  return note.startsWith(OPENING);
}
