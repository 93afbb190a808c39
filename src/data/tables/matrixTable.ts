import { InputError } from '../../common/inputError';
import { counted, quoted } from '../../common/wording';
import { checkSiteCount } from '../limits';
import type { RawMatrix } from '../rawMatrix';
import { findLabels } from './matrixLabels';
import { notSquare } from './notSquare';
import { looksNumeric, numberAt } from './numbers';
import { checkLabels, placeOf, type Row, type Table } from './table';

/** A square table of numbers, with labels above it, beside it, both or neither. */
export function matrixFromTable(table: Table): RawMatrix {
  const { hasHeader, hasRowLabels } = findLabels(table.rows);
  const skip = Number(hasRowLabels);
  const body = table.rows.slice(Number(hasHeader));
  const n = checkShape(body, skip);
  const notes = [...table.notes];

  const rowLabels = hasRowLabels ? body.map((row) => row.cell(0)) : null;
  const columnLabels = hasHeader ? headerLabels(table, n) : null;
  if (rowLabels && !columnLabels) checkLabels(rowLabels, (i) => placeOf(table, body[i], 0));
  const labels = columnLabels ?? rowLabels;
  if (labels?.every(looksNumeric))
    notes.push(`The numbers in the first ${hasHeader ? 'row' : 'column'} were taken for labels.`);
  const rows = rowLabels && columnLabels ? alignRows(body, columnLabels, notes) : body;

  const entries = new Float64Array(n * n);
  rows.forEach((row, i) => {
    const { cells } = row;
    for (let j = 0; j < n; j++) entries[i * n + j] = numberAt(table, row, skip + j, cells[skip + j]);
  });
  return {
    entries,
    order: n,
    labels,
    notes,
    placeOf: (i, j) => placeOf(table, rows[i], skip + j),
  };
}

/** Returns the order of the matrix. */
function checkShape(body: Row[], skip: number): number {
  const widths = body.map((row) => row.width - skip);
  const width = widths.includes(body.length) ? body.length : widths[widths.length >> 1];
  checkSiteCount(Math.min(width, body.length));
  const odd = widths.findIndex((each) => each !== width);
  if (odd >= 0) {
    const [found, line] = [counted(widths[odd], 'value'), body[odd].line];
    throw new InputError(
      `The matrix is not square: it has ${counted(body.length, 'row')}, and row ${line} has ${found} where others have ${width}.`,
    );
  }
  if (width !== body.length) {
    const fault = `The matrix is not square: it has ${counted(body.length, 'row')} and ${counted(width, 'column')} of values.`;
    throw notSquare(
      fault,
      body.length,
      width,
      body.slice(0, 20).map(({ cells }) => cells),
    );
  }
  return width;
}

export function headerLabels(table: Table, n: number): string[] {
  const header = table.rows[0];
  const corner = header.width - n;
  if (corner !== 0 && corner !== 1) {
    throw new InputError(
      `Row ${header.line} has ${counted(header.width, 'label')} for ${counted(n, 'column')} of values.`,
    );
  }
  const labels = header.cells.slice(corner);
  checkLabels(labels, (j) => placeOf(table, header, corner + j));
  return labels;
}

/** Puts the rows in the order of the columns when both carry the same labels. */
function alignRows(body: Row[], labels: string[], notes: string[]): Row[] {
  const stray = body.findIndex((row, i) => row.cell(0) !== labels[i]);
  if (stray < 0) return body;
  const byLabel = new Map(body.map((row) => [row.cell(0), row]));
  const aligned = labels.flatMap((label) => byLabel.get(label) ?? []);
  if (aligned.length === body.length) {
    notes.push('The rows were in another order than the columns, and were matched to them by label.');
    return aligned;
  }
  const [rowLabel, columnLabel] = [quoted(body[stray].cell(0)), quoted(labels[stray])];
  notes.push(`Row and column labels differ (${rowLabel} and ${columnLabel}), so the columns' labels are used.`);
  return body;
}
