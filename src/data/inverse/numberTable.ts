// A rectangle of numbers, in any format that holds a matrix.
import { InputError } from '../../common/inputError';
import { counted, quoted } from '../../common/wording';
import { checkFinite } from '../dataset';
import { namedVariable, placeInArray, type Variable, whichVariable } from '../formats/arrays';
import { checkTableSize } from '../limits';
import type { ReadOptions } from '../options';
import { isLabelHeader, keyOf } from '../tables/headers';
import { areIds, areWords } from '../tables/matrixLabels';
import { isWord, numberAt } from '../tables/numbers';
import { checkLabels, placeOf, type Row, type Table } from '../tables/table';

export interface NumberTable {
  rows: number;
  columns: number;
  /** Row-major and finite. */
  entries: Float64Array;
  rowLabels: string[] | null;
  columnLabels: string[] | null;
  notes: string[];
  /** Where the user finds an entry in the file. */
  placeOf: (row: number, column: number) => string;
}

/** How to find the right array in a file that holds several. */
export interface Wanted {
  fits: (rows: number, columns: number) => boolean;
  usualName: RegExp;
}

export function numberTableOf(opened: Table | Variable[], options: ReadOptions, wanted: Wanted): NumberTable {
  return Array.isArray(opened) ? fromVariable(pick(opened, options, wanted)) : fromTable(opened);
}

export function pick(variables: Variable[], options: ReadOptions, { fits, usualName }: Wanted): Variable {
  const named = namedVariable(variables, options.variable);
  const fitting = variables.filter(({ shape: [rows, columns = 1, more] }) => !more && fits(rows, columns));
  const usual = variables.filter(({ name }) => usualName.test(name));
  const only = named ?? [variables, usual, fitting].find(({ length }) => length === 1)?.[0];
  if (!only) throw whichVariable(fitting.length > 0 ? fitting : variables, 'arrays');
  return only;
}

export function fromVariable({ name, shape, load }: Variable): NumberTable {
  const [rows, columns = 1] = shape;
  const subject = name ? `The variable ${quoted(name)}` : 'The array';
  if (shape.length > 2 || ![rows, columns].every((length) => Number.isInteger(length) && length > 0))
    throw new InputError(`${subject} is ${shape.join(' × ') || 'a single number'}, where rows and columns belong.`);
  checkTableSize(rows, columns);
  const { entries } = load();
  checkFinite(entries, columns, placeInArray);
  const notes = name ? [`Read the variable ${quoted(name)}.`] : [];
  return { rows, columns, entries, rowLabels: null, columnLabels: null, notes, placeOf: placeInArray };
}

/** As pandas numbers its rows and columns. Such numbers are no labels, since ours count from 1. */
export function countsFromZero(cells: string[]): boolean {
  return cells.every((cell, i) => cell === String(i));
}

/** Matched against `keyOf`. */
export function headsLabels(key: string): boolean {
  return (
    isLabelHeader(key) ||
    /^(place|point|location|receiver|detector)(id|name|no|nr)?$|^(name|index|row|unnamed\d*)$/.test(key)
  );
}

/** In doubt a cell counts as a number, so that a slip is reported as one. */
function findLabels([top, ...others]: Row[]): { hasHeader: boolean; hasSide: boolean } {
  if (others.length === 0) return { hasHeader: false, hasSide: top.width > 1 && isWord(top.cell(0)) };
  const [corner, ...header] = top.cells;
  const side = others.map((row) => row.cell(0));
  // R's write.table has no header over its row names.
  const lacksCorner = areWords(top.cells) && others.every(({ width }) => width === top.width + 1);
  const isCorner = corner === '' ? areWords(header) || areIds(header) : headsLabels(keyOf(corner));
  const hasFractions = others.some((row) => /[.,e]/i.test(row.cells.slice(1).join('')));
  const areNumberedRows = areWords(top.cells) && others.length > 2 && areIds(side) && hasFractions;
  if (lacksCorner || (header.length > 0 && (isCorner || areNumberedRows))) return { hasHeader: true, hasSide: true };
  const hasSide = header.length > 0 && areWords(side);
  const cells = hasSide ? header : top.cells;
  const isNumbered = countsFromZero(cells) && (hasFractions || /[.,e]/i.test(hasSide ? '' : side.join('')));
  return { hasHeader: areWords(cells) || isNumbered, hasSide };
}

function fromTable(table: Table): NumberTable {
  const { hasHeader, hasSide } = findLabels(table.rows);
  const hasTotal = hasSide && table.rows.length > 2 && /^(total|sum)$/i.test(table.rows[table.rows.length - 1].cell(0));
  const [body, skip] = [table.rows.slice(Number(hasHeader), hasTotal ? -1 : undefined), Number(hasSide)];
  const widths = body.map(({ width }) => width - skip);
  const [rows, columns] = [body.length, widths.toSorted((a, b) => a - b)[widths.length >> 1]];
  const odd = widths.findIndex((width) => width !== columns);
  if (odd >= 0)
    throw new InputError(`Row ${body[odd].line} has ${counted(widths[odd], 'value')} where others have ${columns}.`);
  checkTableSize(rows, columns);
  const entries = new Float64Array(rows * columns);
  body.forEach((row, i) => {
    const { cells } = row;
    for (let j = 0; j < columns; j++) entries[i * columns + j] = numberAt(table, row, skip + j, cells[skip + j]);
  });

  const side = body.map((row) => row.cell(0));
  const rowLabels = hasSide && !countsFromZero(side) ? side : null;
  if (rowLabels) checkLabels(rowLabels, (i) => placeOf(table, body[i], 0));
  const header = table.rows[0].cells.slice(-columns);
  const isNumbered = hasHeader && countsFromZero(header);
  const notes = hasTotal ? ['Left out the last row, which holds totals.'] : [];
  if (hasHeader && !hasSide && (isNumbered || columns === 1))
    notes.push(`Row ${table.rows[0].line}, which starts with ${quoted(header[0])}, was taken for a header.`);
  if (rowLabels && areIds(rowLabels)) notes.push('The whole numbers in the first column were taken for labels.');
  return {
    rows,
    columns,
    entries,
    rowLabels,
    columnLabels: hasHeader && !isNumbered && header.length === columns ? header : null,
    notes: [...table.notes, ...notes],
    placeOf: (i, j) => placeOf(table, body[i], skip + j),
  };
}
