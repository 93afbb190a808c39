// The usual spellings of a date. `Date.parse` would guess at the order of day and month, and at the time zone.
import type { DateOrder } from '../options';

export const DAY_MS = 86_400_000;
const MAX_LENGTH = 60;
/** Two-digit years run from 1950 to 2049. */
export const CENTURY_TURN = 50;
/** In English, German, French, Spanish, Italian, Portuguese, Dutch and the Scandinavian languages, without accents. */
const MONTHS = [
  'january januar janner janvier enero gennaio janeiro januari',
  'february februar fevrier febrero febbraio fevereiro februari',
  'march marz maerz mrz mars marzo marco maart mrt marts',
  'april avril abril aprile',
  'may mai mayo maggio maio mei maj',
  'june juni juin junio giugno junho',
  'july juli juillet julio luglio julho',
  'august aout agosto augustus augusti',
  'september septembre septiembre settembre setembro',
  'october oktober octobre octubre ottobre outubro',
  'november novembre noviembre novembro',
  'december dezember decembre diciembre dicembre dezembro desember',
];
/** Each name, and its first three or more letters. */
const MONTH_OF_NAME = new Map(
  MONTHS.flatMap((names, month) =>
    names.split(' ').flatMap((name) => [...name.slice(2)].map((_, k) => [name.slice(0, 3 + k), month] as const)),
  ),
);

/** The usual names in North America and Europe, by their hours from UTC. */
const ZONES = new Map(
  Object.entries({
    ...{
      '-10': 'hst',
      '-09': 'akst',
      '-08': 'pst akdt',
      '-07': 'mst pdt',
      '-06': 'cst mdt',
      '-05': 'est cdt',
      '-04': 'ast edt',
    },
    ...{ '+00': 'wet utc gmt', '+01': 'cet mez bst west', '+02': 'eet cest mesz', '+03': 'eest' },
  }).flatMap(([hours, names]) => names.split(' ').map((name) => [name, `${hours}:00`] as const)),
);

export const isZoneName = (text: string): boolean => ZONES.has(text.toLowerCase());

const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+/;
const CLOCK =
  /(?:^|[\st,]+)(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*([ap]m)?\s*(?:z|utc|gmt)?\s*(?:([+-]\d\d):?(\d\d)?)?$/;
const COMPACT = /^((?:1[89]|20)\d\d)(\d\d)(\d\d)?$/;
const COMPACT_WITH_CLOCK = /^((?:19|20)\d{6})t?([0-2]\d)([0-5]\d)?([0-5]\d)?$/;
const ORDINAL = /^((?:19|20)\d\d)-([0-3]\d\d)$/;
const THREE_PARTS = /^(\d{1,4}|[a-z]{3,10})[-/.,\s年]+(\d{1,2}|[a-z]{3,10})[-/.,\s月]+(\d{1,4})日?$/;
const TWO_PARTS = /^(?:(\d{4})[-/m ](\d{1,2}|[a-z]{3,10})|(\d{1,2}(?=[-/]\d{4})|[a-z]{3,10})[-/. ]+(\d{4}|\d\d))$/;

/** From 0, by its number or its name. −1 for anything else. */
export function monthOf(text: string): number {
  if (/^\d+$/.test(text)) return Number(text) <= 12 ? Number(text) - 1 : -1;
  return MONTH_OF_NAME.get(withoutAccents(text.toLowerCase()).replace(/\.$/, '')) ?? -1;
}

function withoutAccents(text: string): string {
  return /[À-ž]/.test(text) ? text.normalize('NFD').replace(/\p{M}/gu, '') : text;
}

/** Four digits for two. Those below `turn` lie in this century. */
export function fullYear(year: string, turn: number = CENTURY_TURN): number {
  return Number(year) + (year.length > 2 ? 0 : Number(year) < turn ? 2000 : 1900);
}

export function daysInMonth(year: number, month: number): number {
  return new Date(Date.UTC(year, month + 1, 0)).getUTCDate();
}

/** Without a clock at midnight. To the second, since a count of days can leave a full hour a millisecond short. */
export function stampOf(date: Date): string {
  const rounded = new Date(Math.round(date.getTime() / 1000) * 1000);
  return Number.isNaN(rounded.getTime()) ? '' : rounded.toISOString().slice(0, -5).replace('T00:00:00', '');
}

export function isClockTime(text: string): boolean {
  return text.length < MAX_LENGTH && CLOCK.exec(text.toLowerCase())?.index === 0;
}

/** A day, and perhaps its clock, as digits alone. */
export function isCompactDate(text: string): boolean {
  return /^(18|19|20)\d{6}(\d\d){0,3}$/.test(text) && !Number.isNaN(parseDate(text, 'ymd'));
}

/** In any order of its parts, and not a bare number, which could as well be a reading. */
export function looksLikeDate(text: string): boolean {
  return !/^\d+$/.test(text) && (['dmy', 'mdy'] as const).some((order) => !Number.isNaN(parseDate(text, order)));
}

/** Days since 1970, or NaN. `order` settles only what the spelling leaves open. */
export function parseDate(text: string, order: DateOrder): number {
  if (text.length > MAX_LENGTH) return NaN;
  const plain = withoutAccents(text.toLowerCase())
    .replace(
      COMPACT_WITH_CLOCK,
      (_, date: string, hour: string, minute = '00', second = '00') => `${date} ${hour}:${minute}:${second}`,
    )
    .replace(WEEKDAY, '')
    .replaceAll(' de ', ' ')
    .replace(/(?<=:\d\d\s*(?:[ap]m)?) ([a-z]{3,4})$/, (whole, name: string) => ZONES.get(name) ?? whole)
    .replace(/(?<=\d)(st|nd|rd|th)\b/, '');
  const clock = CLOCK.exec(plain);
  const ordinal = ORDINAL.exec(plain.slice(0, clock?.index));
  if (ordinal) return Date.UTC(Number(ordinal[1]), 0, Number(ordinal[2])) / DAY_MS + (clock ? dayShareOf(clock) : 0);
  const [year, month, day] = partsOf(plain.slice(0, clock?.index), order) ?? [];
  if (day === undefined) return NaN;
  const monthIndex = monthOf(month);
  const date = new Date(Date.UTC(fullYear(year), monthIndex, Number(day)));
  if (date.getUTCMonth() !== monthIndex || date.getUTCDate() !== Number(day) || year.length % 2 === 1) return NaN;
  return date.getTime() / DAY_MS + (clock ? dayShareOf(clock) : 0);
}

function partsOf(text: string, order: DateOrder): string[] | null {
  const two = TWO_PARTS.exec(text);
  if (two) return [two[1] ?? two[4], two[2] ?? two[3], '1'];
  const [, a, b, c = '1'] = COMPACT.exec(text) ?? THREE_PARTS.exec(text) ?? [];
  if (!a) return null;
  if (!/\d/.test(a)) return [c, a, b];
  if (a.length > 2 || (order === 'ymd' && c.length <= 2)) return [a, b, c];
  return order === 'mdy' && /\d/.test(b) ? [c, a, b] : [c, b, a];
}

function dayShareOf([, hour, minute, second = '0', half, zoneHours, zoneMinutes = '0']: RegExpExecArray): number {
  const hours = half ? (Number(hour) % 12) + (half === 'pm' ? 12 : 0) : Number(hour);
  const zone = zoneHours ? 60 * Number(zoneHours) + Number(zoneHours[0] + zoneMinutes) : 0;
  if (hours > 24 || Number(minute) > 59) return NaN;
  return (60 * (60 * hours + Number(minute) - zone) + Number(second.replace(',', '.'))) / 86_400;
}
