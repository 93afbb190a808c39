// Times as the CF conventions give them: so many units since a date, in one of several calendars.
import { InputError } from '../../../common/inputError';
import { quoted } from '../../../common/wording';
import { DAY_MS } from '../../tables/dates';

export interface CfTime {
  /** In the file's own calendar, which may have a 30 February. */
  text: string;
  /** Days since 1970 in our calendar, at the same point of the year. */
  days: number;
}

type Day = [year: number, month: number, day: number];

/** Days are counted from any fixed one. Months count from 0, and may run over into other years. */
interface Calendar {
  numberOf: (day: Day) => number;
  dayOf: (number: number) => Day;
  /** For a calendar whose years are all alike. */
  yearLength?: number;
}

const UNITS =
  /^\s*([a-z]+?)s?\s+(?:since|after|from)\s+(-?\d+)(?:-(\d+)(?:-(\d+))?)?(?:[T\s]+(\d+)(?::(\d+)(?::([\d.]+))?)?)?\s*(?:Z|UTC|GMT)?\s*(?:([+-]?\d\d?):?(\d\d)?)?\s*$/i;
const SECONDS: Partial<Record<string, number>> = {
  ...{ nanosecond: 1e-9, microsecond: 1e-6, millisecond: 1e-3, msec: 1e-3, second: 1, sec: 1, s: 1 },
  ...{ minute: 60, min: 60, hour: 3600, hr: 3600, h: 3600, day: 86_400, d: 86_400, week: 604_800 },
};
const MONTHS: Partial<Record<string, number>> = { month: 1, year: 12, yr: 12 };
const COMMON_YEAR = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const LEAP_YEAR = COMMON_YEAR.with(1, 29);

const GREGORIAN: Calendar = {
  numberOf: ([year, month, day]) => new Date(0).setUTCFullYear(year, month, day) / DAY_MS,
  dayOf: (number) => {
    const date = new Date(number * DAY_MS);
    return [date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate()];
  },
};

/** One whose months repeat after so many years, with the day 0 on `start`. */
function cyclic(months: number[], start = 0): Calendar {
  const firsts = months.reduce((sums, length) => [...sums, sums[sums.length - 1] + length], [0]);
  const length = firsts[months.length];
  return {
    numberOf: ([year, month, day]) => {
      const cycles = Math.floor((12 * year + month) / months.length);
      return start + cycles * length + firsts[12 * year + month - cycles * months.length] + day - 1;
    },
    dayOf: (number) => {
      const cycles = Math.floor((number - start) / length);
      const rest = number - start - cycles * length;
      const index = firsts.findLastIndex((first) => first <= rest);
      return [(cycles * months.length) / 12 + Math.floor(index / 12), index % 12, rest - firsts[index] + 1];
    },
    yearLength: months.length === 12 ? length : undefined,
  };
}

const JULIAN = cyclic([...LEAP_YEAR, ...COMMON_YEAR, ...COMMON_YEAR, ...COMMON_YEAR], GREGORIAN.numberOf([0, 0, -1]));
const REFORM = GREGORIAN.numberOf([1582, 9, 15]);
/** Reanalyses count their hours from the year 1, so the ten days that were dropped in 1582 matter. */
const STANDARD: Calendar = {
  numberOf: (day) => (GREGORIAN.numberOf(day) >= REFORM ? GREGORIAN : JULIAN).numberOf(day),
  dayOf: (number) => (number >= REFORM ? GREGORIAN : JULIAN).dayOf(number),
};
const CALENDARS: Partial<Record<string, Calendar>> = {
  ...{ '': STANDARD, standard: STANDARD, gregorian: STANDARD, proleptic_gregorian: GREGORIAN, julian: JULIAN },
  ...{ noleap: cyclic(COMMON_YEAR), '365_day': cyclic(COMMON_YEAR), '360_day': cyclic(COMMON_YEAR.map(() => 30)) },
  // As the IRI Data Library writes them.
  ...{ '360': cyclic(COMMON_YEAR.map(() => 30)), '365': cyclic(COMMON_YEAR) },
  ...{ all_leap: cyclic(LEAP_YEAR), '366_day': cyclic(LEAP_YEAR) },
};

export function isTimeUnit(units: string): boolean {
  return /^\s*\w+\s+(since|after|from)\s+-?\d/i.test(units);
}

/** Gives the time for a value, or null for a gap. */
export function cfClock(units: string, calendarName: string): (value: number) => CfTime | null {
  const [, unit = '', year, month = 1, day = 1, hour = 0, minute = 0, second = 0, zone = '0', zoneMinutes = 0] =
    UNITS.exec(units) ?? [];
  const own = <T>(table: Partial<Record<string, T>>, key: string): T | undefined =>
    Object.hasOwn(table, key) ? table[key] : undefined;
  const [seconds, months] = [own(SECONDS, unit.toLowerCase()), own(MONTHS, unit.toLowerCase())];
  if (!seconds && !months)
    throw new InputError(`The times are in ${quoted(units)}, which is no unit of the CF conventions.`);
  const calendar = own(CALENDARS, calendarName.toLowerCase());
  if (!calendar)
    throw new InputError(
      `The times are in the calendar ${quoted(calendarName)}, which the CF conventions do not have.`,
    );

  const startOf = (later: number): number => calendar.numberOf([Number(year), Number(month) - 1 + later, Number(day)]);
  const zoneSeconds = 3600 * Number(zone) + (zone.startsWith('-') ? -60 : 60) * Number(zoneMinutes);
  const clock = 3600 * Number(hour) + 60 * Number(minute) + Number(second) - zoneSeconds;
  const start = startOf(0);
  // Writers mean months of the calendar, and not the twelfth of a year that UDUNITS has.
  const daysAfter = (count: number): number => {
    const [from, to] = [startOf(Math.floor(count)), startOf(Math.floor(count) + 1)];
    return from - start + (count - Math.floor(count)) * (to - from);
  };
  return (value) => {
    if (Number.isNaN(value)) return null;
    const elapsed = Math.round(clock + (months ? 86_400 * daysAfter(value * months) : value * (seconds ?? 0)));
    const number = start + Math.floor(elapsed / 86_400);
    if (!(Math.abs(number) < 9e7)) throw new InputError(`The time ${value} ${quoted(units)} is beyond any calendar.`);
    return timeOf(calendar, number, elapsed - 86_400 * (number - start));
  };
}

function timeOf(calendar: Calendar, number: number, seconds: number): CfTime {
  const [year, month, day] = calendar.dayOf(number);
  const padded = (part: number, length = 2): string => String(part).padStart(length, '0');
  const clock = seconds > 0 ? new Date(1000 * seconds).toISOString().slice(10, 19) : '';
  const text = `${padded(year, 4)}-${padded(month + 1)}-${padded(day)}${clock}`;
  if (!calendar.yearLength) return { text, days: number + seconds / 86_400 };
  // Whole days keep the daily cycle in step. A longer year than ours has no room for them.
  const [first, next] = [year, year + 1].map((each) => GREGORIAN.numberOf([each, 0, 1]));
  const [within, scale] = [number - calendar.numberOf([year, 0, 1]), (next - first) / calendar.yearLength];
  return {
    text,
    days: first + (scale >= 1 ? Math.round(within * scale) + seconds / 86_400 : (within + seconds / 86_400) * scale),
  };
}
