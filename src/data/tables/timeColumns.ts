// Which columns of a table say when a reading was taken.
import type { ReadOptions } from '../options';
import { isClockTime, looksLikeDate } from './dates';
import { type Header, ROLES } from './headers';

export interface TimeColumns {
  columns: number[];
  /** Of a row's cells. */
  textOf: (cells: string[]) => string;
}

const SAMPLE_ROWS = 9;

/** Null if no column does. A time may be spread over a date and a clock, or over year, month, day and hour. */
export function findTimeColumns(header: Header, { timeColumn }: ReadOptions): TimeColumns | null {
  const sample = header.body.slice(0, SAMPLE_ROWS).map(({ cells }) => cells);
  const holding = (test: (cell: string) => boolean): number[] =>
    header.columns.filter((column) => 2 * sample.filter((cells) => test(cells[column] ?? '')).length > sample.length);
  const [year, month, day, hour, minute] = [
    /^(year|yr)$/,
    /^(month|mo)$/,
    /^(day|dy|doy|week)$/,
    /^(hour|hr)$/,
    /^minute$/,
  ].map((role) => header.find(role));
  const dates = holding(looksLikeDate);
  const declared = header.all(ROLES.time).filter((column) => column === 0 || header.keys[column] !== 't');

  let date = [dates.find((column) => declared.includes(column)) ?? dates[0] ?? -1];
  if (timeColumn !== undefined) date = [header.named(timeColumn)];
  const isSplit = year >= 0 && (timeColumn === undefined ? date[0] < 0 : date[0] === year);
  if (isSplit) date = [year, month, day].filter((column) => column >= 0);
  else if (date[0] < 0) date = declared.slice(0, 1);
  if (date.length === 0) return null;

  const clock = holding(isClockTime).find((column) => !date.includes(column));
  const ofDay = (clock === undefined ? [hour, minute] : [clock]).filter(
    (column) => column >= 0 && !date.includes(column),
  );
  const textOf = (cells: string[]): string => {
    const days = date.map((column) => cells[column]).join(month >= 0 ? '-' : ' ');
    if (ofDay.length === 0) return days;
    return `${days} ${clock === undefined ? `${cells[hour] ?? 0}:${(cells[minute] ?? '').padStart(2, '0')}` : cells[clock]}`;
  };
  return { columns: [...date, ...ofDay], textOf };
}

/** Whether a column counts the rows, as the index of R and pandas does. */
export function isRowIndex({ body, keys }: Header, column: number): boolean {
  if (!ROLES.index.test(keys[column]) || body.length === 0) return false;
  if (keys[column] === '' || keys[column].startsWith('unnamed')) return true;
  const first = Number(body[0].cell(column));
  return first <= 1 && body.every((row, i) => row.cell(column) === String(first + i));
}
