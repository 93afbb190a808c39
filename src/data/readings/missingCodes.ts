// Numbers that stand for a gap.
import { counted } from '../../common/wording';

const NINES = [99, 99.9, 99.99, 999, 999.9, 999.99, 9998, 9999, 9999.9, 9999.99, 99999, 999999];
/** In single precision, since a code such as -99.99 may have been through it. */
const USUAL_CODES = new Set(
  [
    ...NINES.map((code) => -code),
    ...NINES.slice(3),
    -888,
    -6999,
    -7777,
    -7999,
    -8888,
    -32767,
    -32768,
    32767,
    -9.99e8,
  ].map(Math.fround),
);
/** The fill values of NetCDF and its kin start here. */
const HUGE = 1e20;
const SINGLE_ROUNDING = 1e-7;

const isUsualCode = (value: number): boolean =>
  Math.abs(value) >= NINES[0] && (USUAL_CODES.has(Math.fround(value)) || Math.abs(value) >= HUGE);

/** These are ordinary readings elsewhere, so they must come more than once. */
const RARER_CODES = new Set([99, 99.9, 99.99, -200, -9, -9.9, -9.99].map(Math.fround));
const isRarerCode = (value: number): boolean => (value >= 99 || value <= -9) && RARER_CODES.has(Math.fround(value));

/** A look at the whole part of a reading spares nearly all of them the search among the codes. */
const LARGE = 1e5;
const WHOLE_PARTS = new Uint8Array(LARGE);
for (const code of [...USUAL_CODES, ...RARER_CODES]) WHOLE_PARTS.fill(1, Math.abs(code) - 0.5, Math.abs(code) + 1.5);
const mayBeCode = (value: number): boolean => Math.abs(value) >= LARGE || WHOLE_PARTS[Math.abs(value) | 0] === 1;

function blank(columns: Float64Array[], code: number): void {
  // Single precision holds a small whole number exactly, so such a code has no other form.
  const slack = Math.fround(code) === code ? 0 : SINGLE_ROUNDING * Math.abs(code);
  for (const values of columns)
    for (let i = 0; i < values.length; i++) if (Math.abs(values[i] - code) <= slack) values[i] = NaN;
}

export function blankListedCodes(columns: Float64Array[], codes: string[]): void {
  for (const code of codes.filter(Boolean)) blank(columns, Number(code.replace(',', '.')));
}

/** Turns into gaps the usual codes that lie far outside all other readings. Returns notes on them, and on doubtful ones. */
export function blankLikelyCodes(columns: Float64Array[]): string[] {
  return [...blankFarCodes(columns, isUsualCode, 1), ...blankFarCodes(columns, isRarerCode, 2)];
}

function blankFarCodes(columns: Float64Array[], isCode: (value: number) => boolean, leastCount: number): string[] {
  const counts = new Map<number, number>();
  let [low, high] = [Infinity, -Infinity];
  for (const values of columns) {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (mayBeCode(value) && isCode(value)) counts.set(value, (counts.get(value) ?? 0) + 1);
      else if (value < low || value > high) [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
    // So many different values are readings in very small units.
    if (counts.size > USUAL_CODES.size) return [];
  }

  const margin = Math.max((high - low) / 2, Math.abs(high) / 2);
  return [...counts].flatMap(([code, count]) => {
    if (count < leastCount) return [];
    const cells = `${counted(count, 'reading')} of ${code}`;
    if (low <= high && (code < low - margin || code > high + margin)) {
      blank(columns, code);
      return `Took ${cells} for a code that marks a gap, since all others lie between ${low} and ${high}.`;
    }
    const isDoubtful = leastCount > 1 ? code < 0 && low >= 0 : code < 0 || code > high;
    return isDoubtful ? `Kept ${cells}; if that is a code for a gap, list it as missing.` : [];
  });
}
