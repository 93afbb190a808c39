// Which columns of a table say when a reading was taken.
import type { ReadOptions } from '../options';
import { findParts, type Parts } from './calendarParts';
import { CENTURY_TURN, fullYear, isClockTime, isCompactDate, isZoneName, looksLikeDate, parseDate } from './dates';
import { type Header, ROLES } from './headers';
import type { Row } from './table';
import { risesEvenly } from './timeHeaders';

export interface TimeColumns {
  columns: number[];
  /** Other parts of the calendar, which say nothing more. */
  spare: number[];
  /** Of a row's cells. */
  textOf: (cells: string[]) => string;
}

/** Headers of dates on which something else happened than the reading. */
const OTHER_DATE = /modif|updat|change|creat|download|retriev/;
const MONTH_DAYS = 31;

/** Null if no column does. A time may be spread over a date and a clock, or over year, month, day and hour. */
export function findTimeColumns(header: Header, options: ReadOptions): TimeColumns | null {
  const local = localTime(header, options);
  if (!local || !header.sample.at(0) || !local.textOf(header.sample[0]).includes(':')) return local;
  const zone = header.all(/^(tz|tzcd|timezone|zone)$/).find((column) => header.holds(column, isZoneName));
  if (zone !== undefined)
    return { ...local, columns: [...local.columns, zone], textOf: (cells) => `${local.textOf(cells)} ${cells[zone]}` };
  return (options.timeColumn === undefined ? universalTime(header, local) : null) ?? local;
}

/** Null unless the table has the time in UTC as well, and its local times are of several zones. */
function universalTime(header: Header, local: TimeColumns): TimeColumns | null {
  const columns = header.all(/^(date|time|datetime)(utc|gmt)$/).filter((column) => !local.columns.includes(column));
  const textOf = (cells: string[]): string => columns.map((column) => cells[column]).join(' ');
  const offsets = header.sample.map((cells) =>
    Math.round(1440 * (parseDate(textOf(cells), 'ymd') - parseDate(local.textOf(cells), 'ymd'))),
  );
  const areZones = offsets.every((minutes) => Math.abs(minutes) <= 14 * 60) && new Set(offsets).size > 1;
  return areZones && textOf(header.sample[0]).includes(':')
    ? { columns, spare: [...local.spare, ...local.columns], textOf }
    : null;
}

function localTime(header: Header, { timeColumn }: ReadOptions): TimeColumns | null {
  const given = timeColumn === undefined ? undefined : header.named(timeColumn);
  const isYear = given !== undefined && findParts(header, undefined).year === given;
  const whole = isYear ? undefined : (given ?? finestDate(header));
  const parts = findParts(header, whole);
  const first = whole ?? parts.year;
  const date = first < 0 ? countingColumn(header) : first === parts.year ? calendarParts(parts) : [first];
  if (date.length === 0) return null;

  const isWholeDate = date.length === 1 || (date.length === 3 && date[1] === parts.month);
  const dateOf =
    date[0] === parts.year && date.length > 1 ? dateOfParts(header, parts, date) : joined(date, date[0] === parts.year);
  const clock = header.sampleOf(date[0])[0]?.includes(':') && isWholeDate ? null : findClock(header, parts, date);
  const columns = [...date, ...(clock?.columns ?? [])];
  return {
    columns,
    spare: [...new Set(Object.values(parts))].filter((column) => column >= 0 && !columns.includes(column)),
    textOf: clock ? (cells) => `${dateOf(cells)} ${clock.textOf(cells)}` : dateOf,
  };
}

function joined(columns: number[], isYear = false): TimeColumns['textOf'] {
  return columns.length === 1
    ? (cells) => (isYear ? wholeText(cells[columns[0]]) : (cells[columns[0]] ?? ''))
    : (cells) => columns.map((each) => cells[each]).join(', ');
}

/** pandas writes whole numbers with a fraction if their column has a gap. */
const wholeText = (cell: string = ''): string => (cell.endsWith('.0') ? cell.slice(0, -2) : cell);

function dateOfParts(header: Header, parts: Parts, [year, second, third]: number[]): TimeColumns['textOf'] {
  // A record of two-digit years that runs through 1949 and 1950 does not jump a century there.
  const years = header.sampleOf(year).map(Number);
  const has = (from: number): boolean => years.some((each) => each >= from && each < from + 5);
  const turn = has(CENTURY_TURN - 5) && has(CENTURY_TURN) ? CENTURY_TURN - 20 : CENTURY_TURN;
  const yearOf = (cells: string[]): string => {
    const text = wholeText(cells[year]);
    return /^\d\d?$/.test(text) ? String(fullYear(text, turn)) : text;
  };
  if (second === parts.month) {
    const day = (cells: string[]): string => (third >= 0 ? `-${wholeText(cells[third])}` : '');
    return (cells) => `${yearOf(cells)}-${wholeText(cells[second])}${day(cells)}`;
  }
  if (![parts.day, parts.dayOfYear].includes(second)) return joined([year, second]);
  return (cells) => `${yearOf(cells)}-${wholeText(cells[second]).padStart(3, '0')}`;
}

/** One with a time of day, else one whose header says so, else the one that changes most. */
function finestDate(header: Header): number | undefined {
  const isCompact = (cell: string): boolean => !Number.isNaN(parseDate(cell, 'dmy'));
  const dates = header.columns.filter((column) =>
    header.holds(
      column,
      /^$|dat[aeo]|datum|fecha|time|day|month|^ym|(yy|aa|jj)mm/.test(header.keys[column])
        ? isCompact
        : ROLES.label.test(header.keys[column])
          ? looksLikeDate
          : (cell) => looksLikeDate(cell) || isCompactDate(cell),
    ),
  );
  const merit = (column: number): number => {
    const cells = header.sampleOf(column);
    const hasClock = new Set(cells.map((cell) => /\d\d:\d\d/.exec(cell)?.[0])).size > 1;
    if (OTHER_DATE.test(header.keys[column])) return 0;
    return hasClock ? 3 : ROLES.time.test(header.keys[column]) ? 2 : new Set(cells).size / cells.length;
  };
  // The day on which a sensor was put up has nothing to do with the date of its readings.
  const plain = dates.find((column) => ROLES.time.test(header.keys[column]));
  const most = Math.max(...dates.map((column) => new Set(header.sampleOf(column)).size));
  const isOfReadings = (column: number): boolean =>
    plain === undefined ? 2 * new Set(header.sampleOf(column)).size >= most : areClose(header, column, plain);
  return dates.filter(isOfReadings).toSorted((a, b) => merit(b) - merit(a))[0];
}

function areClose({ body }: Header, a: number, b: number): boolean {
  const isClose = (row: Row): boolean =>
    (['dmy', 'mdy'] as const).some(
      (order) => Math.abs(parseDate(row.cell(a), order) - parseDate(row.cell(b), order)) <= MONTH_DAYS,
    );
  return a === b || [body[body.length >> 1], body[body.length - 1]].every(isClose);
}

function calendarParts({ year, quarter, month, week, day, dayOfYear }: Parts): number[] {
  if (month >= 0 && day >= 0) return [year, month, day];
  return [year, ...[dayOfYear, day, week, month, quarter].filter((column) => column >= 0).slice(0, 1)];
}

/** Times that are no dates: steps, seconds, or months and days without a year. */
function countingColumn(header: Header): number[] {
  const declared = header
    .all(ROLES.time)
    .filter((column) => !holdsReadings(header.sampleOf(column)))
    .filter((column) => header.keys[column] !== 't' || (column <= 1 && (column === 0 || isRowIndex(header, 0))));
  return declared.filter((column, k) => column === declared[0] + k);
}

/** Fractions that go up and down are no times, though their station may be called DAY. */
function holdsReadings(cells: string[]): boolean {
  const values = cells.slice(0, 30).map(Number);
  const falls = values.filter((value, k) => value < values[k - 1]).length;
  return (
    values.length >= 12 &&
    values.some((value) => value % 1) &&
    falls > values.length / 3 &&
    falls < (2 * values.length) / 3
  );
}

function findClock(
  header: Header,
  { hour, minute, hourAndMinute }: Parts,
  date: number[],
): Omit<TimeColumns, 'spare'> | null {
  const clock = header.columns.find((column) => !date.includes(column) && header.holds(column, isClockTime));
  if (clock !== undefined) return { columns: [clock], textOf: (cells) => cells[clock] };
  if (hour >= 0 && !date.includes(hour)) {
    const textOf = (cells: string[]): string =>
      `${wholeText(cells[hour])}:${minute < 0 ? '00' : wholeText(cells[minute]).padStart(2, '0')}`;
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
  const side = header.body.slice(0, 50).map((row) => row.cell(0));
  const isEven = side.length >= 10 && risesEvenly(side);
  const isFree = header.columns[0] === 0 && !header.isMadeUp;
  return isFree && (isRowIndex(header, 0) || isEven) ? { columns: [0], spare: [], textOf: (cells) => cells[0] } : null;
}
