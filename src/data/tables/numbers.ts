import { InputError } from '../../common/inputError';
import { quoted } from '../../common/wording';
import { DecisionNeeded } from '../decision';
import { type NumberStyle, placeOf, type Row, styleOf, type Table } from './table';

export const PLAIN = {
  '.': /^[+−-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+−-]?\d+)?$/i,
  ',': /^[+−-]?(?:\d+(?:,\d*)?|,\d+)(?:[ed][+−-]?\d+)?$/i,
};
export const GROUPED = {
  '.': /^[+−-]?[1-9]\d{0,2}(?:[,'’\s]\d{3})+(?:\.\d+)?$/,
  ',': /^[+−-]?[1-9]\d{0,2}(?:[.'’\s]\d{3})+(?:,\d+)?$/,
};
/** A thousand and more, or one and a bit. */
export const TWO_WAYS = /^[+−-]?[1-9]\d{0,2}[.,]\d{3}$/;
const MISSING = /^(|n\/?a|#n\/a|n\.a\.|<na>|[+-]?nan|null|none|missing|no ?data|[-–—.?]|-{2,}|\*{3,})$/i;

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
  const value = parseNumber(cell, styleOf(table, index));
  if (Number.isNaN(value)) throw notANumber(table, row, index);
  return value;
}

export function notANumber(table: Table, row: Row, index: number, cell: string = row.cell(index)): InputError {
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
  const mark = styleOf(table, index).decimalMark === ',' ? 'comma' : 'point';
  const expected = looksNumeric(cell)
    ? `a finite number with a decimal ${mark}, as in the rest of the file`
    : 'a number';
  return new InputError(`${subject} holds ${quoted(cell)}, which is not ${expected}.`);
}
