// Places as users type them: labels, or numbers from 1 with ranges such as 5-20.
import { InputError } from '../../inputError';
import { formatCount, quoted } from '../../wording';
import { labelOf, type Model, placeCount } from './problem';

export function parsePlaces(words: string[], model: Model): number[] {
  const count = placeCount(model);
  const byLabel = new Map(model.kind === 'matrix' ? model.labels.map((label, place) => [label, place]) : []);
  const isNumbered = hasNumbers(model);
  const placesOf = (word: string): number[] => {
    const labelled = byLabel.get(word);
    if (labelled !== undefined) return [labelled];
    if (!isNumbered)
      throw new InputError(`No place has the label ${quoted(word)} (the first is ${quoted(labelOf(model, 0))}).`);
    const [, from, to = from] = /^(\d+)(?: *[-–] *(\d+))?$/.exec(word) ?? [];
    const [first, last] = [Number(from), Number(to)];
    if (first >= 1 && first <= last && last <= count)
      return Array.from({ length: last - first + 1 }, (_, i) => first - 1 + i);
    throw new InputError(
      `${quoted(word)} is neither a place from 1 to ${formatCount(count)} nor a range of them, such as 1-5.`,
    );
  };
  return [...new Set(words.flatMap(placesOf))].sort((a, b) => a - b);
}

/** What `parsePlaces` takes for these. */
export function placeWords(places: number[], model: Model): string[] {
  if (!hasNumbers(model)) return places.map((place) => labelOf(model, place));
  const runs: [number, number][] = [];
  for (const place of places.toSorted((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run?.[1] === place) run[1]++;
    else runs.push([place + 1, place + 1]);
  }
  return runs.map(([first, last]) => (first === last ? String(first) : `${first}-${last}`));
}

function hasNumbers(model: Model): boolean {
  return model.kind !== 'matrix' || model.labels.every((label, place) => label === String(place + 1));
}
