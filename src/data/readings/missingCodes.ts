// Numbers that stand for a gap.
import { counted } from '../../common/wording';

const NINES = [99, 99.9, 99.99, 999, 999.9, 999.99, 9998, 9999, 9999.9, 9999.99, 99999, 999999];
const USUAL_CODES = new Set([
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
]);
/** The fill values of NetCDF and its kin start here. */
const HUGE = 1e20;

const isUsualCode = (value: number): boolean =>
  Math.abs(value) >= NINES[0] && (USUAL_CODES.has(value) || Math.abs(value) >= HUGE);

function blank(columns: Float64Array[], code: number): void {
  for (const values of columns) for (let i = 0; i < values.length; i++) if (values[i] === code) values[i] = NaN;
}

export function blankListedCodes(columns: Float64Array[], codes: string[]): void {
  for (const code of codes.filter(Boolean)) blank(columns, Number(code.replace(',', '.')));
}

/** Turns into gaps the usual codes that lie far outside all other readings. Returns notes on them, and on doubtful ones. */
export function blankLikelyCodes(columns: Float64Array[]): string[] {
  const counts = new Map<number, number>();
  let [low, high] = [Infinity, -Infinity];
  for (const values of columns) {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (isUsualCode(value)) counts.set(value, (counts.get(value) ?? 0) + 1);
      else if (value < low || value > high) [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
    // So many different values are readings in very small units.
    if (counts.size > USUAL_CODES.size) return [];
  }

  const margin = Math.max((high - low) / 2, Math.abs(high) / 2);
  return [...counts].flatMap(([code, count]) => {
    const cells = `${counted(count, 'reading')} of ${code}`;
    if (low <= high && (code < low - margin || code > high + margin)) {
      blank(columns, code);
      return `Took ${cells} for a code that marks a gap, since all others lie between ${low} and ${high}.`;
    }
    const isDoubtful = code < 0 || code > high;
    return isDoubtful ? `Kept ${cells}; if that is a code for a gap, list it as missing.` : [];
  });
}
