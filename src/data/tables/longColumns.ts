// Which columns of long readings hold the station and the value.
import { quotedList } from '../../wording';
import type { ReadOptions } from '../options';
import { type Answer, Question } from '../question';
import { looksLikeDate } from './dates';
import { type Header, ROLES } from './headers';
import { isWord, looksNumeric } from './numbers';
import { findSiteColumns, type SiteColumns } from './siteTable';
import type { Row } from './table';
import { isRowIndex, type TimeColumns } from './timeColumns';

export interface LongColumns {
  /** Several, if the label is made of them. */
  station: number[];
  time: TimeColumns;
  value: number;
  site: SiteColumns | null;
}

const SAMPLE_ROWS = 200;

/** The columns whose headers say that they name a station, if one of their values comes twice. */
export function declaredStation(header: Header): number[] | null {
  // In the EPA's bulk files, a site's number is unique only within its county.
  const epa = [/^statecode$/, /^countycode$/, /^sitenum(ber)?$/].map((role) => header.find(role));
  const place = header.coordinates()?.candidates.map(([column]) => column);
  const labels = [ROLES.label, ROLES.otherLabel, ROLES.name].flatMap((role) => header.all(role));
  const named = labels.filter((column) => !isRowIndex(header, column));
  const candidates = epa.includes(-1) ? (named.length > 0 ? named.map((column) => [column]) : [place ?? []]) : [epa];
  // Beside a unique id, a repeated name makes no readings, unless the id merely tells the rows apart.
  const tried = header.find(ROLES.value) >= 0 ? candidates : candidates.slice(0, 1);
  return tried.find((columns) => columns.length > 0 && hasRepeats(header.body, columns)) ?? null;
}

function hasRepeats(rows: Row[], columns: number[]): boolean {
  const seen = new Set<string>();
  return rows.some((row) => seen.size === seen.add(columns.map((column) => row.cell(column)).join('\n')).size);
}

/** Whether dates come so often that the table is hardly one with a row for each time. */
export function datesRepeat({ body }: Header, time: TimeColumns): boolean {
  if (body.length < 4 || !looksLikeDate(time.textOf(body[body.length - 1].cells))) return false;
  const seen = new Set<string>();
  return body.every((row) => seen.add(time.columns.map((column) => row.cell(column)).join()).size <= 0.6 * body.length);
}

export function findLongColumns(header: Header, time: TimeColumns, options: ReadOptions): LongColumns {
  const { stationColumn, valueColumn } = options;
  const step = Math.ceil(header.body.length / SAMPLE_ROWS);
  const sample = header.body.filter((_, i) => i % step === 0).map(({ cells }) => cells);
  const cellsOf = (column: number): string[] => sample.map((cells) => cells[column] ?? '');
  const site = findSiteColumns(header, options);
  const free = header.columns.filter(
    (column) => ![...time.columns, site?.x, site?.y].includes(column) && !isRowIndex(header, column),
  );

  let station = stationColumn === undefined ? declaredStation(header) : [header.named(stationColumn)];
  if (!station) {
    const words = free.filter((column) => cellsOf(column).every(isWord) && new Set(cellsOf(column)).size > 1);
    const wide: Answer = { label: 'Each column is a station', options: { layout: 'wide' } };
    const ask = 'name it with --station-column, or pass --layout wide if each column is a station';
    station = [
      words.length === 1 ? words[0] : askForColumn(header, words.length > 0 ? words : free, 'station', ask, wide),
    ];
  }

  let value = valueColumn === undefined ? -1 : header.named(valueColumn);
  if (value < 0) {
    const numeric = free.filter((column) => !station.includes(column) && cellsOf(column).some(looksNumeric));
    const declared = numeric.filter((column) => ROLES.value.test(header.keys[column]));
    const candidates = declared.length > 0 ? declared : numeric;
    value =
      candidates.length === 1
        ? candidates[0]
        : askForColumn(header, candidates, 'value', 'name it with --value-column');
  }
  return { station, time, value, site: site && { ...site, label: station[0], status: -1 } };
}

function askForColumn(
  header: Header,
  columns: number[],
  role: 'station' | 'value',
  hint: string,
  ...more: Answer[]
): never {
  const names = columns.map((column) => header.nameOf(column));
  const choice = names.length > 0 ? `it could be ${quotedList(names)}` : 'none fits';
  throw new Question(
    `The readings seem to have a row for each station and time, but row ${header.line} does not say which column holds the ${role}: ${choice}.`,
    [...more, ...names.map((name) => ({ label: `Use ${name}`, options: { [`${role}Column`]: name } }))],
    hint,
  );
}
