// Which columns hold what, in readings that have their times across.
import { InputError } from '../../common/inputError';
import { quotedList } from '../../common/wording';
import { DecisionNeeded } from '../decision';
import type { ReadOptions } from '../options';
import { looksLikeDate, parseDate } from './dates';
import { type Header, ROLES } from './headers';
import { askForStation, hasRepeats, namedStations, type StationColumns, stationColumnsOf } from './longColumns';
import { isId, isWord } from './numbers';
import { findSiteColumns } from './siteColumns';
import { isRowIndex, type TimeColumns } from './timeColumns';
import { findTimeHeaders, risesEvenly, type TimeHeaders, type TimeUnit } from './timeHeaders';
import { looksLikeReading } from './valueReader';

export interface AcrossColumns extends StationColumns {
  /** The day, month or year of each row. Null if the header gives the whole time. */
  time: TimeColumns | null;
  across: TimeHeaders & { unit: TimeUnit };
  flagsOf: Map<number, number[]>;
}

export const MIDNIGHT = /[ T]0?0:00\S*$/;
/** Fewer bare numbers than this say too little. */
const LEAST_STEPS = 8;

/** The part of the time that a row leaves to the columns. Null if it leaves none. */
function unitBelow(header: Header, time: TimeColumns): TimeUnit | null {
  const text = time.textOf(header.body[header.body.length >> 1].cells);
  if (/^(\d\d){1,2}$/.test(text)) return 'month';
  if (Number.isNaN(parseDate(text, 'dmy')) && Number.isNaN(parseDate(text, 'mdy'))) return null;
  if (/^(\d{6}|\w+[-/. ]+\w+)$/.test(text)) return 'day';
  const rows = [header.body[0], header.body[header.body.length >> 1], header.body[header.body.length - 1]];
  return rows.some((row) => time.textOf(row.cells).replace(MIDNIGHT, '').includes(':')) ? null : 'hour';
}

/** Null unless these headers can go on from the times of the rows. */
function unitOf(header: Header, { unit, texts }: TimeHeaders, time: TimeColumns | null): TimeUnit | null {
  if (unit === 'date') return unit;
  if (!time) return 'step';
  const [below, first, last] = [unitBelow(header, time), Number(texts[0]), Number(texts.at(-1))];
  if (unit !== null && unit !== 'step')
    return unit === below ? unit : below === 'month' && unit === 'day' ? 'step' : null;
  const counts = { hour: [24, 25], day: [28, 31], month: [12, 12] };
  const [least, most] = below === 'hour' || below === 'day' || below === 'month' ? counts[below] : [];
  const isWhole = first <= 1 && last - first + 1 === texts.length && texts.length >= least && texts.length <= most;
  return isWhole ? below : below === 'month' && texts.length >= 52 && first === 1 ? 'step' : null;
}

/** Columns that could name the station, the likeliest first. */
function stationCandidates(header: Header, { columns }: TimeHeaders, time: TimeColumns | null): number[] {
  const site = header.coordinates()?.candidates.flat() ?? [];
  const taken = new Set([...columns, ...site, ...(time?.columns ?? []), ...(time?.spare ?? [])]);
  return header.columns.filter(
    (column) =>
      column < columns[0] &&
      !taken.has(column) &&
      !ROLES.quantity.test(header.keys[column]) &&
      header.holds(column, (cell) => isId(cell) && !looksLikeDate(cell)),
  );
}

export function seemsAcross(
  header: Header,
  time: TimeColumns | null,
  options: ReadOptions,
  isOneOfSeveral: boolean,
): boolean {
  const found = header.body.length > 0 ? findTimeHeaders(header) : null;
  const unit = found && unitOf(header, found, time);
  if (!found || !unit || header.holds(found.columns[0], looksLikeDate)) return false;
  const candidates = stationCandidates(header, found, time).filter((column) => !time || !isRowIndex(header, column));
  const isNamed = options.stationColumn !== undefined || namedStations(header).length > 0;
  if (unit === 'date') return isNamed || (candidates.length > 0 && time?.columns[0] !== 0) || !time;
  if (time) {
    const isOwnFile = isOneOfSeveral && found.unit !== null && found.columns.length >= 12;
    return isNamed || isOwnFile || (candidates.length > 0 && hasRepeats(header.body, time.columns));
  }

  // Only the numbers in the header speak for times, so the rows must not count as well.
  const [{ length }, { body }] = [found.columns, header];
  if (length < LEAST_STEPS || candidates.length === 0 || (found.unit === null && length === body.length)) return false;
  const side = body.slice(0, 50).map((row) => row.cell(candidates[0]));
  const isIndex = header.keys[candidates[0]] === '' || isRowIndex(header, candidates[0]);
  if (side.every(isWord) || options.stationColumn !== undefined) return true;
  return isIndex ? !risesEvenly(side) && length > body.length : isNamed && (!risesEvenly(side) || length > body.length);
}

export function findAcrossColumns(
  header: Header,
  rowTime: TimeColumns | null,
  options: ReadOptions,
  isOneOfSeveral: boolean,
): AcrossColumns {
  const site = findSiteColumns(header, options);
  const given = options.stationColumn === undefined ? null : header.named(options.stationColumn);
  const found = findTimeHeaders(header) ?? columnsOfNumbers(header, [given, site?.x, site?.y, site?.z], rowTime);
  const unit = unitOf(header, found, rowTime) ?? 'step';
  const time = unit === 'date' ? null : rowTime;

  const candidates = stationCandidates(header, found, time);
  const varying = candidates.filter((column) => new Set(header.sampleOf(column)).size > 1);
  const ids = varying.filter((column) => header.keys[column].endsWith('id') && !isRowIndex(header, column));
  const words = varying.filter((column) => header.holds(column, isWord));
  const likely =
    [namedStations(header).slice(0, 1), ids.slice(0, 1), words, varying].find(({ length }) => length > 0) ?? [];
  const station = given === null ? likely : [given];
  if (station.length > 1 && (time || hasRepeats(header.body, station.slice(0, 1))))
    askForStation(header, station, 'a row for each station, with times across');
  if (station.length === 0 && time && !isOneOfSeveral) {
    throw new DecisionNeeded(
      `The times run across (${quotedList(found.columns.map((column) => header.nameOf(column)))}), but no column names a station.`,
      [],
      'name one with --station-column, or give a file for each station',
    );
  }
  const labelled = stationColumnsOf(station.slice(0, 1), site);
  return { ...labelled, time, across: { ...found, unit }, flagsOf: flagsBeside(header, found.columns) };
}

/** Where the user says that the times run across, and the header does not. */
function columnsOfNumbers(header: Header, taken: (number | null | undefined)[], time: TimeColumns | null): TimeHeaders {
  const isLabel = (column: number): boolean =>
    column === 0 &&
    (!header.isMadeUp ? !/^\d/.test(header.names[0]) && header.holds(0, isId) : header.holds(0, isWord));
  const columns = header.columns.filter(
    (column) =>
      ![...taken, ...(time?.columns ?? []), ...namedStations(header)].includes(column) &&
      !isLabel(column) &&
      header.sampleOf(column).some(looksLikeReading),
  );
  if (columns.length === 0) throw new InputError('No column of the table holds readings.');
  return {
    unit: 'step',
    columns,
    texts: columns.map((column, k) => (header.isMadeUp ? String(k + 1) : header.names[column])),
  };
}

/** The columns between one value and the next, or else a second series with the same numbers. */
function flagsBeside(header: Header, values: number[]): Map<number, number[]> {
  const stride = values.length > 1 ? values[1] - values[0] : 1;
  const isValue = new Set(values);
  const others = new Set(header.columns.filter((column) => column > values[0] && !isValue.has(column)));
  const numberOf = (column: number): number => Number(/\d+/.exec(header.keys[column])?.[0]);
  const numbered = new Map([...others].map((column) => [numberOf(column), column]));
  const isFlag = (column: number | undefined): column is number =>
    column !== undefined &&
    others.has(column) &&
    !header.sampleOf(column).some((cell) => /^-?\d*[.,]\d|\d{3}/.test(cell));
  return new Map(
    values.map((column) => {
      const between = Array.from({ length: stride - 1 }, (_, k) => column + k + 1);
      const alike =
        Number.isNaN(numberOf(column)) || others.size < values.length ? [] : [numbered.get(numberOf(column))];
      return [column, (stride > 1 ? between : alike).filter(isFlag)];
    }),
  );
}
