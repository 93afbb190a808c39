import { InputError } from '../../common/inputError';
import { quoted, quotedList } from '../../common/wording';
import { DecisionNeeded } from '../decision';
import type { Point, ReadOptions, Space } from '../options';
import { type Header, ROLES } from './headers';
import { isId, isMissing, looksNumeric, numberAt, parseNumber } from './numbers';
import { checkLabels, checkRowWidths, placeOf, type Row } from './table';
import { countsRows, isRowIndex } from './timeColumns';

export interface Site {
  label: string | null;
  name: string;
  /** Longitude and latitude in degrees, or plane coordinates. NaN if the file leaves them blank. */
  x: number;
  y: number;
  /** NaN if there is none. */
  cost: number;
  group: string;
  status: string;
  /** What else its row holds, by header, for each column that has numbers. NaN where this cell has none. */
  numbers?: Map<string, number>;
}

export interface SiteTable {
  kind: 'sites';
  space: Space;
  sites: Site[];
  notes: string[];
}

/** −1 for a column that is not there. */
export type SiteColumns = { space: Space } & Record<Exclude<keyof Site, 'numbers'>, number>;

export function bareSite(label: string | null, [x, y]: Point = [NaN, NaN]): Site {
  return { label, name: '', x, y, cost: NaN, group: '', status: '' };
}

/** Null if the table has no coordinates. The label is left to the caller. */
export function findSiteColumns(header: Header, { xColumn, yColumn, space }: ReadOptions): SiteColumns | null {
  const found = header.coordinates();
  const [xs, ys] = [xColumn, yColumn].map((wanted, axis) =>
    wanted === undefined ? (found?.candidates[axis] ?? []) : [header.named(wanted)],
  );
  if (xs.length === 0 || ys.length === 0) return null;
  const [x, y] = choosePair(header, xs, ys);
  const known = space ?? (found?.candidates[0].includes(x) || found?.candidates[1].includes(y) ? found.space : null);
  if (!known) {
    throw new DecisionNeeded(
      `The headers ${quotedList([header.names[x], header.names[y]])} do not say whether these are degrees.`,
      [
        { label: 'Longitude and latitude', options: { space: 'geographic' } },
        { label: 'Plane coordinates', options: { space: 'plane' } },
      ],
      'pass --space geographic or --space plane',
    );
  }
  const [name, cost, group, status] = [ROLES.name, ROLES.cost, ROLES.group, ROLES.status].map((role) =>
    header.find(role),
  );
  return { space: known, label: -1, x, y, name, cost, group, status };
}

/** R calls a column of row numbers "X", so beside "x" and "y" the letter case decides, and then the plainest name. */
function choosePair(header: Header, xs: number[], ys: number[]): number[] {
  const { names, keys } = header;
  const isLower = (column: number): boolean => names[column] === names[column].toLowerCase();
  const pairs = xs.flatMap((x) => ys.map((y) => [x, y]));
  const alike = pairs.filter(([x, y]) => isLower(x) === isLower(y));
  const plain = alike.filter((pair) => pair.every((column) => !/(dd|deg|84|m|coord)$|^(utm|dec)/.test(keys[column])));
  const only = [pairs, alike, plain].find(({ length }) => length === 1);
  if (only) return only[0];
  throw new DecisionNeeded(
    `Row ${header.line} names more than one pair of coordinates: ${quotedList([...xs, ...ys].map((column) => names[column]))}.`,
    pairs.map(([x, y]) => ({
      label: `Use ${names[x]} and ${names[y]}`,
      options: { xColumn: header.nameOf(x), yColumn: header.nameOf(y) },
    })),
    'choose with --x-column and --y-column',
  );
}

export function siteTableColumns(header: Header, options: ReadOptions): SiteColumns {
  const columns = findSiteColumns(header, options);
  if (!columns) {
    const fault = `Row ${header.line} names no coordinate columns: call them lon and lat, or x and y.`;
    throw new DecisionNeeded(fault, [], 'or name them with --x-column and --y-column');
  }
  const { labelColumn } = options;
  return {
    ...columns,
    label: labelColumn === undefined ? findLabelColumn(header, columns) : header.named(labelColumn),
  };
}

/** A column that says so, else the first column if it could hold labels, else any with a different word in each row. */
function findLabelColumn(header: Header, { x, y, name, cost, group, status }: SiteColumns): number {
  const declared = header.find(ROLES.label);
  if (declared >= 0) return declared;
  const couldBeLabels = (column: number): boolean => {
    if ([x, y, cost, status].includes(column)) return false;
    const cells = header.body.map((row) => row.cell(column));
    const areDistinct = new Set(cells).size === cells.length;
    if (column === 0 && (areDistinct || column !== group))
      return cells.every((cell) => /^\d+$/.test(cell) || !looksNumeric(cell));
    return areDistinct && cells.every((cell) => cell !== '' && !looksNumeric(cell));
  };
  // Beside an index, any column of ids is the likelier label.
  const isIndexed = isRowIndex(header, 0) && countsRows(header, 0);
  const areIds = (column: number): boolean => {
    const cells = new Set(header.body.map((row) => row.cell(column)));
    return cells.size === header.body.length && [...cells].every(isId);
  };
  const beside = isIndexed
    ? header.columns
        .slice(1)
        .find(
          (column) =>
            ![x, y, name, cost, status].includes(column) &&
            !/^(elev|alt|height|z$)/.test(header.keys[column]) &&
            areIds(column),
        )
    : undefined;
  return beside ?? header.columns.find(couldBeLabels) ?? -1;
}

export function sitesFromTable(header: Header, columns: SiteColumns): SiteTable {
  const { table, body } = header;
  if (body.length === 0) throw new InputError('The table of sites has a header and no rows.');
  checkRowWidths(body, header.names.length);
  const sites = body.map((row) => siteInRow(header, row, columns));
  for (const column of header.columns.filter((each) => ![columns.label, columns.x, columns.y].includes(each))) {
    const numbers = body.map((row) => parseNumber(row.cell(column), table));
    if (!numbers.every(Number.isNaN))
      sites.forEach((site, i) => (site.numbers ??= new Map()).set(header.nameOf(column), numbers[i]));
  }
  if (columns.label >= 0) {
    const labels = sites.map(({ label }) => label ?? '');
    checkLabels(labels, (i) => placeOf(table, body[i], columns.label));
  }

  const notes = [...table.notes];
  const odd = body.find((row, i) => Number.isNaN(sites[i].cost) && !isMissing(row.cell(columns.cost)));
  if (odd) {
    const cell = `${quoted(odd.cell(columns.cost))} in ${placeOf(table, odd, columns.cost)}`;
    notes.push(`Costs that are not numbers, such as ${cell}, were left blank.`);
  }
  return { kind: 'sites', space: columns.space, sites, notes };
}

export function siteInRow({ table }: Header, row: Row, columns: SiteColumns): Site {
  const coordinate = (column: number, name: string, limit: number): number => {
    if (isMissing(row.cell(column))) return NaN;
    const value = numberAt(table, row, column);
    if (columns.space === 'plane' || Math.abs(value) <= limit) return value;
    throw new InputError(`The ${name} ${value} in ${placeOf(table, row, column)} is beyond ±${limit} degrees.`);
  };
  const text = (column: number): string => (isMissing(row.cell(column)) ? '' : row.cell(column));
  return {
    label: columns.label < 0 ? null : row.cell(columns.label),
    name: columns.name === columns.label ? '' : row.cell(columns.name),
    x: coordinate(columns.x, 'longitude', 360),
    y: coordinate(columns.y, 'latitude', 90),
    cost: parseNumber(
      row
        .cell(columns.cost)
        .replace(/\p{Sc}/u, '')
        .trim(),
      table,
    ),
    group: text(columns.group),
    status: text(columns.status),
  };
}
