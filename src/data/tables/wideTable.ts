// Readings with a row for each time and a column for each station.
import { InputError } from '../../common/inputError';
import { quotedList } from '../../common/wording';
import { checkSiteCount } from '../limits';
import type { ReadOptions } from '../options';
import { looksLikeDate } from './dates';
import { type Header, ROLES } from './headers';
import { areIds } from './matrixLabels';
import { isMissing, isWord, looksNumeric } from './numbers';
import type { RawReadings } from './rawReadings';
import { checkTimes, hasDateHeader, readingParser, readingRows } from './readingCells';
import { checkLabels, placeOf, Row, type Table } from './table';
import { isRowIndex, type TimeColumns } from './timeColumns';

/** Gives a table that starts with its readings a header of numbers. Null if it has a header. */
export function withNumberedHeader(table: Table): Table | null {
  const { cells } = table.rows[0];
  const skip = Number(looksLikeDate(cells[0]));
  const rest = cells.slice(skip);
  const below = table.rows.slice(1, 10);
  const largest = Math.max(
    ...below.flatMap((row) => row.cells.slice(0, 100).map((cell) => Math.abs(Number(cell)) || 0)),
  );
  const standsOut =
    below.some((row) => row.contains(table.decimalMark)) ||
    rest.every((cell, i) => Number(cell) === Number(rest[0]) + i && rest.length > 2) ||
    rest.every((cell) => Number(cell) > 2 * largest);
  if (rest.some(isWord) || (!skip && (cells[0] === '' || (areIds(rest) && standsOut)))) return null;
  const header = new Row(0, [...(skip ? ['date'] : []), ...rest.map((_, i) => String(i + 1))]);
  const note = `Row ${table.rows[0].line} was taken for readings, so the stations have no labels.`;
  return { ...table, rows: [header, ...table.rows], notes: [...table.notes, note] };
}

export function wideReadings(header: Header, time: TimeColumns | null, options: ReadOptions): RawReadings {
  const { table, names } = header;
  const notes = [...table.notes];
  const rows = readingRows(header, notes);
  if (time) checkTimes(table, rows, time);
  const stations = stationColumns(header, rows, time, notes);
  const labels = stations.map((column) => names[column]);
  checkSiteCount(labels.length);
  checkLabels(labels, (j) => placeOf(table, table.rows[0], stations[j]));

  const parse = readingParser(table, options);
  const columns = stations.map(() => new Float64Array(rows.length));
  const times = rows.map((row, t) => {
    const { cells } = row;
    for (let j = 0; j < stations.length; j++) columns[j][t] = parse(row, stations[j], cells[stations[j]]);
    return time ? time.textOf(cells) : String(t + 1);
  });
  if (time && (time.columns.length > 1 || !ROLES.time.test(header.keys[time.columns[0]])) && header.line > 0)
    notes.push(`Took the time from ${quotedList(time.columns.map((column) => header.nameOf(column)))}.`);
  if (!time) notes.push('No column gives the time, so each row was taken for one time, in order.');
  return {
    labels,
    hasLabels: header.line > 0 || labels[0] !== '1',
    sites: null,
    notes,
    columns,
    stationOfRow: null,
    times,
    timeOfRow: Int32Array.from(rows.keys()),
    isDateHeader: time !== null && hasDateHeader(header, time),
  };
}

function stationColumns(header: Header, rows: Row[], time: TimeColumns | null, notes: string[]): number[] {
  const others = header.columns.filter((column) => !time?.columns.includes(column));
  // Only columns that have shown no number yet need a look at the next row.
  let unproven = others;
  const withWords = new Set<number>();
  for (let t = 0; t < rows.length && unproven.length > 0; t++) {
    const { cells } = rows[t];
    unproven = unproven.filter((column) => !looksNumeric(cells[column]));
    for (const column of unproven) if (!isMissing(cells[column])) withWords.add(column);
  }
  const skipped = new Set(unproven.filter((column) => withWords.has(column)));
  // An index stands before the time. Further right, a station could be called "x" or "n".
  const isIndex = (column: number): boolean => column <= (time?.columns[0] ?? 0) && isRowIndex(header, column);
  for (const column of others)
    if (time?.spare.includes(column) || isIndex(column) || header.keys[column].startsWith('unnamed'))
      skipped.add(column);
  if (skipped.size > 0)
    notes.push(
      `Skipped columns that hold no readings: ${quotedList([...skipped].map((column) => header.nameOf(column)))}.`,
    );
  const stations = others.filter((column) => !skipped.has(column));
  if (stations.length === 0) throw new InputError(`No column below row ${header.line} holds readings.`);
  return stations;
}
