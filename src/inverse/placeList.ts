// Places as users type them: labels, or numbers from 1 with ranges such as 5-20.
import { InputError } from '../common/inputError';
import { parseRange, rangeWords } from '../common/numberList';
import { quoted } from '../common/wording';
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
    return parseRange(word, count, 'place');
  };
  return [...new Set(words.flatMap(placesOf))].sort((a, b) => a - b);
}

/** What `parsePlaces` takes for these. */
export function placeWords(places: number[], model: Model): string[] {
  return hasNumbers(model) ? rangeWords(places) : places.map((place) => labelOf(model, place));
}

function hasNumbers(model: Model): boolean {
  return model.kind !== 'matrix' || model.labels.every((label, place) => label === String(place + 1));
}
