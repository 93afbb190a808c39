// Tells what a table holds, and reads it as that.
import { InputError } from '../common/inputError';
import type { Content, Findings } from './content';
import { DecisionNeeded } from './decision';
import { MAX_SITES } from './limits';
import type { Layout, ReadOptions } from './options';
import { collate } from './readings/collate';
import { looksLikeDate } from './tables/dates';
import { Header, ROLES } from './tables/headers';
import { seemsLong, declaredStation, findLongColumns } from './tables/longColumns';
import { longReadings } from './tables/longTable';
import { areWords, isSurelyMatrix } from './tables/matrixLabels';
import { matrixFromTable } from './tables/matrixTable';
import { looksNumeric } from './tables/numbers';
import { type SiteColumns, siteTableColumns, sitesFromTable } from './tables/siteTable';
import type { Table } from './tables/table';
import { findTimeColumns, isRowIndex, rowCounter } from './tables/timeColumns';
import { findTriangle, matrixFromTriangle } from './tables/triangle';
import { wideReadings, withNumberedHeader } from './tables/wideTable';

/** With a header, this many rows, and twice as many as columns, a table is no matrix that has lost a few. */
const LEAST_ROWS_OF_READINGS = 12;

/** `findings` fills up on the way, so that it tells something even of a table that is refused. */
export function interpretTable(table: Table, options: ReadOptions, findings: Findings): Content {
  const header = new Header(table, options);
  findings.columns = header.names.map((_, column) => header.nameOf(column));
  const layout = (findings.used.layout = options.layout ?? layoutOf(header, options));

  if (layout === 'matrix') {
    const triangle = table.rows.length <= MAX_SITES + 2 && findTriangle(table, options);
    return { kind: 'matrix', ...(triangle ? matrixFromTriangle(table, triangle, options) : matrixFromTable(table)) };
  }
  if (layout === 'sites') {
    const columns = siteTableColumns(header, options);
    recordSite(findings, columns);
    return sitesFromTable(header, columns);
  }
  if (layout === 'wide') {
    const numbered = withNumberedHeader(table);
    const wide = numbered ? new Header(numbered, options) : header;
    const time = findTimeColumns(wide, options) ?? rowCounter(wide);
    record(findings, 'time', time?.columns ?? []);
    const raw = wideReadings(wide, time, options);
    const stations = new Set(raw.labels);
    record(
      findings,
      'station',
      wide.columns.filter((column) => stations.has(wide.names[column])),
    );
    return collate(raw, options);
  }

  const time = findTimeColumns(header, options);
  if (!time)
    throw new DecisionNeeded(`Row ${header.line} names no column of times.`, [], 'name one with --time-column');
  record(findings, 'time', time.columns);
  const columns = findLongColumns(header, time, options);
  if (columns.site) recordSite(findings, { ...columns.site, label: -1 });
  record(findings, 'station', columns.station);
  record(findings, 'value', [columns.value]);
  return collate(longReadings(header, columns, options), options);
}

function layoutOf(header: Header, options: ReadOptions): Layout {
  const { table, body, names } = header;
  const couldBeMatrix = body.length <= MAX_SITES + 1;
  if (options.stationColumn !== undefined || options.valueColumn !== undefined) return 'long';
  if (couldBeMatrix && isSurelyMatrix(table.rows)) return 'matrix';
  if (
    names.length > 2 &&
    names.slice(-2).every(looksLikeDate) &&
    body.length > 0 &&
    !looksLikeDate(body[0].cell(names.length - 1))
  ) {
    throw new InputError(
      `Row ${header.line} holds dates, so transpose the table: readings need a column for each station.`,
    );
  }

  const time = body.length > 0 && names.length > 1 ? findTimeColumns(header, options) : null;
  const hasCoordinates = header.coordinates() !== null || options.xColumn !== undefined;
  if (time && declaredStation(header, time)) return 'long';
  // Stations may be called x and y, and sites may have a date of opening.
  const startsWithTime =
    time?.columns[0] === 0 &&
    header.find(ROLES.label) < 0 &&
    header.columns.slice(1).every((column) => header.holds(column, looksNumeric)) &&
    header.coordinates()?.space === 'plane';
  if (time && (!hasCoordinates || startsWithTime)) return seemsLong(header, time) ? 'long' : 'wide';
  if (couldBeMatrix && findTriangle(table, options) && !(hasCoordinates && header.find(ROLES.label) >= 0))
    return 'matrix';
  if (hasCoordinates) return 'sites';
  const isTall = body.length >= Math.max(LEAST_ROWS_OF_READINGS, 2 * names.length);
  const hasNamedRows = isTall && areWords(body.slice(0, LEAST_ROWS_OF_READINGS).map((row) => row.cell(0)));
  if (isTall && (hasNamedRows || header.find(ROLES.label) >= 0) && !isRowIndex(header, 0)) return 'sites';
  return isTall && (areWords(names) || names[0] === '') ? 'wide' : 'matrix';
}

function record({ roles }: Findings, role: string, columns: number[]): void {
  for (const column of columns) if (column >= 0) roles[column] = role;
}

function recordSite(findings: Findings, { space, label, ...others }: SiteColumns): void {
  for (const [role, column] of Object.entries({ ...others, label })) record(findings, role, [column]);
  findings.used.space = space;
}
