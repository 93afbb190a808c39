// Only the rows that the user asks for.
import { InputError } from '../../common/inputError';
import { labelKey } from '../../common/labels';
import { counted, formatCount, quoted, quotedList } from '../../common/wording';
import type { ReadOptions } from '../options';
import type { Header } from './headers';
import type { Table } from './table';

/** One of several files may well have none. */
export class NoRowMatches extends InputError {}

export interface Condition {
  name: string;
  value: string;
}

export function conditionsOf({ where = [] }: ReadOptions): Condition[] {
  return [where].flat().map((text) => {
    const [name, ...rest] = text.split('=');
    if (rest.length === 0) throw new InputError(`The condition ${quoted(text)} must have the form column=value.`);
    return { name: name.trim(), value: rest.join('=').trim() };
  });
}

/** The options with one more condition. */
export function andWhere({ where }: ReadOptions, name: string, value: string): ReadOptions {
  return { where: where === undefined ? `${name}=${value}` : [...[where].flat(), `${name}=${value}`] };
}

export function conditionColumns(header: Header, options: ReadOptions): number[] {
  return [...new Set(conditionsOf(options).map(({ name }) => header.named(name)))];
}

/** The cells that meet one of the conditions: as its value is spelled, or else as a number or in another letter case. */
function cellsMeeting(cells: Set<string>, alternatives: Condition[]): Set<string> {
  const loose = (text: string): string =>
    /^[-+]?[\d.]+$/.test(text) ? String(Number(text)) : labelKey(text).toLowerCase();
  const found = alternatives.flatMap(({ value }) => {
    const exact = [...cells].filter((cell) => labelKey(cell) === labelKey(value));
    return exact.length > 0 ? exact : [...cells].filter((cell) => loose(cell) === loose(value));
  });
  if (found.length > 0) return new Set(found);
  const [{ name, value }] = alternatives;
  throw new NoRowMatches(`No row has ${quoted(value)} in the column ${quoted(name)}, only ${quotedList([...cells])}.`);
}

function keptNote(kept: number, all: number, noun: string, conditions: Condition[]): string {
  const asked = quotedList(conditions.map(({ name, value }) => `${name}=${value}`));
  return `Kept ${formatCount(kept)} of ${counted(all, noun)}, where ${asked}.`;
}

export function tableWhere(header: Header, options: ReadOptions): Table {
  const { table, body } = header;
  const conditions = conditionsOf(options);
  let rows = body;
  for (const column of conditionColumns(header, options)) {
    const cells = new Set<string>();
    for (const row of rows) cells.add(row.cell(column));
    const alternatives = conditions.filter(({ name }) => header.named(name) === column);
    const wanted = cellsMeeting(cells, alternatives);
    rows = rows.filter((row) => wanted.has(row.cell(column)));
  }
  const note = keptNote(rows.length, body.length, 'row', conditions);
  return { ...table, rows: [table.rows[0], ...rows], notes: [...table.notes, note] };
}
