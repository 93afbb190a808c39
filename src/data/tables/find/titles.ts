// Where a table starts below its titles.
import { looksLikeDate } from '../dates';
import { keyOf } from '../headers';
import { isMissing, isWord, looksNumeric } from '../numbers';
import type { Row } from '../table';
import { countValues, hasData, isTimeName, MAX_ROWS_ABOVE, namesKnownColumns, startsWithTime } from './rowKinds';

/** The index of the table's first row. */
export function findTop(rows: Row[]): number {
  const titles = countTitles(rows);
  return Math.max(titles + Number(isGroupHeading(rows.slice(titles, titles + 3))), findNamedHeader(rows));
}

/** Leading rows of words that are much shorter than the table, unless they are the tip of a triangle. */
function countTitles(rows: Row[]): number {
  const { width } = rows[rows.length >> 1];
  const last = rows.length - 1;
  // A sheet may leave its first columns empty.
  const margin = Math.min(...rows.slice(0, MAX_ROWS_ABOVE).map(({ cells }) => cells.findIndex(Boolean)));
  const isTip = (row: Row, index: number): boolean =>
    countValues(row) <= 2 &&
    row.cells.slice(margin + 1).every((cell) => isMissing(cell) || looksNumeric(cell)) &&
    [index + 1, last].every(
      (other) => other <= last && countValues(rows[other]) === countValues(row) + other - index,
    ) &&
    !looksNumeric(rows[last].cell(margin)) &&
    looksNumeric(rows[index + 1].cell(margin + 1));
  const isReadings = (row: Row, index: number): boolean =>
    row.width === width && [row, rows.at(index + 1)].every((each) => looksLikeDate(each?.cell(margin) ?? ''));
  const isTitle = (row: Row, index: number): boolean =>
    width > 1 &&
    row.cell(margin) !== '' &&
    !looksNumeric(row.cell(margin)) &&
    countValues(row) <= Math.max(1, (width - 1) / 2) &&
    !isTip(row, index) &&
    !isReadings(row, index);
  return Math.max(
    0,
    rows.slice(0, MAX_ROWS_ABOVE).findIndex((row, index) => !isTitle(row, index)),
  );
}

/** Words that span several columns of the true header, as in a pivot table. */
function isGroupHeading(rows: Row[]): boolean {
  if (rows.length < 3 || rows[0].width !== rows[1].width) return false;
  const [above, header, below] = rows.map(({ cells }) => cells);
  const spans = !above.some(looksNumeric) && (above.includes('', 1) || new Set(above).size < above.length);
  const namesIndex = below.slice(1).every((cell) => cell === '');
  return (
    spans &&
    isWord(header[0]) &&
    !/\d/.test(header[0]) &&
    header.slice(1).every((cell) => isWord(cell) || (namesIndex && cell !== ''))
  );
}

/**
 * Above a narrow table, or one between spaces, a title is as wide as a row. So this takes the first row that names known
 * columns and has data below it, if what stands above it is no table. 0 if there is none.
 */
function findNamedHeader(rows: Row[]): number {
  const top = rows.slice(0, MAX_ROWS_ABOVE);
  const { width } = rows[rows.length >> 1];
  const isFull = (row: Row): boolean => row.width === width && countValues(row) === width;
  const isData = (row: Row): boolean =>
    row.width >= width - 1 &&
    countValues(row) > 1 &&
    /\d/.test(row.cell(0) + row.cell(1) + row.cell(2)) &&
    hasData(row);
  // Rows of units may come first, but then the data must go on for a while.
  const startsData = (index: number): boolean => {
    const next = rows.slice(index + 1, index + 10);
    const start = next.slice(0, 5).findIndex(hasData);
    return (
      start >= 0 &&
      !next.slice(0, start).some((row) => isTimeName(keyOf(row.filled[0]))) &&
      next.slice(start, start + 3).every((row) => isData(row) || row.cell(0) === rows[index].cell(0))
    );
  };
  const index = top.findIndex(
    (row, i) =>
      Math.abs(row.width - width) <= 1 &&
      countValues(row) >= Math.max(2, row.width / 2) &&
      namesKnownColumns(row.cells) &&
      !row.cells.some((cell) => cell.endsWith(':')) &&
      (!hasData(row) || (isTimeName(keyOf(row.filled[0])) && startsWithTime(rows.at(i + 1) ?? row))) &&
      startsData(i),
  );
  if (index <= 0) return 0;
  const above = top.slice(0, index);
  const time = rows[rows.length >> 1].cells.findIndex(looksLikeDate);
  const hasTable =
    above.filter((row) => isFull(row) && (/^\d/.test(row.cell(0)) || looksLikeDate(row.cell(time)))).length > 1;
  const hasHeader = width > 2 && isFull(above[index - 1]) && !hasData(above[index - 1]) && !hasData(rows[index + 1]);
  return hasTable || hasHeader ? 0 : index;
}
