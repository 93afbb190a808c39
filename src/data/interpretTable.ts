// Gives each column of a table its role, and reads the table by them.
import { type ColumnRole, CORNER, type Findings, type RawContent } from './content';
import { DecisionNeeded } from './decision';
import { layoutOf } from './layoutOf';
import { MAX_SITES } from './limits';
import type { Layout, ReadOptions } from './options';
import { findAcrossColumns } from './tables/acrossColumns';
import { acrossReadings } from './tables/acrossTable';
import { hasDateInFirstRow, startsWithData, withNumberedHeader } from './tables/find/firstRow';
import { Header } from './tables/headers';
import { findLongColumns } from './tables/longColumns';
import { longReadings } from './tables/longTable';
import { isSurelyMatrix } from './tables/matrixLabels';
import { matrixFromTable } from './tables/matrixTable';
import { ownSiteOf } from './tables/ownSite';
import type { RawReadings } from './tables/rawReadings';
import { type SiteColumns, siteTableColumns } from './tables/siteColumns';
import { sitesFromTable } from './tables/siteTable';
import type { Table } from './tables/table';
import { findTimeColumns, rowCounter } from './tables/timeColumns';
import { findTriangle, matrixFromTriangle } from './tables/triangle';
import { conditionColumns, tableWhere } from './tables/where';
import { findWideColumns, wideReadings } from './tables/wideTable';

type Recorder = (role: ColumnRole, columns: number[]) => void;

/** `findings` fills up on the way, so that it tells something even of a table that is refused. */
export function interpretTable(
  table: Table,
  options: ReadOptions,
  findings: Findings,
  isOneOfSeveral: boolean,
): RawContent {
  findings.used.decimal = table.decimalMark === ',' ? 'comma' : 'point';
  const shown = [...(table.stack?.rows ?? table.rows.slice(0, 1)), ...table.rows.slice(1, CORNER.rows)];
  findings.corner = shown.map(({ line, cells }) => ({ line, cells: cells.slice(0, CORNER.columns) }));

  const { header, layout } = headerAndLayout(table, options, findings, isOneOfSeveral);
  const record: Recorder = (role, columns) =>
    columns.forEach((column) => column >= 0 && (findings.roles[column] = role));
  const recordSite = ({ space, ...columns }: SiteColumns): void => {
    for (const [role, column] of Object.entries(columns)) record(role as ColumnRole, [column]);
    findings.used.space = space;
  };
  if (layout === 'matrix') {
    const triangle = table.rows.length <= MAX_SITES + 2 && findTriangle(table, options);
    return { kind: 'matrix', ...(triangle ? matrixFromTriangle(table, triangle, options) : matrixFromTable(table)) };
  }
  record('condition', conditionColumns(header, options));
  if (layout === 'sites') {
    const columns = siteTableColumns(header, options);
    recordSite(columns);
    return sitesFromTable(header, columns);
  }
  if (table.stack?.quantities.some(Boolean)) findings.used.valueColumn = options.valueColumn;
  return { ...readingsOf(header, layout, options, isOneOfSeveral, record, recordSite), ownSite: ownSiteOf(table) };
}

function headerAndLayout(
  table: Table,
  options: ReadOptions,
  findings: Findings,
  isOneOfSeveral: boolean,
): { header: Header; layout: Layout } {
  const headerOf = (own: Table): Header => {
    findings.columns = namesOf(new Header(own, {}));
    const header = new Header(own, options);
    return options.where === undefined ? header : new Header(tableWhere(header, options), options);
  };
  const { xColumn, yColumn, stationColumn, valueColumn, timeColumn, firstRow } = options;
  const isMatrix = (): boolean => table.rows.length <= MAX_SITES + 2 && isSurelyMatrix(table.rows);
  if (options.layout === 'matrix' || (options.where !== undefined && !options.layout && isMatrix())) {
    findings.columns = namesOf(new Header(table, {}));
    return { header: new Header(table, {}), layout: (findings.used.layout = 'matrix') };
  }

  // Without a word from the user, bare numbers are a matrix, which has its own ways to tell labels.
  const isDescribed = [options.layout, firstRow, xColumn, yColumn, stationColumn, valueColumn, timeColumn].some(
    Boolean,
  );
  const lacksHeader =
    (isDescribed || (hasDateInFirstRow(table) && !isMatrix())) && !table.hasHeader && startsWithData(table, options);
  const isSquare = !options.layout && firstRow !== undefined && isMatrix();
  const header = headerOf(lacksHeader && !isSquare ? withNumberedHeader(table, options.layout === 'wide') : table);
  const layout = (findings.used.layout = options.layout ?? layoutOf(header, options, isOneOfSeveral));
  findings.used.firstRow = lacksHeader ? 'data' : 'header';
  const isRenamed = lacksHeader && layout === 'wide' && !options.layout;
  return { header: isRenamed ? headerOf(withNumberedHeader(table, true)) : header, layout };
}

const namesOf = (header: Header): string[] => header.names.map((_, column) => header.nameOf(column));

function readingsOf(
  header: Header,
  layout: Layout,
  options: ReadOptions,
  isOneOfSeveral: boolean,
  record: Recorder,
  recordSite: (columns: SiteColumns) => void,
): RawReadings {
  const time = header.body.length > 0 ? findTimeColumns(header, options) : null;
  if (layout === 'wide') {
    const columns = findWideColumns(header, time ?? rowCounter(header), options);
    record('time', columns.time?.columns ?? []);
    record('station', columns.stations);
    record('flag', columns.flags);
    return wideReadings(header, columns, options);
  }
  if (layout === 'across') {
    const columns = findAcrossColumns(header, time, options, isOneOfSeveral);
    if (columns.site) recordSite(columns.site);
    record('time', columns.time?.columns ?? []);
    record('station', columns.station);
    record('value', columns.across.columns);
    record('flag', [...columns.flagsOf.values()].flat());
    return acrossReadings(header, columns, options);
  }

  if (!time) throw new DecisionNeeded(`${header.subject} names no column of times.`, [], 'name one with --time-column');
  record('time', time.columns);
  const columns = findLongColumns(header, time, options, isOneOfSeveral);
  if (columns.site) recordSite(columns.site);
  record('flag', columns.flags);
  record('station', columns.station);
  record('value', [columns.value]);
  return longReadings(header, columns, options);
}
