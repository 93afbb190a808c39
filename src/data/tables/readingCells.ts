// What wide and long readings share.
import { InputError } from '../../common/inputError';
import { quoted } from '../../common/wording';
import { DecisionNeeded } from '../decision';
import type { ReadOptions } from '../options';
import type { Header } from './headers';
import { isMissing, looksNumeric, notANumber, parseNumber } from './numbers';
import { checkRowWidths, placeOf, type Row, type Table } from './table';
import type { TimeColumns } from './timeColumns';

const SUMMARY = /^(total|sum|mean|average|avg|median|min|max|std)\b/i;

/** The rows below the header, without a second header of names or units. */
export function readingRows({ body, names }: Header, notes: string[]): Row[] {
  const isHeading = (row: Row): boolean =>
    !/\d/.test(row.cell(0)) && !row.cells.some((cell) => /^[+−-]?[.,]?\d/.test(cell));
  const rows = body.length > 2 && isHeading(body[0]) && !isHeading(body[1]) ? body.slice(1) : body;
  if (rows !== body) notes.push(`Skipped row ${body[0].line}, which holds no readings.`);
  if (rows.length < 2) throw new InputError('A covariance needs at least two rows of readings.');
  checkRowWidths(rows, names.length);
  return rows;
}

/** Gives the number in a cell, or NaN for a gap. */
export function readingParser(
  table: Table,
  { missing = [] }: ReadOptions,
): (row: Row, column: number, cell: string) => number {
  const words = new Set(missing.map((code) => code.toLowerCase()));
  return (row, column, cell) => {
    const value = parseNumber(cell, table);
    if (!Number.isNaN(value)) return value;
    if (isMissing(cell) || words.has(cell.toLowerCase())) return NaN;
    const fault = notANumber(table, row, column);
    if (looksNumeric(cell)) throw fault;
    const answer = { label: `Take ${quoted(cell)} for a gap`, options: { missing: [...missing, cell] } };
    throw new DecisionNeeded(fault.message, [answer], 'if it marks a gap, list it with --missing');
  };
}

/** A row of totals or means would pass for one more reading. */
export function checkTimes(table: Table, rows: Row[], { columns: [column] }: TimeColumns): void {
  const isTime = (row: Row): boolean => /\d/.test(row.cell(column)) && !SUMMARY.test(row.cell(column));
  const stray = isTime(rows[0]) && rows.find((row) => !isTime(row));
  if (!stray) return;
  throw new InputError(
    `The cell in ${placeOf(table, stray, column)} holds ${quoted(stray.cell(column))}, which is not a time.`,
  );
}

export function hasDateHeader({ keys }: Header, time: TimeColumns): boolean {
  return /^$|date|timestamp|datum|fecha/.test(keys[time.columns[0]]);
}
