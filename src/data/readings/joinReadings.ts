// The readings of several files as those of one: a file for each station, for each year, or for both.
import { InputError } from '../../common/inputError';
import { indexIn, LabelIndex } from '../../common/labels';
import { counted, printable, quoted, quotedList } from '../../common/wording';
import { DecisionNeeded } from '../decision';
import { checkStationCount, checkTableSize } from '../limits';
import { keyOf } from '../tables/headers';
import { type RawReadings, type Run, UNNAMED } from '../tables/rawReadings';
import { bareSite, type Site, type SiteTable } from '../tables/siteTable';
import { joinTallies } from '../tables/valueReader';
import { type NamedReadings, withStationsNamed } from './stationsOfFiles';

const MAX_OWN_NOTES = 6;
/** So many of the stations that come in several files show whether those files disagree. */
const PROBED_STATIONS = 3;

export function joinReadings(given: NamedReadings[]): RawReadings {
  const untimed = given.find(({ readings }) => !readings.hasTimes);
  if (untimed)
    throw new DecisionNeeded(
      `${printable(untimed.name)}: No column gives the time, so its rows cannot be joined with those of other files.`,
      [],
      'name one with --time-column',
    );
  checkOneQuantity(given);
  const files = withStationsNamed(given);
  const all = files.map(({ readings }) => readings);
  checkTableSize(
    all.reduce((sum, { rowCount }) => sum + rowCount, 0),
    1,
  );

  const [stations, times] = [new LabelIndex(), new Map<string, number>()];
  const days: number[] = [];
  const sites: (Site | undefined)[] = [];
  const runsOfFiles = all.map(({ labels, times: texts, runs, days: own, sites: table }) => {
    const stationOf = labels.map((label) => stations.indexOf(label));
    checkStationCount(stations.labels.length, 'The files have at least');
    const timeOf = texts.map((text) => indexIn(times, text));
    own?.forEach((day, time) => (days[timeOf[time]] = day));
    table?.sites.forEach((site, k) => Number.isNaN(site.x + site.y) || (sites[stationOf[k]] ??= site));
    // The stations of a wide table share one list of times.
    for (const shared of new Set(runs.map(({ time }) => time))) shared.forEach((time, i) => (shared[i] = timeOf[time]));
    return runs.map(({ values, station, time }): Run => ({
      ...{ values, time },
      station: typeof station === 'number' ? stationOf[station] : station.map((each) => stationOf[each]),
    }));
  });
  const { labels } = stations;
  checkAgreement(files, runsOfFiles, labels);

  const units = new Set(all.map(({ unit }) => unit));
  const summary = `Joined ${counted(files.length, 'file')} of readings, with ${counted(labels.length, 'station')} in all.`;
  return {
    ...{
      kind: 'raw',
      labels,
      hasLabels: all.some(({ hasLabels }) => hasLabels),
      sites: siteTableOf(files, labels, sites),
    },
    ...{ runs: runsOfFiles.flat(), times: [...times.keys()], days: all.every((each) => each.days) ? days : undefined },
    ...{ isWide: false, hasTimes: true, isDateHeader: all.every(({ isDateHeader }) => isDateHeader) },
    rowCount: all.reduce((sum, { rowCount }) => sum + rowCount, 0),
    unit: units.size === 1 ? all[0].unit : undefined,
    tally: joinTallies(all.map(({ tally }) => tally)),
    notes: [summary, ...notesOf(files)],
  };
}

function checkOneQuantity(files: NamedReadings[]): void {
  const firsts = new Map<string, { file: string; kind: string }>();
  for (const { name: file, readings } of files) {
    for (const [column, kind] of readings.quantity ?? []) {
      const first = firsts.get(column) ?? { file, kind };
      firsts.set(column, first);
      // Each station's column of values may have a number of its own in front.
      const [a, b] = [first.kind, kind].map((text) => (column ? text.toLowerCase() : keyOf(text.replace(/^\d+_/, ''))));
      if (a === b || (column === '' && !shareStations(files))) continue;
      const fault = `The files hold readings of several kinds: ${quoted(first.kind)} in ${printable(first.file)}, and ${quoted(kind)} in ${printable(file)}.`;
      if (column === '' || column === 'units') throw new InputError(fault, 'give only the files of one kind');
      const choices = [first.kind, kind].map((each) => ({
        label: `Use ${each}`,
        options: { where: `${column}=${each}` },
      }));
      throw new DecisionNeeded(fault, choices, `choose one, as with --where ${quoted(`${column}=${first.kind}`)}`);
    }
  }
}

function shareStations(files: NamedReadings[]): boolean {
  const labels = files.flatMap(({ readings }) => readings.labels).filter((label) => label !== UNNAMED);
  return new Set(labels).size < labels.length;
}

/** Downloads may overlap. But files that differ wherever they meet are of different things, and must not be averaged. */
function checkAgreement(files: NamedReadings[], runsOfFiles: Run[][], labels: string[]): void {
  const owners = labels.map(() => new Set<number>());
  runsOfFiles.forEach((runs, file) => {
    for (const { station } of runs)
      for (const each of typeof station === 'number' ? [station] : new Set(station)) owners[each].add(file);
  });
  for (const probed of [...labels.keys()].filter((station) => owners[station].size > 1).slice(0, PROBED_STATIONS)) {
    const seen = new Map<number, { file: number; value: number }>();
    for (const file of owners[probed]) {
      let [count, differing, other] = [0, 0, file];
      for (const { values, station, time } of runsOfFiles[file]) {
        if (typeof station === 'number' && station !== probed) continue;
        values.forEach((value, i) => {
          if (Number.isNaN(value) || (typeof station !== 'number' && station[i] !== probed)) return;
          const earlier = seen.get(time[i]);
          count++;
          if (!earlier) seen.set(time[i], { file, value });
          else if (earlier.file !== file && earlier.value !== value) [differing, other] = [differing + 1, earlier.file];
        });
      }
      if (2 * differing > count && differing > 1) throw disagreement(files[other], files[file], labels[probed]);
    }
  }
}

function disagreement(a: NamedReadings, b: NamedReadings, label: string): InputError {
  const fault = `${printable(a.name)} and ${printable(b.name)} have different readings of ${quoted(label)} at the same times.`;
  if (!a.readings.isWide) return new InputError(fault, 'give only the files of one quantity');
  return new DecisionNeeded(
    fault,
    a.readings.labels.map((name) => ({ label: `Each file is a station: use ${name}`, options: { valueColumn: name } })),
    `if each file is one station, name its column of values with --value-column (${quotedList(a.readings.labels)}), and otherwise give only the files of one quantity`,
  );
}

function siteTableOf(files: NamedReadings[], labels: string[], sites: (Site | undefined)[]): SiteTable | null {
  const tables = files.flatMap(({ name, readings }) => (readings.sites ? { name, ...readings.sites } : []));
  const other = tables.find(({ space }) => space !== tables[0].space);
  if (other)
    throw new InputError(
      `${printable(tables[0].name)} and ${printable(other.name)} do not both give their coordinates in degrees.`,
    );
  const shifted = tables.find(({ grid }) => JSON.stringify(grid) !== JSON.stringify(tables[0].grid));
  if (shifted)
    throw new InputError(`${printable(tables[0].name)} and ${printable(shifted.name)} are not on the same grid.`);
  if (!sites.some(Boolean)) return null;
  const notes = [...new Set(tables.flatMap((table) => table.notes))];
  return {
    kind: 'sites',
    space: tables[0].space,
    grid: tables[0].grid,
    sites: labels.map((label, k) => ({ ...(sites[k] ?? bareSite(null)), label })),
    notes,
  };
}

/** Notes that differ only in their numbers stand once, for the first file that has them. */
function notesOf(files: NamedReadings[]): string[] {
  const kinds = new Map<string, { note: string; names: string[]; isSame: boolean }>();
  for (const { name, readings } of files) {
    for (const note of readings.notes) {
      const key = note.replace(/\d[\d,]*|s\b/g, '');
      const kind = kinds.get(key) ?? { note, names: [], isSame: true };
      kinds.set(key, { ...kind, names: [...kind.names, name], isSame: kind.isSame && kind.note === note });
    }
  }
  const notes = [...kinds.values()].map(({ note, names, isSame }) => {
    const others = names.length > 1 ? `, and likewise ${counted(names.length - 1, 'other file')}` : '';
    return isSame && names.length === files.length ? `Each file: ${note}` : `${printable(names[0])}${others}: ${note}`;
  });
  const more = notes.length - MAX_OWN_NOTES;
  return more > 1
    ? [...notes.slice(0, MAX_OWN_NOTES), `There are ${more} more notes on single files; open one alone to see them.`]
    : notes;
}
