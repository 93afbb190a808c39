// The variables that have one value for each station, read as a table of sites.
import { counted, quoted } from '../../../common/wording';
import { checkStationCount, checkTableSize } from '../../limits';
import type { ReadOptions } from '../../options';
import { Header, keyOf, ROLES } from '../../tables/headers';
import { type RawReadings, UNNAMED } from '../../tables/rawReadings';
import { findSiteColumns } from '../../tables/siteColumns';
import { sitesFromTable } from '../../tables/siteTable';
import { checkLabels, Row, type Table } from '../../tables/table';
import { tableWhere } from '../../tables/where';
import { cellsOf, type StoredVariable, textAttribute } from './storedVariable';

type Stations = Pick<RawReadings, 'labels' | 'hasLabels' | 'sites' | 'notes'> & {
  /** For each station of the file, its index in `labels`, or −1. */
  kept: Int32Array;
};

const AXES = [
  { unit: /^degrees?_?e(ast)?$/i, name: 'longitude' },
  { unit: /^degrees?_?n(orth)?$/i, name: 'latitude' },
];

export function stationsOf(
  variables: StoredVariable[],
  dimension: string | null,
  count: number,
  options: ReadOptions,
): Stations {
  checkTableSize(count, variables.length + 1);
  const columns = variables.map(cellsOf);
  const names = variables.map(({ name }) => name.replace(/^.*\//, ''));
  // The last column keeps a row from being empty.
  const rows = Array.from(
    { length: count },
    (_, k) => new Row(k + 1, [...columns.map((cells) => cells[k] ?? ''), String(k + 1)]),
  );
  const columnNumbers = [...names, ''].map((_, column) => column + 1);
  const all: Table = {
    rows: [new Row(0, [...names, '#']), ...rows],
    columnNumbers,
    hasHeader: true,
    decimalMark: '.',
    hasGroups: false,
    notes: [],
  };
  const table = options.where === undefined ? all : tableWhere(new Header(all, options), options);
  const header = new Header(table, options);
  checkStationCount(header.body.length, 'The file has', 'choose some with --where VARIABLE=VALUE');

  const wanted = options.labelColumn ?? options.stationColumn;
  const label = wanted === undefined ? findLabel(variables, columns, dimension) : header.named(wanted);
  const labels = header.body.map((row) =>
    label >= 0 ? row.cell(label) : dimension === null ? UNNAMED : String(row.line),
  );
  if (label >= 0) checkLabels(labels, (k) => `place ${header.body[k].line} of the variable ${quoted(names[label])}`);
  const kept = new Int32Array(count).fill(-1);
  header.body.forEach(({ line }, index) => (kept[line - 1] = index));

  const [xColumn, yColumn] = AXES.map(({ unit, name }) =>
    names.find(
      (_, k) =>
        unit.test(textAttribute(variables[k], 'units')) || textAttribute(variables[k], 'standard_name') === name,
    ),
  );
  const isGlobe = xColumn && yColumn && options.xColumn === undefined;
  const site = findSiteColumns(
    header,
    isGlobe ? { xColumn, yColumn, space: 'geographic', ...definedIn(options) } : options,
  );
  const sites =
    site &&
    sitesFromTable(
      new Header({ ...table, notes: [] }, { ...options, ignoreColumn: [...(options.ignoreColumn ?? []), '#'] }),
      { ...site, label },
    );
  sites?.sites.forEach((each, k) => (each.label = labels[k]));
  const notes =
    label < 0 && dimension !== null
      ? [`No variable names the ${counted(count, 'station')}, so they go by their place in the file.`]
      : [];
  return { labels, hasLabels: label >= 0 || sites !== null, sites, kept, notes: [...table.notes, ...notes] };
}

function definedIn(options: ReadOptions): ReadOptions {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

/** The variable that says so, or the dimension's own, or one whose name fits, or any text. −1 if none tells all apart. */
function findLabel(variables: StoredVariable[], columns: string[][], dimension: string | null): number {
  const tests: ((variable: StoredVariable) => boolean)[] = [
    (each) => textAttribute(each, 'cf_role').endsWith('_id'),
    (each) => each.name === dimension && each.type === 'text',
    (each) => [ROLES.label, ROLES.otherLabel].some((role) => role.test(keyOf(each.name))) && each.name !== dimension,
    (each) =>
      each.type === 'text' &&
      ROLES.name.test(keyOf(each.name)) &&
      columns[variables.findIndex(({ name }) => name === dimension)]?.[0] <= '1',
    (each) => each.name === dimension,
    (each) => each.type === 'text',
  ];
  const areLabels = (cells: string[]): boolean => !cells.includes('') && new Set(cells).size === cells.length;
  return (
    tests.map((test) => variables.findIndex((each, k) => test(each) && areLabels(columns[k]))).find((k) => k >= 0) ?? -1
  );
}
