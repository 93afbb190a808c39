// Readings with a row for each station, or for each of its days, months or years, and the times across.
import { InputError } from '../../common/inputError';
import { indexIn } from '../../common/labels';
import { counted, quoted, quotedList } from '../../common/wording';
import { checkTableSize } from '../limits';
import type { ReadOptions } from '../options';
import { type AcrossColumns, MIDNIGHT } from './acrossColumns';
import { DAY_MS, daysInMonth, fullYear, parseDate } from './dates';
import type { Header } from './headers';
import { isMissing } from './numbers';
import { checkOneQuantity, quantityOf, unitOf } from './quantities';
import type { RawReadings } from './rawReadings';
import { checkTimes, readingRows } from './readingRows';
import { StationRows } from './stationRows';
import { placeOf } from './table';
import { ValueReader } from './valueReader';

export function acrossReadings(header: Header, columns: AcrossColumns, options: ReadOptions): RawReadings {
  const { table } = header;
  const { station, time, across, flagsOf, site } = columns;
  const notes = [...table.notes];
  const rows = readingRows(header, notes);
  const used = new Set([
    ...station,
    ...(time?.columns ?? []),
    ...across.columns,
    ...[...flagsOf.values()].flat(),
    site?.x,
    site?.y,
  ]);
  const unused = header.columns.filter((column) => !used.has(column));
  const before = unused.filter((column) => column < across.columns[0]);
  if (station.length > 0 || time) checkOneQuantity(header, rows, { station, time, unused: before }, options);
  if (time) checkTimes(table, rows, time);
  const width = across.columns.length;
  checkTableSize(rows.length, width);

  const [reader, stations] = [new ValueReader(header, flagsOf, options), new StationRows(header, columns)];
  const isNumbered = station.length === 0 && !time;
  const [times, timesOfRow] = [new Map<string, number>(), new Map<string, number[]>()];
  const [stationOf, timeOf] = [0, 1].map(() => new Int32Array(rows.length * width));
  const values = new Float64Array(rows.length * width).fill(NaN);
  rows.forEach((row, i) => {
    const { cells } = row;
    const start = time?.textOf(cells) ?? '';
    let own = timesOfRow.get(start);
    if (!own) {
      const texts = time ? timesWithin(start, across) : across.texts;
      if (!texts)
        throw new InputError(`The time ${quoted(start)} in ${placeOf(table, row, time?.columns[0] ?? 0)} is no month.`);
      timesOfRow.set(start, (own = texts.map((text) => (text === null ? -1 : indexIn(times, text)))));
    }
    stationOf.fill(isNumbered ? i : stations.add(row, cells), i * width, (i + 1) * width);
    for (let k = 0; k < width; k++) {
      if (own[k] < 0) reader.tally.impossible += Number(!isMissing(cells[across.columns[k]]));
      else [timeOf[i * width + k], values[i * width + k]] = [own[k], reader.read(row, cells, across.columns[k])];
    }
  });

  const labels = isNumbered ? rows.map((_, i) => String(i + 1)) : stations.labels;
  const named = (indices: number[]): string => quotedList(indices.map((column) => header.nameOf(column)));
  const span = `${quoted(header.nameOf(across.columns[0]))} to ${quoted(header.nameOf(across.columns[width - 1]))}`;
  const at = `${counted(labels.length, 'station')}${station.length > 0 ? ` (${named(station)})` : ''}`;
  notes.push(
    `Read ${counted(rows.length, 'row')} at ${at}, with the times across, from ${span}${time ? `, beside ${named(time.columns)}` : ''}.`,
  );
  const after = unused.filter((column) => column > across.columns[0]);
  if (after.length > 0) notes.push(`Skipped columns that are not among those times: ${named(after)}.`);
  return {
    ...{ kind: 'raw', labels, hasLabels: !isNumbered, sites: isNumbered ? null : stations.siteTable(unused) },
    runs: [{ values, station: stationOf, time: timeOf }],
    ...{ times: [...times.keys()], isWide: false, hasTimes: true, isDateHeader: false },
    rowCount: rows.length,
    unit: unitOf(header, rows, across.columns),
    quantity: quantityOf(header, rows, before),
    tally: reader.tally,
    notes,
  };
}

/** The time of each column in a row that starts at `start`, or null where the month has no such day. */
function timesWithin(start: string, { unit, texts }: AcrossColumns['across']): (string | null)[] | null {
  const padded = (number: string | number): string => String(number).padStart(2, '0');
  switch (unit) {
    case 'hour':
      return texts.map((text) => `${start.replace(MIDNIGHT, '')} ${text.includes(':') ? text : `${padded(text)}:00`}`);
    case 'day': {
      const date = new Date(DAY_MS * parseDate(start, 'ymd'));
      const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()];
      if (Number.isNaN(year)) return null;
      return texts.map((day) =>
        Number(day) > daysInMonth(year, month) ? null : `${year}-${padded(month + 1)}-${padded(day)}`,
      );
    }
    case 'month': {
      // A year that starts in autumn is named after the one in which it ends.
      const january = texts[texts.indexOf('1') - 1] === '12' ? texts.indexOf('1') : 0;
      return texts.map((month, k) => `${fullYear(start) - Number(k < january)}-${padded(month)}`);
    }
    default:
      return texts.map((text) => `${start}, ${text}`);
  }
}
