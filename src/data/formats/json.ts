// The shapes in which Python, R and JavaScript write a table as JSON.
import { InputError, messageOf } from '../../common/inputError';
import { quoted, quotedList } from '../../common/wording';
import { DecisionNeeded } from '../decision';
import { checkSiteCount, checkTableSize } from '../limits';
import type { ReadOptions } from '../options';
import { Header } from '../tables/headers';
import { looksNumeric } from '../tables/numbers';
import { Row, scalarText, type Table } from '../tables/table';
import { findTimeColumns } from '../tables/timeColumns';
import { checkJsonText } from './jsonSize';

export type JsonObject = Record<string, unknown>;

const LABEL_KEYS = ['labels', 'columns', 'names', 'sites', 'stations', 'ids'];
/** The row names, as R's jsonlite writes them. */
const ROW_NAME_KEY = '_row';
/** What stands in a cell for a list and for an object. */
const NESTED = ['[…]', '{…}'];

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
export const isList = (value: unknown): value is unknown[] => Array.isArray(value);
const isNested = (value: unknown): value is unknown[][] => isList(value) && value.length > 0 && value.every(isList);
const isRecords = (value: unknown): value is JsonObject[] => isList(value) && value.length > 0 && value.every(isObject);

/** Undefined for text that does not set out to be JSON. */
export function parseJson(text: string): unknown {
  const start = text.slice(0, 1000);
  const isPrintedByNumpy = /^\s*\[\[[^,\]]*\d\.?\s+[\d-]/.test(start) || /^\s*\[\[[^\]]*\d\.\s*[,\]]/.test(start);
  if (!/^\s*(\{\s*["}]|\[\s*[[{\]])/.test(start) || isPrintedByNumpy) return undefined;
  checkJsonText(text);
  // JSON Lines has a record to a line.
  const whole = /^\s*\{.*\}\s*\n\{/.test(text.slice(0, 1e5)) ? `[${text.trim().replace(/\}\s*\n\{/g, '},\n{')}]` : text;
  try {
    // Python writes NaN, which JSON lacks.
    return JSON.parse(whole.includes('NaN') ? whole.replace(/([[,:]\s*)NaN(?=\s*[,\]}])/g, '$1null') : whole);
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const place = position ? ` in row ${text.slice(0, Number(position)).split('\n').length}` : '';
    const cause = messageOf(error).split(' in JSON')[0].replace(/\s+/g, ' ');
    throw new InputError(`The JSON is damaged or cut short${place}: ${cause}.`);
  }
}

/** The keys of an object under which a table stands. */
export function tableKeys(json: unknown): string[] {
  return isObject(json) ? Object.keys(json).filter((key) => isNested(json[key]) || isRecords(json[key])) : [];
}

export function tableOfJson(json: unknown, options: ReadOptions): Table {
  const table = findTable(json, options);
  const hasNesting = table
    ? table.rows.slice(0, 3).some(({ cells }) => cells.some((cell) => NESTED.includes(cell)))
    : isDeep(json);
  if (table && !hasNesting) return table;
  // Records may well have a nested field beside all that is needed.
  const plain = table && new Header(table, {});
  const nested = plain?.columns.filter((column) => plain.sampleOf(column).some((cell) => NESTED.includes(cell)));
  const header = plain && new Header(plain.table, { ignoreColumn: nested?.map((column) => plain.nameOf(column)) });
  const isUsable =
    header &&
    (header.coordinates() !== null || options.xColumn !== undefined || findTimeColumns(header, options) !== null);
  if (isUsable && header.columns.some((column) => header.holds(column, looksNumeric))) return header.table;
  throw new InputError(
    hasNesting
      ? "This nested JSON holds no table. If it is from a web service, download the data as CSV (or RDB, from the USGS), or flatten it with pandas' json_normalize."
      : 'The JSON holds no table: write a list of rows, or an object with "labels" and "matrix".',
  );
}

const isDeep = (json: unknown): boolean => isObject(json) && Object.values(json).some(isObject);

function findTable(json: unknown, options: ReadOptions): Table | null {
  if (isNested(json)) return tableOfValues(null, json);
  if (isRecords(json)) return tableOfRecords(json);
  if (isObject(json)) {
    const key = chooseKey(json, options);
    const inner = key === null ? null : json[key];
    if (isNested(inner)) return labelled(json, inner);
    if (isRecords(inner)) return tableOfRecords(inner);
    const columns = Object.values(json);
    if (isRecords(columns)) return tableOfColumns(Object.keys(json), columns);
    if (isNested(columns)) return tableOfValues(Object.keys(json), transposed(columns));
  }
  return null;
}

function chooseKey(json: JsonObject, { variable }: ReadOptions): string | null {
  const keys = tableKeys(json);
  if (keys.length === 0) return null;
  if (variable !== undefined && !keys.includes(variable))
    throw new InputError(`The JSON has no table ${quoted(variable)}, only ${quotedList(keys)}.`);
  const matrices = keys.filter((key) => isNested(json[key]));
  if (variable !== undefined || keys.length === 1 || matrices.length === 1) return variable ?? matrices[0] ?? keys[0];
  throw new DecisionNeeded(
    `The JSON holds several tables: ${quotedList(keys)}.`,
    keys.map((key) => ({ label: `Use ${key}`, options: { variable: key } })),
    'name one with --variable',
  );
}

/** With pandas' "index" beside the rows, if it is there. */
function labelled(json: JsonObject, rows: unknown[][]): Table {
  const labels = LABEL_KEYS.map((key) => json[key]).find((value) => isList(value) && !isRecords(value));
  if (!isList(labels)) return tableOfValues(null, rows);
  const { index } = json;
  const side = isList(index) ? index : rows.length === labels.length ? labels : null;
  return side ? withSide(labels, side, rows) : tableOfValues(labels, rows);
}

function tableOfRecords(records: JsonObject[]): Table {
  const keys = keysOf(records).filter((key) => key !== ROW_NAME_KEY);
  checkTableSize(records.length, keys.length);
  const rows = records.map((record) => keys.map((key) => record[key]));
  const side = records.map((record) => record[ROW_NAME_KEY]);
  return side[0] === undefined ? tableOfValues(keys, rows) : withSide(keys, side, rows);
}

function tableOfColumns(names: string[], columns: JsonObject[]): Table {
  const side = keysOf(columns);
  checkTableSize(side.length, names.length);
  const rows = side.map((key) => columns.map((column) => column[key]));
  return withSide(names, side, rows);
}

function keysOf(objects: JsonObject[]): string[] {
  const keys = new Set<string>();
  for (const object of objects) for (const key in object) keys.add(key);
  return [...keys];
}

function transposed(columns: unknown[][]): unknown[][] {
  const length = columns.reduce((most, column) => Math.max(most, column.length), 0);
  checkTableSize(length, columns.length);
  return Array.from({ length }, (_, i) => columns.map((column) => column[i]));
}

function withSide(header: unknown[], side: unknown[], rows: unknown[][]): Table {
  const table = tableOfValues(
    ['', ...header],
    rows.map((row, i) => [side[i], ...row]),
  );
  return { ...table, columnNumbers: table.columnNumbers.map((number) => number - 1) };
}

/** Rows and columns count from the first value, since JSON has no others. */
export function tableOfValues(header: unknown[] | null, values: unknown[][]): Table {
  const width = values.reduce((most, row) => Math.max(most, row.length), header?.length ?? 0);
  if (!header) checkSiteCount(Math.min(width, values.length));
  const rows = [header ?? []].concat(values).map((row, line) => new Row(line, row.map(cellText)));
  const filled = rows.filter((row) => !row.isEmpty);
  if (filled.length === 0) throw new InputError('The table in the JSON is empty.');
  const columnNumbers = Array.from({ length: width }, (_, i) => i + 1);
  return { rows: filled, columnNumbers, hasHeader: header !== null, decimalMark: '.', hasGroups: false, notes: [] };
}

function cellText(value: unknown): string {
  return isList(value) ? NESTED[0] : isObject(value) ? NESTED[1] : scalarText(value);
}
