// Puts the times of a file in order.
import { quoted } from '../../common/wording';
import { DecisionNeeded } from '../decision';
import type { DateOrder } from '../options';
import { looksLikeDate, parseDate } from '../tables/dates';
import type { RawReadings } from '../tables/rawReadings';

export interface Timeline {
  /** As the file spells them. */
  texts: string[];
  /** Ascending: days since 1970 on a calendar, and otherwise the file's own numbers or its order. */
  positions: Float64Array;
  isCalendar: boolean;
  /** A date that could have its day or its month first, if no other settles it. */
  doubtfulDate: string | null;
}

type Placed = Omit<Timeline, 'texts'> & { notes: string[] };

/** Excel's day numbers from 1954 to 2064, with that of 1 January 1970. */
const EXCEL_DAYS = { least: 20_000, most: 60_000, epoch: 25_569 };
/** Seconds since 1970 from 1973 on. A thousand times as much means milliseconds. */
const LEAST_UNIX_SECONDS = 1e8;

/** A position for each text, in their own order. `isDateHeader` lets a bare number stand for a date. */
export function placeTimes({ times: texts, days, isDateHeader, hasTimes }: RawReadings, order?: DateOrder): Placed {
  const known = days ?? (hasTimes ? null : texts.map((_, time) => time + 1));
  if (known) return { positions: Float64Array.from(known), isCalendar: hasTimes, doubtfulDate: null, notes: [] };
  const first = datesIn(texts, order ?? 'dmy');
  const rival = order || (first && /^\d{4}/.test(texts[0])) ? null : datesIn(texts, 'mdy');
  const positions = first ?? rival;
  if (positions) {
    // Between dots, the day always comes first.
    const isOpen = (text: string, i: number): boolean => positions[i] !== rival?.[i] && !/^\d+\.\d/.test(text);
    return { positions, isCalendar: true, doubtfulDate: (rival && texts.find(isOpen)) ?? null, notes: [] };
  }

  const numbers = Float64Array.from(texts, (text) => (text === '' ? NaN : Number(text.replace(',', '.'))));
  if (numbers.every(Number.isFinite)) {
    const dated = isDateHeader ? daysOfNumbers(numbers) : null;
    return { positions: dated ?? numbers, isCalendar: dated !== null, doubtfulDate: null, notes: [] };
  }
  const stray =
    looksLikeDate(texts[0]) &&
    (texts.find((text) => !looksLikeDate(text)) ?? texts.find((text) => Number.isNaN(parseDate(text, order ?? 'dmy'))));
  const notes =
    typeof stray === 'string'
      ? [`The time ${quoted(stray)} is no date like the others, so the times are taken in the order of the file.`]
      : [];
  return { positions: Float64Array.from(texts.keys()), isCalendar: false, doubtfulDate: null, notes };
}

function datesIn(texts: string[], order: DateOrder): Float64Array | null {
  const days = new Float64Array(texts.length);
  for (let i = 0; i < texts.length; i++) if (Number.isNaN((days[i] = parseDate(texts[i], order)))) return null;
  return days;
}

function daysOfNumbers(numbers: Float64Array): Float64Array | null {
  if (numbers.every((number) => number >= EXCEL_DAYS.least && number <= EXCEL_DAYS.most))
    return numbers.map((number) => number - EXCEL_DAYS.epoch);
  const perDay = numbers[0] >= 1000 * LEAST_UNIX_SECONDS ? 86_400_000 : 86_400;
  return numbers.every((number) => number >= LEAST_UNIX_SECONDS) ? numbers.map((number) => number / perDay) : null;
}

/** A covariance does not depend on the order of the times, so the question waits until something does. */
export function requireKnownOrder({ doubtfulDate }: Timeline): void {
  if (doubtfulDate === null) return;
  throw new DecisionNeeded(
    `Dates such as ${quoted(doubtfulDate)} could have the day or the month first.`,
    [
      { label: 'Day first', options: { dateOrder: 'dmy' } },
      { label: 'Month first', options: { dateOrder: 'mdy' } },
    ],
    'pass --date-order dmy or --date-order mdy',
  );
}
