// Reads a table again at fixed widths, where splitting it at spaces has left its rows uneven.
import { InputError } from '../../common/inputError';
import type { ReadOptions } from '../options';
import { decimalMarksOf } from '../tables/find/decimalMarks';
import { hasData } from '../tables/find/rowKinds';
import { Row, type Table } from '../tables/table';
import { findTriangle } from '../tables/triangle';
import { findFixedWidths } from './fixedWidth';

/** Null if the table is sound as it is, or is not lined up. */
export function asFixedWidths(table: Table, text: string, options: ReadOptions): Table | null {
  const [first, ...others] = table.rows;
  const isAsked = options.delimiter === 'fixed';
  // R's write.table has no header over its row names, and a date with its clock has one header.
  const isEven = others.every(({ width }) => width === others[0].width && [0, 1].includes(width - first.width));
  if (!isAsked && (isEven || findTriangle(table, options))) return null;

  const lines = text.split('\n');
  const lineOf = ({ line }: Row): string => lines[line - 1].trimEnd();
  const hasHeader = options.firstRow
    ? options.firstRow === 'header'
    : !hasData(first) || /^\D*$/.test(first.cell(0)) !== /^\D*$/.test(others.at(0)?.cell(0) ?? '');
  const body = table.rows.slice(Number(hasHeader));
  // Single spaces between short cells can line up by chance.
  const isPadded = isAsked || body.some((row) => lineOf(row).includes('  '));
  const header = hasHeader ? lineOf(first).replace(/^[#%]+/, (signs) => ' '.repeat(signs.length)) : null;
  const widths = isPadded && body.length > 1 ? findFixedWidths(header, body.map(lineOf)) : null;
  if (!widths) {
    if (isAsked)
      throw new InputError(`The rows from ${first.line} on are not lined up in columns, so they have no fixed widths.`);
    return null;
  }

  const rows = body.map((row) => new Row(row.line, widths.cut(lineOf(row))));
  if (widths.names) rows.unshift(new Row(first.line, widths.names));
  const columnNumbers = rows[0].cells.map((_, column) => column + 1);
  return {
    ...table,
    columnStyles: undefined,
    ...decimalMarksOf(rows, false, options),
    rows,
    columnNumbers,
    stack: undefined,
  };
}
