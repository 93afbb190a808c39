// From values in the order of the file to a series for each station.
import { InputError } from '../../common/inputError';
import { counted } from '../../common/wording';
import { checkTableSize } from '../limits';
import type { ReadOptions } from '../options';
import type { RawReadings } from '../tables/rawReadings';
import { blankLikelyCodes, blankListedCodes } from './missingCodes';
import type { Readings } from './readings';
import { placeTimes } from './timeline';

const ROWS_TO_A_DATE = 3;

export function collate(raw: RawReadings, options: ReadOptions): Readings {
  const { labels, hasLabels, sites, columns, timeOfRow } = raw;
  blankListedCodes(columns, options.missing ?? []);
  const codeNotes = options.missing?.includes('none') ? [] : blankLikelyCodes(columns);
  const { notes: timeNotes, positions, ...calendar } = placeTimes(raw.times, raw.isDateHeader, options.dateOrder);

  const hasReading = new Uint8Array(raw.times.length);
  for (const values of columns)
    values.forEach((value, row) => (hasReading[timeOfRow[row]] ||= Number(!Number.isNaN(value))));
  const order = [...raw.times.keys()].filter((time) => hasReading[time]);
  // In a wide table, a month or an hour that comes round again is another time, and the file gives the order.
  const isCyclic = !raw.stationOfRow && !calendar.isCalendar && new Set(positions).size < positions.length;
  if (isCyclic) positions.forEach((_, time) => (positions[time] = time));
  order.sort((a, b) => positions[a] - positions[b]);
  // So many rows to a date are times of day that the file does not name.
  const keepsRows = !raw.stationOfRow && ROWS_TO_A_DATE * new Set(positions).size <= positions.length;

  const slotOfTime = new Int32Array(raw.times.length).fill(-1);
  const distinct: number[] = [];
  for (const time of order) {
    if (keepsRows || distinct.length === 0 || positions[time] !== positions[distinct[distinct.length - 1]])
      distinct.push(time);
    slotOfTime[time] = distinct.length - 1;
  }
  if (distinct.length < 2)
    throw new InputError(
      `A covariance needs readings at two times or more, and the file has them at ${distinct.length}.`,
    );
  checkTableSize(distinct.length, labels.length);

  const { series, repeats } = average(raw, slotOfTime, distinct.length);
  const notes = [...raw.notes, ...codeNotes, ...timeNotes];
  if (repeats > 0)
    notes.push(`Averaged the repeated readings of one station and time, in ${counted(repeats, 'case')}.`);
  if (keepsRows) notes.push('Each date has many rows, which were taken for different times of its day.');
  const texts = distinct.map((time) => raw.times[time]);
  const timeline = { ...calendar, texts, positions: Float64Array.from(distinct, (time) => positions[time]) };
  return {
    kind: 'observations',
    labels,
    hasLabels,
    series,
    timeline,
    rowCount: timeOfRow.length,
    repeats,
    sites,
    unit: raw.unit,
    notes,
  };
}

function average(
  { labels, columns, stationOfRow, timeOfRow }: RawReadings,
  slotOfTime: Int32Array,
  slots: number,
): Pick<Readings, 'series' | 'repeats'> {
  const series = labels.map(() => new Float64Array(slots).fill(NaN));
  const counts = new Map<number, number>();
  columns.forEach((values, column) => {
    for (let row = 0; row < values.length; row++) {
      if (Number.isNaN(values[row])) continue;
      const station = stationOfRow ? stationOfRow[row] : column;
      const [own, slot] = [series[station], slotOfTime[timeOfRow[row]]];
      if (Number.isNaN(own[slot])) own[slot] = values[row];
      else {
        const count = (counts.get(station * slots + slot) ?? 1) + 1;
        counts.set(station * slots + slot, count);
        own[slot] += (values[row] - own[slot]) / count;
      }
    }
  });
  return { series, repeats: counts.size };
}
