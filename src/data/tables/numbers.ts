import { InputError } from '../../common/inputError';
import { quoted } from '../../common/wording';
import { DecisionNeeded } from '../decision';
import type { ReadOptions } from '../options';
import { type NumberStyle, placeOf, type Row, type Table } from './table';

const PLAIN = {
  '.': /^[+−-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+−-]?\d+)?$/i,
  ',': /^[+−-]?(?:\d+(?:,\d*)?|,\d+)(?:[ed][+−-]?\d+)?$/i,
};
const GROUPED = {
  '.': /^[+−-]?[1-9]\d{0,2}(?:[,'’\s]\d{3})+(?:\.\d+)?$/,
  ',': /^[+−-]?[1-9]\d{0,2}(?:[.'’\s]\d{3})+(?:,\d+)?$/,
};
/** A thousand and more, or one and a bit. */
const TWO_WAYS = /^[+−-]?[1-9]\d{0,2}[.,]\d{3}$/;
const MISSING = /^(|n\/?a|#n\/a|n\.a\.|<na>|[+-]?nan|null|none|missing|[-–—.?]|--)$/i;

/** With either decimal mark. */
export function looksNumeric(cell: string): boolean {
  return PLAIN['.'].test(cell) || PLAIN[','].test(cell) || GROUPED['.'].test(cell) || GROUPED[','].test(cell);
}

export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

export function isWord(cell: string): boolean {
  return !looksNumeric(cell) && !isMissing(cell);
}

export function isId(cell: string): boolean {
  return /^\d+$/.test(cell) || isWord(cell);
}

/** Commas count as decimal marks only where they cannot be separators of thousands. */
export function numberStyleOf(rows: Row[], hasSemicolons: boolean, { decimal }: ReadOptions): NumberStyle {
  if (decimal) return { decimalMark: decimal === 'comma' ? ',' : '.', hasGroups: true };
  let decimalMark: NumberStyle['decimalMark'] = '.';
  for (const row of rows) {
    if (!row.contains(',')) continue;
    for (const cell of row.cells) {
      if (!cell.includes(',')) continue;
      const isClear = !TWO_WAYS.test(cell);
      if (isClear && GROUPED['.'].test(cell)) return { decimalMark: '.', hasGroups: true };
      if (!PLAIN[','].test(cell)) {
        if (GROUPED[','].test(cell)) return { decimalMark: ',', hasGroups: cell.includes('.') };
      } else if (isClear || hasSemicolons) decimalMark = ',';
    }
  }
  // Under the other mark, each such cell is asked about.
  if (hasSemicolons && mayAllBeThousands(rows, decimalMark)) decimalMark = decimalMark === ',' ? '.' : ',';
  return { decimalMark, hasGroups: false };
}

/** As 1.165 and 1.260 beside 989. The header and the first column may hold ids and dates. */
function mayAllBeThousands(rows: Row[], mark: NumberStyle['decimalMark']): boolean {
  let [hasMarked, hasHundreds] = [false, false];
  for (const row of rows.slice(1)) {
    for (const cell of row.cells.slice(1)) {
      if (/^[1-9]\d\d$/.test(cell)) hasHundreds = true;
      else if (TWO_WAYS.test(cell) && cell.includes(mark)) hasMarked = true;
      else if (/[.,]/.test(cell) && looksNumeric(cell)) return false;
    }
  }
  return hasMarked && hasHundreds;
}

/** NaN unless the cell is a finite number in this style. */
export function parseNumber(cell: string, { decimalMark, hasGroups }: NumberStyle): number {
  let value = NaN;
  if (PLAIN[decimalMark].test(cell)) {
    value = Number(decimalMark === ',' ? cell.replace(',', '.') : cell);
    if (Number.isNaN(value)) value = Number(cell.replace(',', '.').replaceAll('−', '-').replace(/d/i, 'e'));
  } else if (GROUPED[decimalMark].test(cell) && (hasGroups || !TWO_WAYS.test(cell))) {
    const [whole, fraction = ''] = cell.split(decimalMark);
    value = Number(`${whole.replace('−', '-').replace(/[^\d-]/g, '')}.${fraction}`);
  }
  return Number.isFinite(value) ? value : NaN;
}

export function numberAt(table: Table, row: Row, index: number, cell: string = row.cell(index)): number {
  const value = parseNumber(cell, table);
  if (Number.isNaN(value)) throw notANumber(table, row, index);
  return value;
}

export function notANumber(table: Table, row: Row, index: number): InputError {
  const cell = row.cell(index);
  const subject = `The cell in ${placeOf(table, row, index)}`;
  if (cell === '') return new InputError(`${subject} is empty, where a number belongs.`);
  if (TWO_WAYS.test(cell)) {
    const [asPoint, asComma] = (['.', ','] as const).map((decimalMark) =>
      parseNumber(cell, { decimalMark, hasGroups: true }),
    );
    return new DecisionNeeded(
      `${subject} holds ${quoted(cell)}, which is ${asPoint} with a decimal point and ${asComma} with a decimal comma.`,
      [
        { label: `It is ${asPoint}`, options: { decimal: 'point' } },
        { label: `It is ${asComma}`, options: { decimal: 'comma' } },
      ],
      'pass --decimal point or --decimal comma',
    );
  }
  const mark = table.decimalMark === ',' ? 'comma' : 'point';
  const expected = looksNumeric(cell)
    ? `a finite number with a decimal ${mark}, as in the rest of the file`
    : 'a number';
  return new InputError(`${subject} holds ${quoted(cell)}, which is not ${expected}.`);
}
