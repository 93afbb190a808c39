// Things that count from 1, as users type them: numbers, and ranges such as 5-20.
import { InputError } from './inputError';
import { formatCount, quoted } from './wording';

/** The indices of a number or a range, among so many things. */
export function parseRange(word: string, count: number, noun: string): number[] {
  const [, from, to = from] = /^(\d+)(?: *[-–] *(\d+))?$/.exec(word) ?? [];
  const [first, last] = [Number(from), Number(to)];
  if (first >= 1 && first <= last && last <= count)
    return Array.from({ length: last - first + 1 }, (_, i) => first - 1 + i);
  throw new InputError(
    `${quoted(word)} is neither a ${noun} from 1 to ${formatCount(count)} nor a range of them, such as 1-5.`,
  );
}

export function rangeWords(indices: number[]): string[] {
  const runs: [number, number][] = [];
  for (const index of indices.toSorted((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run?.[1] === index) run[1]++;
    else runs.push([index + 1, index + 1]);
  }
  return runs.map(([first, last]) => (first === last ? String(first) : `${first}-${last}`));
}
