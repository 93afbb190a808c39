// From values in the order of the file to a series for each station.
import { InputError } from '../../common/inputError';
import { counted, quoted, shortList } from '../../common/wording';
import { checkTableSize } from '../limits';
import type { ReadOptions } from '../options';
import type { RawReadings } from '../tables/rawReadings';
import { tallyNotes } from '../tables/valueReader';
import { blankLikelyCodes, blankListedCodes } from './missingCodes';
import { countReadings, type Readings } from './readings';
import { placeTimes } from './timeline';

const ROWS_TO_A_DATE = 3;

export function collate(raw: RawReadings, options: ReadOptions): Readings {
  const { labels, hasLabels, sites, runs } = raw;
  const columns = runs.map(({ values }) => values);
  blankListedCodes(columns, options.missing ?? []);
  const codeNotes = options.missing?.includes('none') ? [] : blankLikelyCodes(columns);
  const { notes: timeNotes, positions, ...calendar } = placeTimes(raw, options.dateOrder);

  const hasReading = new Uint8Array(raw.times.length);
  for (const { values, time } of runs)
    for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) hasReading[time[i]] = 1;
  const order = [...raw.times.keys()].filter((time) => hasReading[time]);
  // In a wide table, a month or an hour that comes round again is another time, and the file gives the order.
  const rises = positions.every((position, time) => time === 0 || position > positions[time - 1]);
  const distinctCount = rises || !raw.isWide ? positions.length : new Set(positions).size;
  const isCyclic = !calendar.isCalendar && distinctCount < positions.length;
  if (isCyclic) positions.forEach((_, time) => (positions[time] = time));
  if (!rises) order.sort((a, b) => positions[a] - positions[b]);
  // So many rows to a date are times of day that the file does not name.
  const mostReadings = (): number => columns.reduce((most, values) => Math.max(most, countReadings(values)), 0);
  const keepsRows = !isCyclic && ROWS_TO_A_DATE * distinctCount <= positions.length && mostReadings() > distinctCount;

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
  const notes = [...raw.notes, ...tallyNotes(raw.tally, options), ...codeNotes, ...timeNotes, ...spellingNotes(labels)];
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
    rowCount: raw.rowCount,
    repeats,
    sites,
    unit: raw.unit,
    notes,
  };
}

function spellingNotes(labels: string[]): string[] {
  const firsts = new Map<string, string>();
  const pairs = labels.flatMap((label) => {
    const key = label.normalize('NFKC').toLowerCase().replace(/\.$/, '');
    const first = firsts.get(key) ?? firsts.set(key, label).get(key);
    return first === undefined || first === label ? [] : `${quoted(first)} and ${quoted(label)}`;
  });
  return pairs.length > 0
    ? [`These count as different stations, though they are spelled nearly alike: ${shortList(pairs)}.`]
    : [];
}

function average(
  { labels, runs }: RawReadings,
  slotOfTime: Int32Array,
  slots: number,
): Pick<Readings, 'series' | 'repeats'> {
  // A field is too large to be copied for nothing.
  const shared = runs[0].time;
  const isInOrder = shared.length === slots && shared.every((time, t) => slotOfTime[time] === t);
  if (
    isInOrder &&
    runs.length === labels.length &&
    runs.every(({ station, time }, k) => station === k && time === shared)
  )
    return { series: runs.map(({ values }) => values), repeats: 0 };
  const series = labels.map(() => new Float64Array(slots).fill(NaN));
  const counts = new Map<number, number>();
  runs.forEach(({ values, station: owner, time }) => {
    for (let row = 0; row < values.length; row++) {
      if (Number.isNaN(values[row])) continue;
      const station = typeof owner === 'number' ? owner : owner[row];
      const [own, slot] = [series[station], slotOfTime[time[row]]];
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
