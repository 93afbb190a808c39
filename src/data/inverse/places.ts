// The table of the places where a sensor may stand.
import { InputError } from '../../common/inputError';
import { counted, quotedList } from '../../common/wording';
import type { Variable } from '../formats/arrays';
import type { ReadOptions } from '../options';
import { AXES, Header, ROLES } from '../tables/headers';
import { areWords } from '../tables/matrixLabels';
import { numberAt } from '../tables/numbers';
import { checkLabels, checkRowWidths, placeOf, type Table } from '../tables/table';
import { countsFromZero, fromVariable, headsLabels, numberTableOf } from './numberTable';

export interface Places {
  labels: string[] | null;
  /** An array for each of one to three axes. */
  coordinates: Float64Array[];
  /** Whether the header calls the first two longitude and latitude. */
  isDegrees: boolean;
  noise: Float64Array | null;
  statuses: string[];
  notes: string[];
}

const NOISE = /^(?!.*var)(.*noise|uncertaint|(error|sigma|sd|std|stdev|stddev|standarddeviation)(sd|std|level)?$)/;
const VARIANCE = /^(noise|error)?var(iance)?$/;
const HEIGHT = /^z(k?m|coord)?$/;

export function placesOf(opened: Table | Variable[], options: ReadOptions): Places {
  if (!Array.isArray(opened) && areWords(opened.rows[0].cells.filter(Boolean)))
    return fromHeader(new Header(opened, {}));
  const separate = Array.isArray(opened) && options.variable === undefined ? separateAxes(opened) : null;
  if (separate) return { labels: null, coordinates: separate, isDegrees: false, noise: null, statuses: [], notes: [] };
  const wanted = {
    fits: (_: number, columns: number) => columns <= 3,
    usualName: /^(xy?z?|coord.*|sites|points|places)$/i,
  };
  const { rows, columns, entries, rowLabels, notes } = numberTableOf(opened, options, wanted);
  // MATLAB's vectors lie in a row.
  const [count, axes] = rows === 1 && columns > 3 ? [columns, 1] : [rows, columns];
  if (axes > 3)
    throw new InputError(
      `Coordinates need a row for each place and one to three columns, but there are ${counted(columns, 'column')} without a header.`,
    );
  const axisOf = (axis: number): Float64Array =>
    Float64Array.from({ length: count }, (_, i) => entries[i * axes + axis]);
  const labels = count === rows ? rowLabels : null;
  return {
    labels,
    coordinates: [0, 1, 2].slice(0, axes).map(axisOf),
    isDegrees: false,
    noise: null,
    statuses: [],
    notes,
  };
}

/** Vectors x and y, and perhaps z. */
function separateAxes(variables: Variable[]): Float64Array[] | null {
  const found = ['x', 'y', 'z'].map((axis) => variables.find(({ name }) => name.toLowerCase() === axis));
  if (!found[0] || !found[1]) return null;
  const axes = found.flatMap((variable) => (variable ? fromVariable(variable).entries : []));
  if (axes.every(({ length }) => length === axes[0].length)) return axes;
  throw new InputError(`The coordinates x, y and z differ in length: ${axes.map(({ length }) => length).join(', ')}.`);
}

export function hasCoordinateHeader(opened: Table | Variable[]): boolean {
  if (Array.isArray(opened)) return false;
  const header = new Header(opened, {});
  return header.coordinates() !== null || (header.names.length <= 4 && header.names.includes('x'));
}

function fromHeader(header: Header): Places {
  const { table, body, names } = header;
  if (body.length === 0) throw new InputError('The table of places has a header and no rows.');
  checkRowWidths(body, names.length);
  // R calls its column of row numbers "X", so the last one that fits is taken.
  const found = header.coordinates();
  const pair = found?.candidates ?? [header.all(AXES.plane[0])];
  const axes = [...pair, header.all(HEIGHT)].flatMap((columns) => columns.slice(-1));
  if (pair[0].length === 0)
    throw new InputError(`Row ${header.line} names no coordinate columns: call them x, y and z, or lon and lat.`);

  const status = header.find(ROLES.status);
  const used = [...axes, status, labelColumn(header), header.find(NOISE)];
  const unused = names.filter((name, column) => name !== '' && !used.includes(column));
  return {
    labels: labelsIn(header),
    coordinates: axes.map((column) => numbersIn(header, column)),
    isDegrees: found?.space === 'geographic',
    noise: noiseIn(header),
    statuses: status < 0 ? [] : body.map((row) => row.cell(status)),
    notes: unused.length > 0 ? [...table.notes, `These columns are not used: ${quotedList(unused)}.`] : table.notes,
  };
}

function numbersIn({ table, body }: Header, column: number): Float64Array {
  return Float64Array.from(body, (row) => numberAt(table, row, column));
}

/** A column that says so, or else a first one of words or without a header. −1 if there is none. */
function labelColumn(header: Header): number {
  const { body, names, keys, columns } = header;
  const cellsIn = (column: number): string[] => body.map((row) => row.cell(column));
  const isFirst = names[0] === '' || (header.find(ROLES.status) !== 0 && areWords(cellsIn(0)));
  const fitting = [
    ...header.all(ROLES.label),
    ...columns.filter((column) => headsLabels(keys[column])),
    ...(isFirst ? [0] : []),
  ];
  return fitting.find((column) => !countsFromZero(cellsIn(column))) ?? -1;
}

function labelsIn(header: Header): string[] | null {
  const { table, body } = header;
  const column = labelColumn(header);
  if (column < 0) return null;
  const labels = body.map((row) => row.cell(column));
  checkLabels(labels, (i) => placeOf(table, body[i], column));
  return labels;
}

function noiseIn(header: Header): Float64Array | null {
  const column = header.find(NOISE);
  if (column < 0 && header.find(VARIANCE) >= 0)
    throw new InputError(
      `Row ${header.line} names a variance, but noise goes by its standard deviation, so give the square roots.`,
    );
  return column < 0
    ? null
    : checkedNoise(numbersIn(header, column), (i) => placeOf(header.table, header.body[i], column));
}

export interface Noise {
  labels: string[] | null;
  levels: Float64Array;
  notes: string[];
}

export function noiseOf(opened: Table | Variable[], options: ReadOptions): Noise {
  const header = Array.isArray(opened) || opened.rows.length < 2 ? null : new Header(opened, {});
  const named = header && noiseIn(header);
  if (header && named) return { labels: labelsIn(header), levels: named, notes: header.table.notes };

  const isVector = (rows: number, columns: number): boolean => Math.min(rows, columns) === 1;
  const table = numberTableOf(opened, options, { fits: isVector, usualName: NOISE });
  const { rows, columns, entries, notes } = table;
  if (!isVector(rows, columns))
    throw new InputError(
      `Noise needs one standard deviation for each place, in one column, not ${rows} × ${columns} numbers.`,
    );
  const levels = checkedNoise(entries, (i) => (columns === 1 ? table.placeOf(i, 0) : table.placeOf(0, i)));
  return { labels: columns === 1 ? table.rowLabels : table.columnLabels, levels, notes };
}

function checkedNoise(levels: Float64Array, placeOfLevel: (index: number) => string): Float64Array {
  const broken = levels.findIndex((level) => !(level > 0));
  if (broken < 0) return levels;
  throw new InputError(
    `The noise in ${placeOfLevel(broken)} is ${levels[broken]}, but a standard deviation must be above 0.`,
  );
}

/** For a table of which only the coordinates and labels count. */
export function notesOnCoordinates({ noise, statuses, notes }: Places): string[] {
  return noise !== null || statuses.length > 0
    ? [...notes, 'Noise and status are not used in choosing interpolation points.']
    : notes;
}
