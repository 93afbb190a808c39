// What all layouts of readings share.
import { InputError } from '../../common/inputError';
import { quoted } from '../../common/wording';
import { SUMMARY } from './find/footers';
import type { Header } from './headers';
import { checkRowWidths, placeOf, type Row, type Table } from './table';
import type { TimeColumns } from './timeColumns';

/** The rows below the header, without a second header of names or units. */
export function readingRows({ body, names, subheaders }: Header, notes: string[]): Row[] {
  notes.push(...subheaders.map(({ line }) => `Skipped row ${line}, which holds no readings.`));
  const rows = subheaders.length > 0 ? body.slice(subheaders.length) : body;
  if (rows.length === 0) throw new InputError('The table has a header, and no rows of readings.');
  checkRowWidths(rows, names.length);
  return rows;
}

/** A row of totals or means would pass for one more reading. */
export function checkTimes(table: Table, rows: Row[], { columns: [column] }: TimeColumns): void {
  const isTime = (cell: string): boolean => /\d/.test(cell) && !SUMMARY.test(cell);
  const stray = isTime(rows[0].cell(column)) && rows.find((row) => !isTime(row.cell(column)));
  if (!stray) return;
  throw new InputError(
    `The cell in ${placeOf(table, stray, column)} holds ${quoted(stray.cell(column))}, which is not a time.`,
  );
}

export function hasDateHeader({ keys }: Header, time: TimeColumns): boolean {
  return /^$|date|timestamp|datum|fecha/.test(keys[time.columns[0]]);
}
