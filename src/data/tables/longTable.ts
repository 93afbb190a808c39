// Readings with a row for each station and time.
import { InputError } from '../../inputError';
import { counted, quoted, quotedList } from '../../wording';
import { checkSiteCount } from '../limits';
import type { ReadOptions } from '../options';
import { Question } from '../question';
import type { RawReadings } from '../readings/collate';
import { type Header, ROLES } from './headers';
import type { LongColumns } from './longColumns';
import { checkTimes, hasDateHeader, readingParser, readingRows } from './readingCells';
import { type Site, siteInRow } from './siteTable';
import { placeOf, type Row } from './table';

/** In degrees or plane units: more than a difference in printed digits. */
const MOVED = 0.01;

export function longReadings(header: Header, columns: LongColumns, options: ReadOptions): RawReadings {
  const { table, names } = header;
  const { station, time, value, site } = columns;
  const notes = [...table.notes];
  const rows = oneQuantity(header, readingRows(header, notes), columns, options);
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
    const label = station.map((column) => cells[column]).join(station[0] === site?.x ? ' ' : '');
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

  const size = `${counted(stations.size, 'station')} and ${counted(times.size, 'time')}`;
  notes.push(`Read ${quoted(names[value])} from ${counted(rows.length, 'row')}, at ${size}.`);
  if (moved.size > 0)
    notes.push(`The first coordinates are used for stations that have several: ${quotedList([...moved])}.`);
  return {
    labels: [...stations.keys()],
    hasLabels: true,
    sites: site && { kind: 'sites', space: site.space, sites, notes: [] },
    notes,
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

/** Readings of several pollutants, or in several units, must not be averaged as repeats. */
function oneQuantity(header: Header, allRows: Row[], { station, value }: LongColumns, { where }: ReadOptions): Row[] {
  const rows = where === undefined ? allRows : rowsWhere(header, allRows, where);
  for (const column of header.all(ROLES.quantity)) {
    if (station.includes(column) || column === value) continue;
    const kinds = new Set<string>();
    for (const row of rows) kinds.add(row.cell(column));
    kinds.delete('');
    if (kinds.size < 2) continue;
    const name = header.nameOf(column);
    throw new Question(
      `The column ${quoted(name)} shows readings of several kinds: ${quotedList([...kinds])}.`,
      [...kinds].map((kind) => ({ label: `Use ${kind}`, options: { where: `${name}=${kind}` } })),
      'choose one with --where COLUMN=VALUE, or mix them with --ignore-column',
    );
  }
  return rows;
}

function rowsWhere(header: Header, rows: Row[], where: string): Row[] {
  const [name, ...rest] = where.split('=');
  if (rest.length === 0) throw new InputError(`The condition ${quoted(where)} must have the form column=value.`);
  const [column, wanted] = [header.named(name.trim()), rest.join('=').trim()];
  const kept = rows.filter((row) => row.cell(column) === wanted);
  if (kept.length === 0) throw new InputError(`No row has ${quoted(wanted)} in the column ${quoted(name)}.`);
  return kept;
}
