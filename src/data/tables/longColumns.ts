// Which columns of long readings hold the station and the value.
import { quotedList } from '../../common/wording';
import { type DataChoice, DecisionNeeded } from '../decision';
import type { ReadOptions } from '../options';
import { looksLikeDate, parseDate } from './dates';
import { isFlagColumn } from './flags';
import { type Header, ROLES } from './headers';
import { isId, isWord } from './numbers';
import { epaColumns, epaLabel, findSiteColumns, type SiteColumns } from './siteColumns';
import type { Row } from './table';
import { isRowIndex, type TimeColumns } from './timeColumns';
import { looksLikeReading } from './valueReader';
import { conditionColumns } from './where';

export interface StationColumns {
  /** Several, if the label is made of them. None, if the file is one station's. */
  station: number[];
  labelOf: (cells: string[]) => string;
  site: SiteColumns | null;
}

export interface LongColumns extends StationColumns {
  time: TimeColumns;
  value: number;
  flags: number[];
}

/** With at most this many dates for each row, a table hardly has a row for each time. */
const REPEATING_DATES = 0.6;

/** The columns whose headers say that they name a station, the surest first. */
export function namedStations(header: Header): number[] {
  // A bare "code" or "label" may as well be that of a reading's quality.
  const isVague = (column: number): boolean => ['code', 'label'].includes(header.keys[column]);
  return [ROLES.label, ROLES.otherLabel, ROLES.name]
    .flatMap((role) => header.all(role))
    .filter((column) => header.holds(column, isId) && !isRowIndex(header, column))
    .filter((column) => !isVague(column) || new Set(header.sampleOf(column)).size > 1)
    .filter((column) => header.keys.indexOf(header.keys[column]) === header.keys.lastIndexOf(header.keys[column]))
    .sort((a, b) => Number(isVague(a)) - Number(isVague(b)));
}

/** Those of them, or the coordinates, whose values come twice. */
export function declaredStation(header: Header, time: TimeColumns): number[] | null {
  const epa = epaColumns(header);
  const place = header.coordinates()?.candidates.map(([column]) => column) ?? [];
  const named = namedStations(header);
  const candidates = epa.length === 0 ? (named.length > 0 ? named.map((column) => [column]) : [place]) : [epa];
  // Beside a unique id, a repeated name makes no readings, unless the id merely tells the rows apart.
  const hasValue = header.find(ROLES.value) >= 0;
  const found = candidates
    .slice(0, hasValue ? undefined : 1)
    .find((columns) => columns.length > 0 && hasRepeats(header.body, columns));
  // Otherwise it is a station that is called "well" or "sensor", with readings that are whole numbers.
  return found &&
    (hasValue ||
      header.holds(found[0], isWord) ||
      hasRepeats(header.body, time.columns) ||
      new Set(header.sampleOf(found[0])).size === 1)
    ? found
    : null;
}

export function hasRepeats(rows: Row[], columns: number[]): boolean {
  const seen = new Set<string>();
  return rows.some((row) => seen.size === seen.add(columns.map((column) => row.cell(column)).join('\n')).size);
}

/** Whether dates repeat, and some column under an unknown header could tell their rows apart. */
export function seemsLong(header: Header, time: TimeColumns): boolean {
  const { body } = header;
  const last = body.length < 4 ? '' : time.textOf(body[body.length - 1].cells);
  if (!looksLikeDate(last) && Number.isNaN(parseDate(last, 'ymd'))) return false;
  const seen = new Set<string>();
  const datesRepeat = body.every(
    (row) => seen.add(time.columns.map((column) => row.cell(column)).join()).size <= REPEATING_DATES * body.length,
  );
  const free = freeColumns(header, time).filter((column) => !isFlagColumn(header, column));
  // Beside several columns of values, "parameter" says what a row of wide readings is of.
  const isMelted = free.length <= 2 || header.find(ROLES.value) >= 0;
  const couldName = (column: number): boolean =>
    header.holds(column, isId) && (isMelted || !ROLES.quantity.test(header.keys[column]));
  const isOfKinds = !isMelted && header.find(ROLES.quantity) >= 0;
  return datesRepeat && free.some((column) => couldName(column) && (!isOfKinds || header.holds(column, isWord)));
}

function freeColumns(header: Header, { columns, spare }: TimeColumns): number[] {
  return header.columns.filter(
    (column) => !columns.includes(column) && !spare.includes(column) && !isRowIndex(header, column),
  );
}

export function findLongColumns(
  header: Header,
  time: TimeColumns,
  options: ReadOptions,
  isOneOfSeveral: boolean,
): LongColumns {
  const { stationColumn, valueColumn } = options;
  const site = findSiteColumns(header, options);
  const flags = freeColumns(header, time).filter((column) => isFlagColumn(header, column));
  const free = freeColumns(header, time).filter((column) => ![site?.x, site?.y, ...flags].includes(column));
  const isOwnFile = (): boolean => isOneOfSeveral && !seemsLong(header, time);
  const station =
    stationColumn === undefined
      ? (declaredStation(header, time) ?? (isOwnFile() ? [] : [guessStation(header, free)]))
      : [header.named(stationColumn)];

  let value = valueColumn === undefined ? -1 : header.named(valueColumn);
  if (value < 0) {
    const taken = [...station, ...conditionColumns(header, options), site?.z, site?.cost];
    const numeric = free.filter((column) => !taken.includes(column) && header.sampleOf(column).some(looksLikeReading));
    const declared = numeric.filter((column) => ROLES.value.test(header.keys[column]));
    const candidates = declared.length > 0 ? declared : numeric;
    const isGuess = stationColumn === undefined && !declaredStation(header, time);
    value = candidates.length === 1 ? candidates[0] : askForValue(header, candidates, isGuess);
  }
  // In a row of readings, a status is that of the reading.
  const described = site && { ...site, ...(options.statusColumn === undefined && { status: -1 }) };
  // Stations that go by their coordinates take the first column of words for their names.
  if (described && described.name < 0 && station[0] === described.x)
    described.name =
      free.find((column) => header.holds(column, isWord) && !ROLES.quantity.test(header.keys[column])) ?? -1;
  // The user's list of flags needs a column, and the one beside the values is the likeliest.
  if (options.invalidFlags && flags.length === 0 && free.includes(value + 1)) flags.push(value + 1);
  return {
    ...stationColumnsOf(station, described),
    time,
    value,
    flags: flags.filter((flag) => ![value, ...station].includes(flag)),
  };
}

export function stationColumnsOf(station: number[], site: SiteColumns | null): StationColumns {
  const labelOf = (cells: string[]): string =>
    station.length > 2
      ? epaLabel(cells, station)
      : station.length === 1
        ? cells[station[0]]
        : station.map((column) => cells[column]).join(' ');
  return { station, labelOf, site: site && { ...site, label: station[0] ?? -1 } };
}

const LONG = 'a row for each station and time';
const AS_WIDE: DataChoice = { label: 'Each column is a station', options: { layout: 'wide' } };
const OR_WIDE = ', or pass --layout wide if each column is a station';

function guessStation(header: Header, free: number[]): number {
  const varies = (column: number): boolean => new Set(header.sampleOf(column)).size > 1;
  const ids = free.filter((column) => header.holds(column, isId) && !header.holds(column, looksLikeDate));
  const words = ids.filter((column) => header.holds(column, isWord) && varies(column));
  if (words.length === 1) return words[0];
  const candidates = [words, ids].find(({ length }) => length > 0) ?? free;
  // One column of numbers beside the station makes no network.
  return askForStation(header, candidates, LONG, free.length > 2 || ids.length === 0);
}

export function askForStation(header: Header, columns: number[], layout: string, mayBeWide = false): never {
  const [fault, choices] = questionOn(header, columns, 'station', layout);
  const remedy = `name it with --station-column${mayBeWide ? OR_WIDE : ''}`;
  throw new DecisionNeeded(fault, mayBeWide ? [AS_WIDE, ...choices] : choices, remedy);
}

function askForValue(header: Header, columns: number[], mayBeWide: boolean): never {
  const [fault, choices] = questionOn(header, columns, 'value', LONG);
  const remedy = `name it with --value-column${mayBeWide ? OR_WIDE : ''}`;
  throw new DecisionNeeded(fault, mayBeWide ? [AS_WIDE, ...choices] : choices, remedy);
}

function questionOn(
  header: Header,
  columns: number[],
  role: 'station' | 'value',
  layout: string,
): [string, DataChoice[]] {
  const names = columns.map((column) => header.nameOf(column));
  const choice = names.length > 0 ? `it could be ${quotedList(names)}` : 'none fits';
  const source = header.isMadeUp ? 'no header says' : `${header.subject.toLowerCase()} does not say`;
  return [
    `The readings seem to have ${layout}, but ${source} which column holds the ${role}: ${choice}.`,
    names.map((name) => ({ label: `Use ${name}`, options: { [`${role}Column`]: name } })),
  ];
}
