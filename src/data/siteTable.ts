import { InputError } from '../inputError';
import { counted } from '../wording';
import { checkLabels, isMissing, looksNumeric, numberAt, placeOf, type Row, type Table } from './table';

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
  label: /^((site|station|sensor)?(id|code|label)|site|station|sensor)$/,
  name: /^(site|station|sensor)?name$/,
};

function headersOf({ rows }: Table): string[] {
  const headers = rows[0].cells.map((cell) => cell.toLowerCase().replace(/\([^()]*\)|[^\p{L}\d]/gu, ''));
  // R's write.table has no header over its row names.
  return rows[1]?.cells.length === headers.length + 1 ? ['', ...headers] : headers;
}

function findCoordinates(headers: string[]): { space: SiteTable['space']; columns: number[] } | null {
  for (const space of ['geographic', 'plane'] as const) {
    const columns = HEADERS[space].map((pattern) => headers.findIndex((header) => pattern.test(header)));
    if (!columns.includes(-1)) return { space, columns };
  }
  return null;
}

/** It has coordinate columns, and is not a matrix whose sites happen to be called x and y. */
export function isSiteTable(table: Table): boolean {
  const headers = headersOf(table);
  const [top, ...body] = table.rows.map(({ cells }) => cells);
  const mirrorsHeader = body.length > 0 && body.every(([label]) => top.includes(label));
  const hasSiteHeader = headers.some((header) => HEADERS.label.test(header) || HEADERS.name.test(header));
  const isBareMatrix =
    !hasSiteHeader &&
    body.length === top.length &&
    body.every((row, i) => row.every((cell, j) => cell === body[j]?.[i]));
  return findCoordinates(headers) !== null && !mirrorsHeader && !isBareMatrix;
}

export function sitesFromTable(table: Table): SiteTable {
  const headers = headersOf(table);
  const coordinates = findCoordinates(headers);
  if (!coordinates)
    throw new InputError(`Row ${table.rows[0].line} names no coordinate columns: call them lon and lat, or x and y.`);
  const { space, columns } = coordinates;
  const body = table.rows.slice(1);
  if (body.length === 0) throw new InputError('The table of sites has a header and no rows.');
  const odd = body.find(({ cells }) => cells.length !== headers.length);
  if (odd)
    throw new InputError(
      `Row ${odd.line} has ${counted(odd.cells.length, 'cell')}, but the header has ${headers.length}.`,
    );

  const nameColumn = headers.findIndex((header) => HEADERS.name.test(header));
  const labelColumn = findLabelColumn(headers, body, columns, nameColumn);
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

/** A column that says so, else the first column if it could hold labels, else the names. */
function findLabelColumn(headers: string[], body: Row[], coordinateColumns: number[], nameColumn: number): number {
  const declared = headers.findIndex((header) => HEADERS.label.test(header));
  if (declared >= 0) return declared;
  const isLabel = ({ cells: [cell] }: Row): boolean => /^\d+$/.test(cell) || !looksNumeric(cell);
  return !coordinateColumns.includes(0) && body.every(isLabel) ? 0 : nameColumn;
}
