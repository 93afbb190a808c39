import { InputError } from '../inputError';
import { counted, quoted } from '../wording';

export interface Row {
  /** As an editor or a spreadsheet counts it, from 1. */
  line: number;
  cells: string[];
}

/** Trimmed text cells. There is at least one row, and no row is empty. */
export interface Table {
  rows: Row[];
  /** The number, from 1, that each column has in the file. */
  columnNumbers: number[];
  decimalMark: '.' | ',';
  notes: string[];
}

const NUMBER = {
  '.': /^[+−-]?(\d+(\.\d*)?|\.\d+)([ed][+−-]?\d+)?$/i,
  ',': /^[+−-]?(\d+(,\d*)?|,\d+)([ed][+−-]?\d+)?$/i,
};
const MAYBE_THOUSANDS = /^[+−-]?[1-9]\d{0,2},\d{3}$/;
const MISSING = /^(|na|n\/a|#n\/a|nan|null)$/i;

/** With either decimal mark. */
export function looksNumeric(cell: string): boolean {
  return NUMBER['.'].test(cell) || NUMBER[','].test(cell);
}

export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

/** Commas count as decimal marks only where they cannot be separators of thousands. */
export function decimalMarkOf(rows: Row[], hasSemicolons: boolean): Table['decimalMark'] {
  const isDecimalComma = (cell: string): boolean =>
    cell.includes(',') && NUMBER[','].test(cell) && (hasSemicolons || !MAYBE_THOUSANDS.test(cell));
  return rows.some(({ cells }) => cells.some(isDecimalComma)) ? ',' : '.';
}

export function placeOf(table: Table, row: Row, index: number): string {
  return `row ${row.line}, column ${table.columnNumbers[index]}`;
}

export function numberAt(table: Table, row: Row, index: number): number {
  const cell = row.cells[index] ?? '';
  if (NUMBER[table.decimalMark].test(cell)) {
    const plain = Number(cell);
    const value = Number.isNaN(plain) ? Number(cell.replace(',', '.').replaceAll('−', '-').replace(/d/i, 'e')) : plain;
    if (Number.isFinite(value)) return value;
  }
  const mark = table.decimalMark === ',' ? 'comma' : 'point';
  const expected = looksNumeric(cell)
    ? `a finite number with a decimal ${mark}, as in the rest of the file`
    : 'a number';
  const fault = cell === '' ? 'is empty, where a number belongs' : `holds ${quoted(cell)}, which is not ${expected}`;
  throw new InputError(`The cell in ${placeOf(table, row, index)} ${fault}.`);
}

export function checkRowWidths(body: Row[], headerWidth: number): void {
  const odd = body.find(({ cells }) => cells.length !== headerWidth);
  if (!odd) return;
  throw new InputError(`Row ${odd.line} has ${counted(odd.cells.length, 'cell')}, but the header has ${headerWidth}.`);
}

/** Labels must be there and differ, since sites go by label. */
export function checkLabels(labels: string[], placeOfLabel: (index: number) => string): void {
  const seen = new Map<string, number>();
  labels.forEach((label, index) => {
    if (label === '') throw new InputError(`The label in ${placeOfLabel(index)} is empty.`);
    const earlier = seen.get(label);
    if (earlier !== undefined) {
      throw new InputError(
        `The label ${quoted(label)} stands both in ${placeOfLabel(earlier)} and in ${placeOfLabel(index)}.`,
      );
    }
    seen.set(label, index);
  });
}
