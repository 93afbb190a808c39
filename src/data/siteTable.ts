import { InputError } from '../inputError';
import { quotedList } from '../wording';
import { checkLabels, checkRowWidths, isMissing, looksNumeric, numberAt, placeOf, type Row, type Table } from './table';

export interface Site {
  label: string | null;
  name: string;
  /** Longitude and latitude in degrees, or plane coordinates. NaN if the file leaves them blank. */
  x: number;
  y: number;
}

export interface SiteTable {
  kind: 'sites';
  space: 'geographic' | 'plane';
  sites: Site[];
  notes: string[];
}

/** Headers are compared in lower case, without spaces, punctuation or a unit in brackets. */
const HEADERS = {
  geographic: [/^(site|station)?(lon|long|lng|longitude?)$/, /^(site|station)?(lat|latitude?)$/],
  plane: [/^(x|easting)$/, /^(y|northing)$/],
  label: /^((site|station|stn|sensor)(id|code|label|no|nr|number)?|id|code|label)$/,
  name: /^(site|station|sensor)?name$/,
};

function headersOf({ rows }: Table): string[] {
  const headers = rows[0].cells.map((cell) => cell.toLowerCase().replace(/\([^()]*\)|[^\p{L}\d]/gu, ''));
  // R's write.table has no header over its row names.
  return rows[1]?.cells.length === headers.length + 1 ? ['', ...headers] : headers;
}

/** The columns that could hold each axis. */
function findCoordinates(headers: string[]): { space: SiteTable['space']; candidates: number[][] } | null {
  for (const space of ['geographic', 'plane'] as const) {
    const candidates = HEADERS[space].map((pattern) =>
      [...headers.keys()].filter((column) => pattern.test(headers[column])),
    );
    if (candidates.every((columns) => columns.length > 0)) return { space, candidates };
  }
  return null;
}

/** R calls a column of row numbers "X", so beside "x" and "y" the letter case decides. */
function chooseColumns({ rows: [header] }: Table, width: number, [xs, ys]: number[][]): number[] {
  const written = (column: number): string => header.cells[column - (width - header.cells.length)];
  const isLower = (column: number): boolean => written(column) === written(column).toLowerCase();
  const pairs = xs.flatMap((x) => ys.map((y) => [x, y]));
  const likely = pairs.length > 1 ? pairs.filter(([x, y]) => isLower(x) === isLower(y)) : pairs;
  if (likely.length === 1) return likely[0];
  throw new InputError(
    `Row ${header.line} names more than one pair of coordinates: ${quotedList([...xs, ...ys].map(written))}.`,
  );
}

export function hasCoordinates(table: Table): boolean {
  return findCoordinates(headersOf(table)) !== null;
}

export function sitesFromTable(table: Table): SiteTable {
  const headers = headersOf(table);
  const coordinates = findCoordinates(headers);
  if (!coordinates)
    throw new InputError(`Row ${table.rows[0].line} names no coordinate columns: call them lon and lat, or x and y.`);
  const { space, candidates } = coordinates;
  const columns = chooseColumns(table, headers.length, candidates);
  const body = table.rows.slice(1);
  if (body.length === 0) throw new InputError('The table of sites has a header and no rows.');
  checkRowWidths(body, headers.length);

  const nameColumn = headers.findIndex((header) => HEADERS.name.test(header));
  const labelColumn = findLabelColumn(headers, body, columns);
  const coordinate = (row: Row, axis: number): number => {
    if (isMissing(row.cells[columns[axis]])) return NaN;
    const value = numberAt(table, row, columns[axis]);
    const [name, limit] = axis === 0 ? ['longitude', 360] : ['latitude', 90];
    if (space === 'plane' || Math.abs(value) <= limit) return value;
    throw new InputError(`The ${name} ${value} in ${placeOf(table, row, columns[axis])} is beyond ±${limit} degrees.`);
  };
  if (labelColumn >= 0) {
    const labels = body.map(({ cells }) => cells[labelColumn]);
    checkLabels(labels, (i) => placeOf(table, body[i], labelColumn));
  }
  const sites = body.map((row) => ({
    label: row.cells[labelColumn] ?? null,
    name: nameColumn === labelColumn ? '' : (row.cells[nameColumn] ?? ''),
    x: coordinate(row, 0),
    y: coordinate(row, 1),
  }));
  return { kind: 'sites', space, sites, notes: table.notes };
}

/** A column that says so, else the first column if it could hold labels, else any with a different word in each row. */
function findLabelColumn(headers: string[], body: Row[], coordinateColumns: number[]): number {
  const declared = headers.findIndex((header) => HEADERS.label.test(header));
  if (declared >= 0) return declared;
  return headers.findIndex((_, column) => {
    const cells = body.map((row) => row.cells[column]);
    if (coordinateColumns.includes(column)) return false;
    if (column === 0) return cells.every((cell) => /^\d+$/.test(cell) || !looksNumeric(cell));
    return new Set(cells).size === cells.length && cells.every((cell) => cell !== '' && !looksNumeric(cell));
  });
}
