// Readings with a row for each time and a column for each station.
import { InputError } from '../../common/inputError';
import { counted, quotedList } from '../../common/wording';
import { DecisionNeeded } from '../decision';
import { checkStationCount } from '../limits';
import type { ReadOptions } from '../options';
import { checkStationNames } from './doubtfulStations';
import { flagsOfValues, isFlagColumn } from './flags';
import { type Header, keyOf, ROLES } from './headers';
import { isMissing } from './numbers';
import { checkOneQuantity, quantityOf, unitOf } from './quantities';
import type { RawReadings } from './rawReadings';
import { checkTimes, hasDateHeader, readingRows } from './readingRows';
import { bareSite, coordinateAt, type SiteTable } from './siteTable';
import { checkLabels, placeOf, type Row } from './table';
import { isRowIndex, type TimeColumns } from './timeColumns';
import { looksLikeReading, ValueReader } from './valueReader';
import { conditionColumns } from './where';

export interface WideColumns {
  time: TimeColumns | null;
  stations: number[];
  flags: number[];
  /** They hold no readings. */
  skipped: number[];
}

export function findWideColumns(header: Header, time: TimeColumns | null, options: ReadOptions): WideColumns {
  const conditions = conditionColumns(header, options);
  const free = header.columns.filter((column) => !time?.columns.includes(column));
  const flags = new Set(free.filter((column) => isFlagColumn(header, column)));
  const others = free.filter((column) => !flags.has(column));
  const words = columnsOfWords(header.body.slice(header.subheaders.length), others);
  // An index stands before the time. Further right, a station could be called "x" or "n".
  const isIndex = (column: number): boolean => column <= (time?.columns[0] ?? 0) && isRowIndex(header, column);
  const isSkipped = (column: number): boolean =>
    words.has(column) ||
    conditions.includes(column) ||
    time?.spare.includes(column) ||
    isIndex(column) ||
    (time !== null && isSecondTime(header, column)) ||
    ROLES.quantity.test(header.keys[column]) ||
    header.keys[column].startsWith('unnamed');
  const stations = ofOneQuantity(
    header,
    others.filter((column) => !isSkipped(column)),
    options,
  );
  if (stations.length === 0) throw new InputError('No column of the table holds readings.');
  return { time, stations, flags: [...flags], skipped: others.filter(isSkipped) };
}

/** The end of a period beside its start, a date as a fraction of the year, or a logger's count of its records. */
function isSecondTime(header: Header, column: number): boolean {
  if (!/date|timestamp|datum|^(time|record$)/.test(header.keys[column])) return false;
  const values = header.sampleOf(column).map(Number);
  return values.length > 5 && values.every((value, k) => k === 0 || value > values[k - 1]);
}

/** Those with some word and no number. */
function columnsOfWords(rows: Row[], columns: number[]): Set<number> {
  // Only columns that have shown no number yet need a look at the next row.
  let unproven = columns;
  const withWords = new Set<number>();
  for (let t = 0; t < rows.length && unproven.length > 0; t++) {
    const { cells } = rows[t];
    unproven = unproven.filter((column) => !looksLikeReading(cells[column] ?? ''));
    for (const column of unproven) if (!isMissing(cells[column] ?? '')) withWords.add(column);
  }
  return new Set(unproven.filter((column) => withWords.has(column)));
}

/** Below a row of stations, the header may name several things that each of them measures. */
function ofOneQuantity({ table: { stack } }: Header, columns: number[], { valueColumn }: ReadOptions): number[] {
  const kinds = [...new Set(columns.map((column) => stack?.quantities[column] ?? ''))].filter(Boolean);
  const wanted =
    valueColumn === undefined
      ? kinds
      : kinds.filter((kind) => kind === valueColumn || keyOf(kind) === keyOf(valueColumn));
  if (kinds.length === 0) return columns;
  if (wanted.length === 1) return columns.filter((column) => stack?.quantities[column] === wanted[0]);
  throw new DecisionNeeded(
    `The columns hold readings of ${kinds.length > 1 ? 'several kinds' : 'one kind only'}: ${quotedList(kinds)}.`,
    kinds.map((kind) => ({ label: `Use ${kind}`, options: { valueColumn: kind } })),
    'name one with --value-column',
  );
}

export function wideReadings(header: Header, columns: WideColumns, options: ReadOptions): RawReadings {
  const { table, names } = header;
  const { time, stations, flags, skipped } = columns;
  const notes = [...table.notes];
  const rows = readingRows(header, notes);
  if (time) checkTimes(table, rows, time);
  const labels = stations.map((column) => names[column]);
  checkStationCount(labels.length);
  const unused = skipped.filter((column) => !isRowIndex(header, column) && !time?.spare.includes(column));
  if (time) checkOneQuantity(header, rows, { station: [], time, unused }, options);
  notes.push(...checkStationNames(header, columns, options));
  checkLabels(labels, (j) => placeOf(table, table.rows[0], stations[j]));

  const reader = new ValueReader(header, flagsOfValues(header, stations, flags), options);
  const series = stations.map(() => new Float64Array(rows.length));
  const times = rows.map((row, t) => {
    const { cells } = row;
    for (let j = 0; j < stations.length; j++) series[j][t] = reader.read(row, cells, stations[j]);
    return time ? time.textOf(cells) : String(t + 1);
  });
  const named = (indices: number[]): string => quotedList(indices.map((column) => header.nameOf(column)));
  if (skipped.length > 0) notes.push(`Skipped columns that hold no readings: ${named(skipped)}.`);
  if (flags.length > 0)
    notes.push(`Took flags from ${counted(flags.length, 'column')}, such as ${named(flags.slice(0, 1))}.`);
  if (time && (time.columns.length > 1 || !ROLES.time.test(header.keys[time.columns[0]])) && !header.isMadeUp)
    notes.push(`Took the time from ${named(time.columns)}.`);
  if (!time) notes.push('No column gives the time, so each row was taken for one time, in order.');

  const timeOfRow = Int32Array.from(rows.keys());
  const quantity = quantityOf(header, rows, unused);
  const measured = table.stack?.quantities[stations[0]];
  return {
    ...{ kind: 'raw', labels, hasLabels: !header.isMadeUp, sites: sitesAbove(header, stations) },
    runs: series.map((values, station) => ({ values, station, time: timeOfRow })),
    ...{ times, isWide: true, hasTimes: time !== null, isDateHeader: time !== null && hasDateHeader(header, time) },
    rowCount: rows.length,
    unit: unitOf(header, rows, stations),
    quantity: measured ? quantity.set('', measured) : quantity,
    tally: reader.tally,
    notes,
  };
}

/** A station's coordinates may stand above its first column only. */
function sitesAbove({ table, names }: Header, stations: number[]): SiteTable | null {
  const { name, longitude, latitude } = table.stack ?? {};
  if (!longitude || !latitude) return null;
  const sites = stations.map((own) => {
    const column = isMissing(longitude.cell(own)) ? names.indexOf(names[own]) : own;
    const x = coordinateAt(table, longitude, column, 'longitude');
    return {
      ...bareSite(names[own], [x, coordinateAt(table, latitude, column, 'latitude')]),
      name: name?.cell(column) ?? '',
    };
  });
  return { kind: 'sites', space: 'geographic', sites, notes: [] };
}
