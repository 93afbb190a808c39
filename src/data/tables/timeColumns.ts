// Which columns of a table say when a reading was taken.
import type { ReadOptions } from '../options';
import { isClockTime, looksLikeDate, monthOf, parseDate } from './dates';
import { type Header, ROLES } from './headers';

export interface TimeColumns {
  columns: number[];
  /** Other parts of the calendar, which say nothing more. */
  spare: number[];
  /** Of a row's cells. */
  textOf: (cells: string[]) => string;
}

const wholeIn =
  (least: number, most: number) =>
  (cell: string): boolean =>
    /^\d+$/.test(cell) && Number(cell) >= least && Number(cell) <= most;

/** The values must fit as well as the header, since HR is a country too, and MO a state. */
const PARTS = {
  year: [/^(year|yr|jahr)$/, wholeIn(0, 2999)],
  quarter: [/^(quarter|season)$/, wholeIn(1, 4)],
  month: [/^(month|mon?|monat)$/, (cell) => monthOf(cell) >= 0],
  week: [/^(week|woche)$/, wholeIn(0, 53)],
  weekday: [/^(weekday|dow|dayofweek)$/, wholeIn(0, 7)],
  dayOfYear: [/^(doy|yday|jday|dayofyear|julian(day)?)$/, wholeIn(0, 366)],
  day: [/^(day|dy|tag)$/, wholeIn(1, 366)],
  hour: [/^(hour|hr|stunde|time|uhrzeit)$/, wholeIn(0, 24)],
  minute: [/^(minute|min|mn)$/, wholeIn(0, 59)],
  hourAndMinute: [/^(time|hhmm|hour|zeit)$/, (cell) => wholeIn(0, 2400)(cell) && Number(cell) % 100 < 60],
} satisfies Record<string, [header: RegExp, fits: (cell: string) => boolean]>;

type Parts = Record<keyof typeof PARTS, number>;

/** Null if no column does. A time may be spread over a date and a clock, or over year, month, day and hour. */
export function findTimeColumns(header: Header, { timeColumn }: ReadOptions): TimeColumns | null {
  const parts = Object.fromEntries(
    Object.entries(PARTS).map(([part, [role, fits]]) => [
      part,
      header.all(role).find((column) => header.holds(column, fits)) ?? -1,
    ]),
  ) as Parts;
  const first = timeColumn === undefined ? (finestDate(header) ?? parts.year) : header.named(timeColumn);
  const date = first < 0 ? countingColumn(header) : first === parts.year ? calendarParts(parts) : [first];
  if (date.length === 0) return null;

  const isWholeDate = date.length === 1 || (date.length === 3 && date[1] === parts.month);
  const dateOf = (cells: string[]): string => {
    const texts = date.map((column) => cells[column] ?? '');
    if (date.length === 1 || date[1] === parts.month) return texts.join('-');
    const isOrdinal = date[0] === parts.year && [parts.day, parts.dayOfYear].includes(date[1]);
    return isOrdinal ? `${texts[0]}-${texts[1].padStart(3, '0')}` : texts.join(', ');
  };
  const clock = header.sampleOf(date[0])[0]?.includes(':') && isWholeDate ? null : findClock(header, parts, date);
  const columns = [...date, ...(clock?.columns ?? [])];
  return {
    columns,
    spare: [...new Set(Object.values(parts))].filter((column) => column >= 0 && !columns.includes(column)),
    textOf: clock ? (cells) => `${dateOf(cells)} ${clock.textOf(cells)}` : dateOf,
  };
}

/** One with a time of day, else one whose header says so, else the one that changes most. */
function finestDate(header: Header): number | undefined {
  const isCompact = (cell: string): boolean => !Number.isNaN(parseDate(cell, 'dmy'));
  const dates = header.columns.filter((column) =>
    header.holds(
      column,
      /^$|date|datum|fecha|time|day|month|^ym/.test(header.keys[column]) ? isCompact : looksLikeDate,
    ),
  );
  const merit = (column: number): number => {
    const cells = header.sampleOf(column);
    const hasClock = new Set(cells.map((cell) => /\d\d:\d\d/.exec(cell)?.[0])).size > 1;
    return hasClock ? 3 : ROLES.time.test(header.keys[column]) ? 2 : new Set(cells).size / cells.length;
  };
  return dates.toSorted((a, b) => merit(b) - merit(a))[0];
}

function calendarParts({ year, quarter, month, week, day, dayOfYear }: Parts): number[] {
  if (month >= 0 && day >= 0) return [year, month, day];
  return [year, ...[dayOfYear, day, week, month, quarter].filter((column) => column >= 0).slice(0, 1)];
}

/** Times that are no dates: steps, seconds, or months and days without a year. */
function countingColumn(header: Header): number[] {
  const declared = header
    .all(ROLES.time)
    .filter((column) => header.keys[column] !== 't' || (column <= 1 && (column === 0 || isRowIndex(header, 0))));
  return declared.filter((column, k) => column === declared[0] + k);
}

function findClock(
  header: Header,
  { hour, minute, hourAndMinute }: Parts,
  date: number[],
): Omit<TimeColumns, 'spare'> | null {
  const clock = header.columns.find((column) => !date.includes(column) && header.holds(column, isClockTime));
  if (clock !== undefined) return { columns: [clock], textOf: (cells) => cells[clock] };
  if (hour >= 0 && !date.includes(hour)) {
    const textOf = (cells: string[]): string => `${cells[hour]}:${(cells[minute] ?? '').padStart(2, '0')}`;
    return { columns: minute >= 0 ? [hour, minute] : [hour], textOf };
  }
  if (hourAndMinute < 0 || date.includes(hourAndMinute)) return null;
  return {
    columns: [hourAndMinute],
    textOf: (cells) => (cells[hourAndMinute] ?? '').padStart(4, '0').replace(/\d\d$/, ':$&'),
  };
}

/** Whether a column counts the rows, as the index of R and pandas does. */
export function isRowIndex(header: Header, column: number): boolean {
  const key = header.keys[column];
  return ROLES.index.test(key) && (key === '' || key.startsWith('unnamed') || countsRows(header, column));
}

export function countsRows({ body }: Header, column: number): boolean {
  const first = Number(body[0]?.cell(column));
  return first <= 1 && body.every((row, i) => row.cell(column) === String(first + i));
}

/** For a table with no column of times: an index, or a first column that rises in even steps. */
export function rowCounter(header: Header): TimeColumns | null {
  const [a, b, ...rest] = header.body.slice(0, 50).map((row) => Number(row.cell(0).replace(',', '.')));
  const isEven =
    rest.length >= 8 && b > a && rest.every((value, k) => Math.abs(value - b - (k + 1) * (b - a)) < 1e-6 * (b - a));
  const isFree = header.columns[0] === 0 && header.line > 0;
  return isFree && (isRowIndex(header, 0) || isEven) ? { columns: [0], spare: [], textOf: (cells) => cells[0] } : null;
}
