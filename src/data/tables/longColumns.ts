// Which columns of long readings hold the station and the value.
import { quotedList } from '../../common/wording';
import { type DataChoice, DecisionNeeded } from '../decision';
import type { ReadOptions } from '../options';
import { looksLikeDate } from './dates';
import { type Header, ROLES } from './headers';
import { isId, isWord, looksNumeric } from './numbers';
import { findSiteColumns, type SiteColumns } from './siteTable';
import type { Row } from './table';
import { isRowIndex, type TimeColumns } from './timeColumns';

export interface LongColumns {
  /** Several, if the label is made of them. */
  station: number[];
  labelOf: (cells: string[]) => string;
  time: TimeColumns;
  value: number;
  site: SiteColumns | null;
}

/** In the EPA's bulk files, a site's number is unique only within its county. Together these make its usual id. */
const EPA_CODES = [
  { role: /^statecode$/, digits: 2 },
  { role: /^countycode$/, digits: 3 },
  { role: /^sitenum(ber)?$/, digits: 4 },
];
/** With at most this many dates for each row, a table hardly has a row for each time. */
const REPEATING_DATES = 0.6;

/** The columns whose headers say that they name a station, if one of their values comes twice. */
export function declaredStation(header: Header, time: TimeColumns): number[] | null {
  const epa = EPA_CODES.map(({ role }) => header.find(role));
  const place = header.coordinates()?.candidates.map(([column]) => column) ?? [];
  // A bare "code" or "label" may as well be that of a reading's quality.
  const isVague = (column: number): boolean => ['code', 'label'].includes(header.keys[column]);
  const named = [ROLES.label, ROLES.otherLabel, ROLES.name]
    .flatMap((role) => header.all(role))
    .filter((column) => header.holds(column, isId) && !isRowIndex(header, column))
    .filter((column) => header.keys.indexOf(header.keys[column]) === header.keys.lastIndexOf(header.keys[column]))
    .sort((a, b) => Number(isVague(a)) - Number(isVague(b)));
  const candidates = epa.includes(-1) ? (named.length > 0 ? named.map((column) => [column]) : [place]) : [epa];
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

function hasRepeats(rows: Row[], columns: number[]): boolean {
  const seen = new Set<string>();
  return rows.some((row) => seen.size === seen.add(columns.map((column) => row.cell(column)).join('\n')).size);
}

/** Whether dates repeat, and some column under an unknown header could tell their rows apart. */
export function seemsLong(header: Header, time: TimeColumns): boolean {
  const { body } = header;
  if (body.length < 4 || !looksLikeDate(time.textOf(body[body.length - 1].cells))) return false;
  const seen = new Set<string>();
  const datesRepeat = body.every(
    (row) => seen.add(time.columns.map((column) => row.cell(column)).join()).size <= REPEATING_DATES * body.length,
  );
  return datesRepeat && freeColumns(header, time).some((column) => header.holds(column, isId));
}

function freeColumns(header: Header, { columns, spare }: TimeColumns): number[] {
  return header.columns.filter(
    (column) => !columns.includes(column) && !spare.includes(column) && !isRowIndex(header, column),
  );
}

export function findLongColumns(header: Header, time: TimeColumns, options: ReadOptions): LongColumns {
  const { stationColumn, valueColumn } = options;
  const site = findSiteColumns(header, options);
  const free = freeColumns(header, time).filter((column) => column !== site?.x && column !== site?.y);
  const station =
    stationColumn === undefined
      ? (declaredStation(header, time) ?? [guessStation(header, free)])
      : [header.named(stationColumn)];

  let value = valueColumn === undefined ? -1 : header.named(valueColumn);
  if (value < 0) {
    const numeric = free.filter((column) => !station.includes(column) && header.sampleOf(column).some(looksNumeric));
    const declared = numeric.filter((column) => ROLES.value.test(header.keys[column]));
    const candidates = declared.length > 0 ? declared : numeric;
    value =
      candidates.length === 1
        ? candidates[0]
        : askForColumn(header, candidates, 'value', 'name it with --value-column');
  }
  const labelOf = (cells: string[]): string =>
    station.length === EPA_CODES.length
      ? station.map((column, k) => cells[column].padStart(EPA_CODES[k].digits, '0')).join('')
      : station.map((column) => cells[column]).join(' ');
  return { station, labelOf, time, value, site: site && { ...site, label: station[0], status: -1 } };
}

function guessStation(header: Header, free: number[]): number {
  const varies = (column: number): boolean => new Set(header.sampleOf(column)).size > 1;
  const words = free.filter(
    (column) => header.holds(column, isWord) && varies(column) && !header.holds(column, looksLikeDate),
  );
  if (words.length === 1) return words[0];
  const wide: DataChoice = { label: 'Each column is a station', options: { layout: 'wide' } };
  const hint = 'name it with --station-column, or pass --layout wide if each column is a station';
  return askForColumn(header, words.length > 0 ? words : free, 'station', hint, wide);
}

function askForColumn(
  header: Header,
  columns: number[],
  role: 'station' | 'value',
  hint: string,
  ...more: DataChoice[]
): never {
  const names = columns.map((column) => header.nameOf(column));
  const choice = names.length > 0 ? `it could be ${quotedList(names)}` : 'none fits';
  throw new DecisionNeeded(
    `The readings seem to have a row for each station and time, but row ${header.line} does not say which column holds the ${role}: ${choice}.`,
    [...more, ...names.map((name) => ({ label: `Use ${name}`, options: { [`${role}Column`]: name } }))],
    hint,
  );
}
