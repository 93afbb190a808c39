// Readings with a row for each station and time.
import { indexIn } from '../../common/labels';
import { counted, quoted, quotedList } from '../../common/wording';
import type { ReadOptions } from '../options';
import { flagsOfValues } from './flags';
import type { Header } from './headers';
import type { LongColumns } from './longColumns';
import { checkOneQuantity, quantityOf, unitOf } from './quantities';
import type { RawReadings } from './rawReadings';
import { checkTimes, hasDateHeader, readingRows } from './readingRows';
import { StationRows } from './stationRows';
import { ValueReader } from './valueReader';

export function longReadings(header: Header, columns: LongColumns, options: ReadOptions): RawReadings {
  const { table, names } = header;
  const { station, time, value, flags, site } = columns;
  const notes = [...table.notes];
  const rows = readingRows(header, notes);
  const unused = header.columns.filter(
    (each) => ![...station, ...time.columns, value, site?.x, site?.y].includes(each),
  );
  const checkQuantity = (mayRepeat: boolean): void =>
    checkOneQuantity(header, rows, { station, time, unused }, options, mayRepeat);
  checkTimes(table, rows, time);

  const reader = new ValueReader(header, flagsOfValues(header, [value], flags), options);
  const [stations, times] = [new StationRows(header, columns), new Map<string, number>()];
  const [stationOfRow, timeOfRow] = [new Int32Array(rows.length), new Int32Array(rows.length)];
  const values = new Float64Array(rows.length);
  const isWanted = names.map((_, column) => !unused.includes(column) || flags.includes(column));
  const cells = names.map(() => '');
  try {
    rows.forEach((row, i) => {
      row.unpack(cells, isWanted);
      stationOfRow[i] = stations.add(row, cells);
      timeOfRow[i] = indexIn(times, time.textOf(cells));
      values[i] = reader.read(row, cells, value);
    });
  } catch (error) {
    // The fault may lie in the rows of another quantity.
    checkQuantity(true);
    throw error;
  }
  checkQuantity(hasRepeatedPairs(stationOfRow, timeOfRow, stations.labels.length, times.size));

  const named = (indices: number[]): string => quotedList(indices.map((column) => header.nameOf(column)));
  const at = `${counted(stations.labels.length, 'station')}${station.length > 0 ? ` (${named(station)})` : ''}`;
  const size = `${at} and ${counted(times.size, 'time')} (${named(time.columns)})`;
  notes.push(`Read ${quoted(names[value])} from ${counted(rows.length, 'row')}, at ${size}.`);
  return {
    ...{ kind: 'raw', labels: stations.labels, hasLabels: true, sites: stations.siteTable(unused) },
    runs: [{ values, station: stationOfRow, time: timeOfRow }],
    ...{ times: [...times.keys()], isWide: false, hasTimes: true, isDateHeader: hasDateHeader(header, time) },
    rowCount: rows.length,
    unit: unitOf(header, rows, [value]),
    quantity: quantityOf(header, rows, unused).set('', names[value]),
    tally: reader.tally,
    notes,
  };
}

function hasRepeatedPairs(stations: Int32Array, times: Int32Array, stationCount: number, timeCount: number): boolean {
  if (stationCount * timeCount > 100 * stations.length) return true;
  const isSeen = new Uint8Array(stationCount * timeCount);
  return stations.some((station, row) => isSeen[station * timeCount + times[row]]++ > 0);
}
