// Which columns of a table describe its sites.
import { quotedList } from '../../common/wording';
import { DecisionNeeded } from '../decision';
import type { ReadOptions, Space } from '../options';
import { type Header, ROLES } from './headers';
import { isId, looksNumeric } from './numbers';
import { countsRows, isRowIndex } from './timeColumns';

/** −1 for a column that is not there. */
export type SiteColumns = { space: Space } & Record<
  'label' | 'name' | 'x' | 'y' | 'z' | 'cost' | 'group' | 'status',
  number
>;

/** In the EPA's bulk files, a site's number is unique only within its county. Together these make its usual id. */
const EPA_CODES = [
  { role: /^statecode$/, digits: 2 },
  { role: /^countycode$/, digits: 3 },
  { role: /^sitenum(ber)?$/, digits: 4 },
];

/** Empty unless the table has all three. */
export function epaColumns(header: Header): number[] {
  const columns = EPA_CODES.map(({ role }) => header.find(role));
  return columns.includes(-1) ? [] : columns;
}

export function epaLabel(cells: string[], columns: number[]): string {
  return columns.map((column, k) => cells[column].padStart(EPA_CODES[k].digits, '0')).join('');
}

/** Null if the table has no coordinates. The label is left to the caller. */
export function findSiteColumns(header: Header, options: ReadOptions): SiteColumns | null {
  const { xColumn, yColumn, zColumn, space } = options;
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
  const [name, cost, group, status] = (['name', 'cost', 'group', 'status'] as const).map((role) => {
    const wanted = options[`${role}Column`];
    return wanted === undefined ? header.find(ROLES[role]) : header.named(wanted);
  });
  const z = zColumn === undefined ? -1 : header.named(zColumn);
  return { space: known, label: -1, x, y, z, name, cost, group, status };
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
    const fault = `${header.subject} names no coordinate columns: call them lon and lat, or x and y.`;
    throw new DecisionNeeded(fault, [], 'or name them with --x-column and --y-column');
  }
  const { labelColumn } = options;
  return {
    ...columns,
    label: labelColumn === undefined ? findLabelColumn(header, columns) : header.named(labelColumn),
  };
}

/** A column that says so, else the first column if it could hold labels, else any with a different word in each row. */
function findLabelColumn(header: Header, { x, y, z, name, cost, group, status }: SiteColumns): number {
  const declared = header.all(ROLES.label).at(0) ?? epaColumns(header).at(-1) ?? -1;
  if (declared >= 0) return declared;
  const couldBeLabels = (column: number): boolean => {
    if ([x, y, z, cost, status].includes(column)) return false;
    const cells = plainLabels(header.body.map((row) => row.cell(column)));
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

/** numpy and MATLAB write the label 85 as 8.500000e+01. */
export function plainLabels(cells: string[]): string[] {
  const isWhole = (cell: string): boolean =>
    /^\d+\.(\d+e\+\d\d|0{3,})$/i.test(cell) && Number.isSafeInteger(Number(cell));
  return cells.every(isWhole) ? cells.map((cell) => String(Number(cell))) : cells;
}
