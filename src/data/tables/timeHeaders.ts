// Headers that are times: dates, months, or a numbered series such as H01 to H24.
import { isClockTime, isCompactDate, looksLikeDate, monthOf } from './dates';
import type { Header } from './headers';

export type TimeUnit = 'hour' | 'day' | 'month' | 'date' | 'step';

export interface TimeHeaders {
  /** Null for bare numbers, which may be anything. */
  unit: TimeUnit | null;
  columns: number[];
  /** For each column: its date or clock, or its number. Months count from 1. */
  texts: string[];
}

/** What stands around the number, as `keyOf` leaves it. */
const AFFIXES: [TimeUnit | null, RegExp][] = [
  ['hour', /^(h|hr|he|hh|hour|hourending|hora|ora|heure|uur|stunde|std)$/],
  ['day', /^(d|day|dy|dia|tag|jour|dag|giorno)$/],
  ['month', /^(m|mon?|month|mes|mese|mois|monat|maand)$/],
  ['step', /^(t|time|step|timestep|week|doy|year|yr)$/],
  [null, /^(|x|val|value|valor|valeur|wert|reading)$/],
];
const LEAST_SERIES = 3;
const ROMAN_MONTHS = 'I II III IV V VI VII VIII IX X XI XII'.split(' ');

/** Null if the header has no such series. */
export function findTimeHeaders(header: Header): TimeHeaders | null {
  const { names, columns } = header;
  const having = (unit: TimeUnit, textOf: (name: string) => string | null, least: number): TimeHeaders | null => {
    const found = columns.flatMap((column) => {
      const text = textOf(names[column]);
      return text === null ? [] : { column, text };
    });
    const isEnough = found.length >= least && 4 * found.length >= columns.length - columns.indexOf(found[0].column);
    return isEnough ? { unit, columns: found.map(({ column }) => column), texts: found.map(({ text }) => text) } : null;
  };
  const months = having('month', monthIn, LEAST_SERIES);
  const areInTurn = months?.texts.every((text, k, all) => k === 0 || Number(text) === (Number(all[k - 1]) % 12) + 1);
  return (
    having('date', dateIn, 2) ??
    having('hour', clockIn, LEAST_SERIES) ??
    (areInTurn || new Set(months?.texts).size === 12 ? months : null) ??
    numberedSeries(header)
  );
}

function monthIn(name: string): string | null {
  const month = /^\D/.test(name) ? Math.max(monthOf(name), ROMAN_MONTHS.indexOf(name)) : -1;
  return month < 0 ? null : String(month + 1);
}

/** R puts an X before a name that starts with a digit. */
function dateIn(name: string): string | null {
  const text = name.replace(/^X(?=\d{4})/, '');
  return isCompactDate(text) || (/\d{4}|^[\d/.]+$|[a-z]{3}/i.test(text) && looksLikeDate(text)) ? text : null;
}

/** Of a span such as "00:00-01:00", its end. */
function clockIn(name: string): string | null {
  const text = name.replace(/^\d\d?:\d\d ?[-–] ?(?=\d\d?:\d\d$)/, '');
  if (!isClockTime(text)) return null;
  return text !== name && /^0?0:00$/.test(text) ? '24:00' : text;
}

/** Numbers that rise in equal steps, with the same letters around each. */
function numberedSeries({ names, keys, columns }: Header): TimeHeaders | null {
  const series = new Map<string, { columns: number[]; texts: string[] }>();
  for (const column of columns) {
    const isNumber = /^\d+(\.\d+)?$/.test(names[column]);
    const [, before = '', text, after = ''] = isNumber
      ? ['', '', names[column], '']
      : (/^(\D*)(\d+)(\D*)$/.exec(keys[column]) ?? []);
    if (!text) continue;
    const own = series.get(before + after) ?? { columns: [], texts: [] };
    series.set(before + after, own);
    own.columns.push(column);
    own.texts.push(String(Number(text)));
  }
  for (const [unit, pattern] of AFFIXES) {
    const found = [...series].find(
      ([affix, { texts }]) => pattern.test(affix) && texts.length >= LEAST_SERIES && risesEvenly(texts),
    );
    if (found) return { unit, ...found[1] };
  }
  return null;
}

export function risesEvenly(texts: string[]): boolean {
  const [a, b, ...rest] = texts.map((text) => Number(text.replace(',', '.')));
  return b > a && rest.every((value, k) => Math.abs(value - b - (k + 1) * (b - a)) < 1e-6 * (b - a));
}
