import type { ReadOptions } from '../../options';
import { noTally, type Tally } from '../../tables/valueReader';
import { numberAttribute, type StoredVariable, textAttribute } from './storedVariable';

const INVALID_MEANING = /^(bad|invalid|fail(ed)?|rejected|missing)(_|$)|_(bad|invalid|fail(ed)?)$/i;

/** Makes gaps of the values whose flags mean "bad", or are among the user's own by number or by meaning. */
export function blankFlagged(
  values: Float64Array,
  variable: StoredVariable,
  all: StoredVariable[],
  { invalidFlags }: ReadOptions,
): Tally {
  const tally = noTally();
  const names = textAttribute(variable, 'ancillary_variables').split(/\s+/);
  const isOwn = (each: StoredVariable): boolean =>
    names.includes(each.name) &&
    String(each.dimensions) === String(variable.dimensions) &&
    each.attributes.has('flag_values');
  for (const flags of all.filter(isOwn)) {
    const meanings = textAttribute(flags, 'flag_meanings').split(/\s+/);
    const meaningOf = new Map(
      numberAttribute(flags, 'flag_values').map((code, k) => [code, meanings.at(k) || String(code)]),
    );
    const isInvalid = ([code, meaning]: [number, string]): boolean =>
      invalidFlags
        ? [String(code), meaning].some((each) => invalidFlags.includes(each))
        : INVALID_MEANING.test(meaning) && !meaning.startsWith('probably');
    const invalid = new Map([...meaningOf].filter(isInvalid));
    flags.numbers().forEach((code, i) => {
      const meaning = meaningOf.get(code);
      if (meaning === undefined || Number.isNaN(values[i])) return;
      tally[invalid.has(code) ? 'invalidFlags' : 'keptFlags'].add(meaning);
      if (!invalid.has(code)) return;
      values[i] = NaN;
      tally.invalid++;
    });
  }
  return tally;
}
