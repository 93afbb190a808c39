// Readings with a row for each station and time.
import { InputError } from '../../common/inputError';
import { counted, quoted, quotedList } from '../../common/wording';
import { checkSiteCount } from '../limits';
import type { ReadOptions } from '../options';
import type { Header } from './headers';
import type { LongColumns } from './longColumns';
import { rowsOfOneQuantity, unitOf } from './quantities';
import type { RawReadings } from './rawReadings';
import { checkTimes, hasDateHeader, readingParser, readingRows } from './readingCells';
import { type Site, siteInRow } from './siteTable';
import { placeOf } from './table';

/** In degrees or plane units: more than a difference in printed digits. */
const MOVED = 0.01;

export function longReadings(header: Header, columns: LongColumns, options: ReadOptions): RawReadings {
  const { table, names } = header;
  const { station, time, value, site } = columns;
  const notes = [...table.notes];
  const rows = rowsOfOneQuantity(header, readingRows(header, notes), columns, options);
  checkTimes(table, rows, time);

  const parse = readingParser(table, options);
  const [stations, times] = [new Map<string, number>(), new Map<string, number>()];
  const [stationOfRow, timeOfRow] = [new Int32Array(rows.length), new Int32Array(rows.length)];
  const values = new Float64Array(rows.length);
  const sites: Site[] = [];
  const lastPlace: string[] = [];
  const moved = new Set<string>();
  rows.forEach((row, i) => {
    const { cells } = row;
    const label = columns.labelOf(cells);
    if (label === '') throw new InputError(`The station in ${placeOf(table, row, station[0])} is empty.`);
    const index = (stationOfRow[i] = indexIn(stations, label));
    checkSiteCount(stations.size, 'The file has at least');
    timeOfRow[i] = indexIn(times, time.textOf(cells));
    values[i] = parse(row, value, cells[value]);

    const place = site && `${cells[site.x]} ${cells[site.y]}`;
    if (!place || place === lastPlace[index]) return;
    lastPlace[index] = place;
    const [earlier, here] = [sites[index] as Site | undefined, { ...siteInRow(header, row, site), label }];
    if (!earlier || Number.isNaN(earlier.x + earlier.y)) sites[index] = here;
    else if (Math.hypot(here.x - earlier.x, here.y - earlier.y) > MOVED) moved.add(label);
  });

  const named = (indices: number[]): string => quotedList(indices.map((column) => header.nameOf(column)));
  const size = `${counted(stations.size, 'station')} (${named(station)}) and ${counted(times.size, 'time')} (${named(time.columns)})`;
  notes.push(`Read ${quoted(names[value])} from ${counted(rows.length, 'row')}, at ${size}.`);
  if (moved.size > 0)
    notes.push(`The first coordinates are used for stations that have several: ${quotedList([...moved])}.`);
  return {
    labels: [...stations.keys()],
    hasLabels: true,
    sites: site && { kind: 'sites', space: site.space, sites, notes: [] },
    notes,
    unit: unitOf(header, rows),
    columns: [values],
    stationOfRow,
    times: [...times.keys()],
    timeOfRow,
    isDateHeader: hasDateHeader(header, time),
  };
}

function indexIn(indices: Map<string, number>, key: string): number {
  return indices.get(key) ?? indices.set(key, indices.size).size - 1;
}
