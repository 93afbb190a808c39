// Points to keep, as users give them: by coordinates, number or label.
import { InputError } from '../common/inputError';
import { parseRange } from '../common/numberList';
import { pointOf } from '../common/points';
import { quoted } from '../common/wording';
import { parsePointList } from './pointList';
import type { OwnCandidates } from './problem';

export interface KeptLine {
  text: string;
  point: number[];
}

/** Each line that holds a point or a label. What can be read as a point of the candidates' space is one. */
export function keptLines(list: string, own: OwnCandidates | null): KeptLine[] {
  return list.split('\n').flatMap((text) => {
    const point = parsePointList(text).at(0);
    const isPoint = point?.length === own?.coordinates.length && point?.every(Number.isFinite);
    const index = isPoint ? -1 : (own?.labels?.indexOf(text.trim()) ?? -1);
    if (own && index >= 0) return { text, point: pointOf(own.coordinates, index) };
    return point ? { text, point } : [];
  });
}

/** The message for the first line that was perhaps meant as a label, and is none. */
export function unknownLabelIn(lines: KeptLine[], { labels, coordinates }: OwnCandidates): string | null {
  const at = lines.findIndex(({ point }) => point.some(Number.isNaN) || (point.length === 1 && coordinates.length > 1));
  if (!labels || at < 0) return null;
  return `Kept point ${at + 1}, ${quoted(lines[at].text.trim())}, is neither a point's coordinates nor a candidate's label, such as ${quoted(labels[0])}.`;
}

/** The candidates of `--keep`. What can be read as their numbers is, so that no label changes a command's meaning. */
export function parseCandidates(
  words: string[],
  count: number,
  labels: string[] | null,
): { indices: number[]; notes: string[] } {
  const notes: string[] = [];
  const indices = words.flatMap((word) => {
    const labelled = labels?.indexOf(word) ?? -1;
    try {
      const numbered = parseRange(word, count, 'candidate');
      if (labelled >= 0 && String(numbered) !== String(labelled))
        notes.push(
          `--keep ${word} counts candidates from 1. To keep the one with the label ${quoted(word)}, give ${labelled + 1}.`,
        );
      return numbered;
    } catch (error) {
      if (labelled >= 0) return labelled;
      if (!labels || !(error instanceof InputError)) throw error;
      throw new InputError(`${error.message} Nor is it a label, such as ${quoted(labels[0])}.`);
    }
  });
  return { indices, notes };
}
