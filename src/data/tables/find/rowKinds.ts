// What a single row looks like.
import { namesCalendarPart } from '../calendarParts';
import { isClockTime, looksLikeDate } from '../dates';
import { coordinateColumnsAmong, keyOf, ROLES } from '../headers';
import { isMissing, looksNumeric } from '../numbers';
import type { Row } from '../table';

/** The top of a table is looked for among this many rows. */
export const MAX_ROWS_ABOVE = 200;
/** A header may have thousands of cells, and these tell enough. */
const JUDGED_CELLS = 60;

export const isTime = (cell: string): boolean => looksLikeDate(cell) || isClockTime(cell);
export const isDatum = (cell: string): boolean => looksNumeric(cell) || isTime(cell);

export const countValues = (row: Row): number => row.cells.filter((cell) => !isMissing(cell)).length;
export const hasData = (row: Row): boolean => row.filled.slice(0, JUDGED_CELLS).some(isDatum);

export function startsWithTime(row: Row): boolean {
  const [first = ''] = row.filled;
  return /^\d+$/.test(first) || looksLikeDate(first);
}

export const isTimeName = (key: string): boolean =>
  ROLES.time.test(key) || namesCalendarPart(key) || /^(yy+(mm(dd)?)?|yr)$/.test(key);

/** Whether these headers name a time or a pair of coordinates, as hardly any remark does. */
export function namesKnownColumns(cells: string[]): boolean {
  const keys = cells.slice(0, JUDGED_CELLS).map(keyOf);
  return keys.some(isTimeName) || coordinateColumnsAmong(keys).length > 1;
}
