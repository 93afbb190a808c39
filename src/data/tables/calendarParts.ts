// Columns that each hold one part of a date.
import { DAY_MS, fullYear, monthOf, parseDate } from './dates';
import type { Header } from './headers';
import { findTimeHeaders } from './timeHeaders';

interface Part {
  /** Headers that count wherever they stand. */
  usual: RegExp;
  /** Other languages and short forms. They could be stations too, so they count only beside other parts. */
  rarer?: RegExp;
  /** The values must fit as well as the header, since HR is a country too, and MO a state. */
  fits: (cell: string) => boolean;
}

const wholeIn =
  (least: number, most: number) =>
  (cell: string): boolean =>
    /^\d+(\.0+)?$/.test(cell) && Number(cell) >= least && Number(cell) <= most;

const PARTS = {
  year: {
    usual: /^(year|yr|jahr|yyyy|jjjj|aaaa|jaar|ano|anio|anno|annee|vuosi)$/,
    rarer: /^(yy|y|an|any|ar|aar|rok)$/,
    fits: wholeIn(0, 2999),
  },
  quarter: { usual: /^(quarter|season)$/, fits: wholeIn(1, 4) },
  month: {
    usual: /^(month|mon?|monat)$/,
    rarer: /^(mm?|mth|maand|mes|mese|mois|manad|maned|miesiac|mesic|kk|kuukausi)$/,
    fits: (cell) => monthOf(cell.replace(/\.0+$/, '')) >= 0,
  },
  week: { usual: /^(week|woche)$/, rarer: /^(semaine|semana|settimana|vecka|uge)$/, fits: wholeIn(0, 53) },
  weekday: { usual: /^(weekday|dow|dayofweek)$/, fits: wholeIn(0, 7) },
  dayOfYear: { usual: /^(doy|yday|jday|dayofyear|julian(day)?)$/, fits: wholeIn(0, 366) },
  day: {
    usual: /^(day|dy|tag)$/,
    rarer: /^(dd?|tt|jj|da|dag|dia|giorno|jour|dzien|den|pv|paiva)$/,
    fits: wholeIn(1, 366),
  },
  hour: {
    usual: /^(hour|hr|stunde|time|uhrzeit)$/,
    rarer: /^(hh?|ss|hours?ending|uur|hora|ora|heure|timme|godzina|hodina|tunti|klo)$/,
    fits: wholeIn(0, 24),
  },
  minute: { usual: /^(minute|min|mn)$/, rarer: /^(mm|mi|minuto|minuut|minut|minuta)$/, fits: wholeIn(0, 59) },
  hourAndMinute: {
    usual: /^(time|hhmm|hour|zeit)$/,
    rarer: /^(hora|ora|heure|tijd|hrmn)$/,
    fits: (cell) => wholeIn(0, 2400)(cell) && Number(cell) % 100 < 60,
  },
} satisfies Record<string, Part>;

/** The column of each part, or −1. */
export type Parts = Record<keyof typeof PARTS, number>;

/** Whether a header spells out a part of a date, in three letters or more. */
export function namesCalendarPart(key: string): boolean {
  const isCode = /^(mon|min|den|tag|dia|dag|mes|ora|any|rok|dow|uge|klo|ano|aar)$/.test(key);
  return (
    key.length > 2 &&
    !isCode &&
    Object.values<Part>(PARTS).some(({ usual, rarer }) => usual.test(key) || rarer?.test(key))
  );
}

/** `date` is the column of whole dates, if there is one. */
export function findParts(header: Header, date: number | undefined): Parts {
  const find = (part: Part, names: RegExp | undefined, after = -1): number =>
    (names && header.all(names).find((column) => column > after && header.holds(column, part.fits))) ?? -1;
  const parts = Object.fromEntries(
    Object.entries(PARTS).map(([name, part]) => [name, find(part, part.usual)]),
  ) as Parts;
  const add = (name: keyof Parts, after?: number): void => {
    const part: Part = PARTS[name];
    if (parts[name] < 0) parts[name] = find(part, part.rarer, after);
  };

  if (date === undefined) {
    const withoutRarer = { ...parts };
    for (const name of ['year', 'month', 'week'] as const) add(name);
    const goesOn = (): boolean =>
      Math.max(parts.month, parts.week, parts.dayOfYear) >= 0 || (findTimeHeaders(header)?.columns.length ?? 0) >= 12;
    if (parts.year < 0 || !goesOn())
      return withoutRarer.year < 0 ? { ...withoutRarer, ...partsByValues(header) } : withoutRarer;
    if (parts.month >= 0) add('day');
  } else dropStations(header, date, parts);
  // Without a clock, these dates would come more than once.
  const day = date ?? Math.max(parts.day, parts.dayOfYear);
  const days = day < 0 ? [] : header.sampleOf(day);
  if (new Set(days).size === days.length) return parts;
  const last = date ?? Math.max(day, parts.month, parts.year);
  for (const name of ['hour', 'hourAndMinute'] as const) {
    const found = find(PARTS[name], PARTS[name].rarer);
    const isLong = header.keys[found]?.length > 2 || header.keys[found] === 'hh';
    if (parts[name] < 0 && (isLong || found === last + 1)) parts[name] = found;
  }
  if (parts.hour >= 0 && parts.minute < 0 && find(PARTS.minute, PARTS.minute.rarer, parts.hour) === parts.hour + 1)
    parts.minute = parts.hour + 1;
  return parts;
}

/** Beside whole dates, a column called MO or HR is a station, unless it agrees with them or tells their rows apart. */
function dropStations(header: Header, date: number, parts: Parts): void {
  const agrees = (column: number, partOf: (day: Date) => number): boolean =>
    (['dmy', 'mdy'] as const).some((order) =>
      header.sample.every((cells) => {
        const part = partOf(new Date(DAY_MS * parseDate(cells[date] ?? '', order)));
        return !/^\d/.test(cells[column] ?? '') || Number.isNaN(part) || Number(cells[column]) % 100 === part % 100;
      }),
    );
  const dates = header.sampleOf(date);
  const hasClock = new Set(dates).size < dates.length || dates.some((text) => text.includes(':'));
  const tests: Partial<Record<keyof Parts, (column: number) => boolean>> = {
    year: (column) => agrees(column, (day) => day.getUTCFullYear()),
    month: (column) => agrees(column, (day) => day.getUTCMonth() + 1),
    day: (column) => agrees(column, (day) => day.getUTCDate()) || risesByDay(header.sampleOf(column)),
    hour: () => hasClock,
    minute: () => hasClock && parts.hour >= 0,
  };
  for (const [name, test] of Object.entries(tests) as [keyof Parts, (column: number) => boolean][])
    if (parts[name] >= 0 && parts[name] !== date && header.keys[parts[name]].length <= 3 && !test(parts[name]))
      parts[name] = -1;
}

/** As the day of a study, a week or a year does. */
function risesByDay(cells: string[]): boolean {
  const steps = cells.slice(1, 20).map((cell, k) => Number(cell) - Number(cells[k]));
  return 4 * steps.filter((step) => step < 0).length < steps.length;
}

/** Under any header or none: three columns near the left that are a year, a month and a day, in the order of time. */
function partsByValues({ body, columns }: Header): Partial<Parts> {
  const rows = body.slice(0, 40).map(({ cells }) => cells);
  const fits = (column: number, part: Part): boolean =>
    columns.includes(column) && rows.every((cells) => /^\d+$/.test(cells[column] ?? '') && part.fits(cells[column]));
  const year = [0, 1, 2].find((first) => {
    if (rows.length < 12 || ![PARTS.year, PARTS.month, PARTS.day].every((part, k) => fits(first + k, part)))
      return false;
    const days = rows.map((cells) =>
      parseDate(`${fullYear(cells[first])}-${cells[first + 1]}-${cells[first + 2]}`, 'ymd'),
    );
    const isYear = /^(\d\d|(1[7-9]|20)\d\d)$/.test(rows[0][first]);
    return (
      isYear &&
      days[days.length - 1] > days[0] &&
      days.every((day, k) => k === 0 || (day >= days[k - 1] && day <= days[k - 1] + 31))
    );
  });
  if (year === undefined) return {};
  const hasHours = rows.some(
    (cells, k) => cells[year + 2] === rows[k + 1]?.[year + 2] && cells[year + 1] === rows[k + 1][year + 1],
  );
  return { year, month: year + 1, day: year + 2, ...(hasHours && fits(year + 3, PARTS.hour) && { hour: year + 3 }) };
}
