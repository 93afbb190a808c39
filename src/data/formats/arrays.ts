// Files that hold named arrays of numbers, and the choice among them.
import { InputError } from '../../common/inputError';
import { quoted, quotedList } from '../../common/wording';
import { DecisionNeeded } from '../decision';
import { checkSiteCount, checkStationCount, checkTableSize } from '../limits';
import type { ReadOptions } from '../options';
import { notSquare } from '../tables/notSquare';
import type { Ranges } from './slab';

export interface NumberArray {
  rows: number;
  columns: number;
  /** Row-major. */
  entries: Float64Array;
  /** Of the columns. */
  labels: string[] | null;
  notes?: string[];
}

/** An array whose numbers have not been read yet. */
export interface Variable {
  /** Empty in a format that holds one array only. */
  name: string;
  shape: number[];
  /** Called only for a shape of one or two dimensions within the limits. */
  load: () => Pick<NumberArray, 'entries' | 'labels' | 'notes'>;
  /** A part of an array with any number of dimensions, row-major. */
  slab?: (ranges: Ranges) => Float64Array;
}

export const placeInArray = (row: number, column: number): string => `row ${row + 1}, column ${column + 1}`;

const isTable = ({ shape }: Variable): boolean =>
  shape.length === 2 && shape.every((length) => Number.isInteger(length) && length > 0);
const isSquare = (variable: Variable): boolean => isTable(variable) && variable.shape[0] === variable.shape[1];

const holdsReadings = (layout: ReadOptions['layout']): boolean => layout === 'wide' || layout === 'across';

export function loadVariable(variable: Variable, { layout }: ReadOptions): NumberArray {
  const { name, shape } = variable;
  const subject = name ? `the variable ${quoted(name)}` : 'the array';
  const fault = `The matrix is not square: ${subject} is ${shape.join(' × ') || 'a single number'}.`;
  if (!isTable(variable)) throw new InputError(fault);
  const [rows, columns] = shape;
  if (holdsReadings(layout)) checkStationCount(layout === 'wide' ? columns : rows);
  else checkSiteCount(Math.min(rows, columns));
  checkTableSize(rows, columns);
  if (rows !== columns && !holdsReadings(layout)) throw notSquare(fault, rows, columns);
  return { rows, columns, ...variable.load() };
}

/** The variable that was asked for, or else the only one that fits. */
export function chooseVariable(variables: Variable[], { variable: wanted, layout }: ReadOptions): Variable {
  const named = namedVariable(variables, wanted);
  if (named) return named;
  const tables = variables.filter((variable) => isTable(variable) && Math.min(...variable.shape) > 1);
  const squares = holdsReadings(layout) ? [] : tables.filter(isSquare);
  const fitting = [squares, tables, variables].find(({ length }) => length > 0) ?? [];
  if (fitting.length === 1) return fitting[0];
  if (tables.length === 0)
    throw new InputError(`The matrix is not square in any of the file's variables: ${namesOf(variables)}.`);
  throw whichVariable(fitting, squares.length > 0 ? 'square matrices' : 'arrays');
}

const namesOf = (variables: Variable[]): string => quotedList(variables.map(({ name }) => name));

/** Null if none was asked for, or if the format has no names. */
export function namedVariable(variables: Variable[], wanted: string | undefined): Variable | null {
  if (variables.length === 0) throw new InputError('The file holds no array of numbers outside structs and cells.');
  if (wanted === undefined || variables[0].name === '') return null;
  const named = variables.find(({ name }) => name === wanted);
  if (!named) throw new InputError(`The file has no numeric variable ${quoted(wanted)}, only ${namesOf(variables)}.`);
  return named;
}

export function whichVariable(fitting: Variable[], kind: string): DecisionNeeded {
  return new DecisionNeeded(
    `The file holds several ${kind}: ${namesOf(fitting)}.`,
    fitting.map(({ name, shape }) => ({ label: `Use ${name} (${shape.join(' × ')})`, options: { variable: name } })),
    'name one with --variable',
  );
}
