// Columns that say how good the value beside them is.
import { type Header, ROLES } from './headers';
import { isWord } from './numbers';

/** What a flag says of its value. */
export type Verdict = 'kept' | 'invalid' | 'low';

const INVALID =
  /^(in?valid[eao]?|inv|not? ?valid[eao]?|non valid[eo]|ung(ü|ue)ltig|ongeldig|bad|rejected|failed|error|missing)$/i;
/** Only where the column says whether a value is valid. Elsewhere N may mean "not estimated". */
const NO = /^(n|i|no|f|false|0|-\d+)$/i;
const LOW = /^(<|<[a-z]{2,3}|bdl)$/i;

/** By its header, and its cells if that header could be a station's as well. */
export function isFlagColumn(header: Header, column: number): boolean {
  const key = header.keys[column];
  const ending = ROLES.flag.exec(key);
  if (!ending) return key === '' && column > 1 && header.holds(column, isWord);
  if (ending.index > 0 && !/^(is|data)$/.test(key.slice(0, ending.index)))
    return header.keys.includes(key.slice(0, ending.index)) || header.holds(column, isWord);
  const cells = header.sampleOf(column);
  const areCodes = cells.every((cell) => /^-?\d{1,2}$/.test(cell)) && new Set(cells).size <= 5;
  return cells.length === 0 || header.holds(column, isWord) || (ending[1].length > 2 && areCodes);
}

/**
 * The flags of each column of values: those that carry its name, or else follow it. A lone flag with a general name is
 * about its whole row.
 */
export function flagsOfValues(header: Header, values: number[], flags: number[]): Map<number, number[]> {
  const found = new Map(values.map((column) => [column, [] as number[]]));
  const byKey = new Map(header.keys.map((key, column) => [key, column]));
  const isFlag = new Set(flags);
  for (const flag of flags) {
    const key = header.keys[flag];
    const stem = key.slice(0, ROLES.flag.exec(key)?.index ?? 0);
    let left = flag - 1;
    while (isFlag.has(left)) left--;
    const named = stem === '' ? undefined : byKey.get(stem);
    const owners = named !== undefined ? [named] : flags.length === 1 ? values : [left];
    for (const owner of owners) found.get(owner)?.push(flag);
  }
  return found;
}

/** `listed` are the user's own invalid flags, which replace the usual ones. */
export function flagJudge(
  header: Header,
  flags: number[],
  listed?: string[],
): (column: number, flag: string) => Verdict {
  const own = listed && new Set(listed.map((flag) => flag.toLowerCase()));
  const [hasV, hasVa] = ['V', 'VA'].map((valid) => flags.some((column) => header.sampleOf(column).includes(valid)));
  const asksIfValid = new Set(
    flags.filter((column) => /valid|^v\d+$/.test(header.keys[column].replace('invalid', ''))),
  );
  return (column, flag) => {
    if (own?.has(flag.toLowerCase()) || own?.has(flag.split(' ')[0].toLowerCase())) return 'invalid';
    const isNo =
      (NO.test(flag) && (asksIfValid.has(column) || (hasV && /^[NI]$/.test(flag)))) || (hasVa && flag === 'NA');
    if (!own && (isNo || INVALID.test(flag))) return 'invalid';
    return LOW.test(flag) ? 'low' : 'kept';
  };
}
