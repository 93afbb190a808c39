import { InputError } from '../../common/inputError';
import { quoted } from '../../common/wording';
import { DecisionNeeded } from '../decision';
import type { Grid } from '../fields/grid';
import type { Point, Space } from '../options';
import { clearMarks } from './find/decimalMarks';
import { type Header, ROLES } from './headers';
import { isMissing, notANumber, numberAt, parseNumber, TWO_WAYS } from './numbers';
import { epaColumns, epaLabel, plainLabels, type SiteColumns } from './siteColumns';
import { checkLabels, checkRowWidths, placeOf, type Row, styleOf, type Table } from './table';

export interface Site {
  label: string | null;
  name: string;
  /** Longitude and latitude in degrees, or plane coordinates. NaN if the file leaves them blank. */
  x: number;
  y: number;
  /** Only if it counts in distances. On the globe, in km. */
  z?: number;
  /** Of a cell, up to a constant. */
  area?: number;
  /** NaN if there is none. */
  cost: number;
  group: string;
  status: string;
  /** What else its row holds, by header, for each column that has numbers. NaN where this cell has none. */
  numbers?: Map<string, number>;
  /** The same as text, for each column that could give groups. */
  texts?: Map<string, string>;
}

export interface SiteTable {
  kind: 'sites';
  space: Space;
  sites: Site[];
  /** If the sites are the centres of its cells. The lines of a curved one do not follow x and y. */
  grid?: Grid | 'curved';
  notes: string[];
}

const DEGREE_LIMITS = { longitude: 360, latitude: 90 };
/** As in 40°25'26"N, or 3.7 W. */
const SEXAGESIMAL =
  /^(-?)(\d+(?:\.\d+)?)\s*[°º]?\s*(?:(\d+(?:\.\d+)?)\s*['′’]\s*)?(?:(\d+(?:\.\d+)?)\s*(?:["″”]|'')\s*)?([NSEW]?)$/;

export function bareSite(label: string | null, [x, y]: Point = [NaN, NaN]): Site {
  return { label, name: '', x, y, cost: NaN, group: '', status: '' };
}

export function sitesFromTable(header: Header, columns: SiteColumns): SiteTable {
  const { table, subheaders } = header;
  const body = header.body.slice(subheaders.length);
  if (body.length === 0) throw new InputError('The table of sites has a header and no rows.');
  checkRowWidths(body, header.names.length);
  const sites = body.map((row) => siteInRow(header, row, columns));
  addOtherColumns(
    sites,
    header,
    body,
    header.columns.filter((each) => ![columns.label, columns.x, columns.y].includes(each)),
  );
  if (columns.label >= 0) {
    // Within one county, the site's number is its label.
    const isShared = new Set(body.map((row) => row.cell(columns.label))).size < body.length;
    const epa = isShared ? epaColumns(header) : [];
    const labels = plainLabels(
      body.map(({ cells }) => (epa.includes(columns.label) ? epaLabel(cells, epa) : cells[columns.label])),
    );
    checkLabels(labels, (i) => placeOf(table, body[i], columns.label));
    labels.forEach((label, i) => (sites[i].label = label));
  }

  const notes = [...table.notes, ...heightNotes(header, columns)];
  notes.push(...subheaders.map(({ line }) => `Skipped row ${line}, which holds no coordinates.`));
  const odd = body.find((row, i) => Number.isNaN(sites[i].cost) && !isMissing(row.cell(columns.cost)));
  if (odd) {
    const cell = `${quoted(odd.cell(columns.cost))} in ${placeOf(table, odd, columns.cost)}`;
    notes.push(`Costs that are not numbers, such as ${cell}, were left blank.`);
  }
  return { kind: 'sites', space: columns.space, sites, notes };
}

/** For weights and quotas, which may name any column. */
export function addOtherColumns(sites: Site[], header: Header, rows: Row[], columns: number[]): void {
  for (const column of columns) {
    const [name, cells] = [header.nameOf(column), rows.map((row) => row.cell(column))];
    const numbers = cells.map((cell) => amountIn(header.table, column, cell));
    const hasNumbers = !numbers.every(Number.isNaN);
    const givesGroups = !numbers.some((number) => number % 1);
    sites.forEach((site, i) => {
      if (hasNumbers) (site.numbers ??= new Map()).set(name, numbers[i]);
      if (givesGroups) (site.texts ??= new Map()).set(name, isMissing(cells[i]) ? '' : cells[i]);
    });
  }
}

export function heightNotes(header: Header, { z, space }: SiteColumns): string[] {
  const idle = header.find(ROLES.height);
  if (z < 0 && idle < 0) return [];
  if (z < 0) return [`The column ${quoted(header.nameOf(idle))} is not used; with --z-column it counts in distances.`];
  const unit = space === 'plane' ? 'the unit of x and y' : isInKilometres(header, z) ? 'km' : 'metres';
  return [`The column ${quoted(header.nameOf(z))} counts in distances, in ${unit}.`];
}

const isInKilometres = ({ names }: Header, column: number): boolean => /km\W*$/i.test(names[column]);

export function siteInRow(header: Header, row: Row, columns: SiteColumns): Site {
  const { table } = header;
  const isPlane = columns.space === 'plane';
  const text = (column: number): string => (isMissing(row.cell(column)) ? '' : row.cell(column));
  const site: Site = {
    label: null,
    name: columns.name === columns.label ? '' : row.cell(columns.name),
    x: coordinateAt(table, row, columns.x, isPlane ? null : 'longitude'),
    y: coordinateAt(table, row, columns.y, isPlane ? null : 'latitude'),
    cost: costAt(table, row, columns.cost),
    group: text(columns.group),
    status: text(columns.status),
  };
  if (columns.z >= 0 && !Number.isNaN(site.x + site.y))
    site.z = numberAt(table, row, columns.z) / (isPlane || isInKilometres(header, columns.z) ? 1 : 1000);
  return site;
}

/** NaN for a blank. `axis` is null in a plane. */
export function coordinateAt(table: Table, row: Row, column: number, axis: keyof typeof DEGREE_LIMITS | null): number {
  const cell = row.cell(column);
  if (isMissing(cell)) return NaN;
  const spelled = axis && /[°ºNSEW]/.test(cell) ? degreesIn(cell) : NaN;
  const value = Number.isNaN(spelled) ? numberAt(table, row, column) : spelled;
  if (!axis || Math.abs(value) <= DEGREE_LIMITS[axis]) return value;
  const fault = `The ${axis} ${value} in ${placeOf(table, row, column)} is beyond ±${DEGREE_LIMITS[axis]} degrees.`;
  throw new DecisionNeeded(
    fault,
    [{ label: 'These are plane coordinates', options: { space: 'plane' } }],
    'if these are plane coordinates, pass --space plane',
  );
}

/** With minutes, seconds and a point of the compass, if it has them. NaN for other text. */
export function degreesIn(text: string): number {
  const [, sign, degrees, minutes = 0, seconds = 0, side] = SEXAGESIMAL.exec(text.replaceAll(',', '.')) ?? [];
  const size = Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;
  return sign === '-' || side === 'S' || side === 'W' ? -size : size;
}

function costAt(table: Table, row: Row, column: number): number {
  const cell = withoutCurrency(row.cell(column));
  const cost = amountIn(table, column, cell);
  if (Number.isNaN(cost) && TWO_WAYS.test(cell)) throw notANumber(table, row, column, cell);
  return cost;
}

const withoutCurrency = (cell: string): string => cell.replace(/\p{Sc}|\b(EUR|USD|GBP|CHF)\b/u, '').trim();

const marksOfTables = new WeakMap<Table, ReturnType<typeof clearMarks>>();

/** In "1,200", the comma parts thousands if the table's other numbers all have a decimal point. NaN if that is open. */
function amountIn(table: Table, column: number, cell: string): number {
  const style = styleOf(table, column);
  if (style.hasGroups || !TWO_WAYS.test(cell)) return parseNumber(cell, style);
  const all = marksOfTables.get(table) ?? clearMarks(table.rows);
  marksOfTables.set(table, all);
  const marks = (['.', ','] as const).filter((mark) => (all[column] ? all[column] === mark : all.includes(mark)));
  if (marks.length === 0) return parseNumber(cell, style);
  return marks.length === 1 ? parseNumber(cell, { decimalMark: marks[0], hasGroups: true }) : NaN;
}
