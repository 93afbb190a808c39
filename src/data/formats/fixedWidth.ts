// Columns that are lined up with spaces, where a cell may hold a space or be empty.
import { looksLikeDate } from '../tables/dates';

/** Where a column starts in a line, and where the first space after it stands. */
type Field = [start: number, end: number];

export interface FixedWidths {
  /** Of the header, if there is one. */
  names: string[] | null;
  cut: (line: string) => string[];
}

const MAX_LINE_LENGTH = 20_000;

const cellsOf = ([start, end]: Field, lines: string[]): string[] =>
  lines.map((line) => line.slice(start, end).trim()).filter(Boolean);
const isText = (cells: string[]): boolean => cells.every((cell) => /\p{L}/u.test(cell));
const cutter =
  (fields: Field[]): FixedWidths['cut'] =>
  (line) =>
    fields.map(([start, end]) => line.slice(start, end).trim());

/** Null unless the lines keep their columns apart by spaces. `header` may be lined up with them or not. */
export function findFixedWidths(header: string | null, body: string[]): FixedWidths | null {
  if (body.some((line) => line.length > MAX_LINE_LENGTH || line.includes('\t'))) return null;
  const alone = fieldsOfBody(body, header?.trim().split(/\s+/).length ?? Infinity);
  if (header === null) return isSound(alone, body) ? { names: null, cut: cutter(alone) } : null;

  const lined = fieldsUnder(header, body);
  const names = cutter(lined)(header);
  if (lined.length >= alone.length && isSound(lined, body) && names.slice(1).every(Boolean))
    return { names, cut: cutter(lined) };
  const words = [/\s+/, /\s{2,}/].map((gap) => header.trim().split(gap)).find(({ length }) => length === alone.length);
  return words && isSound(alone, body) ? { names: words, cut: cutter(alone) } : null;
}

/** Two numbers in one cell show that the lines are not lined up. */
function isSound(fields: Field[], body: string[]): boolean {
  const isOne = (cell: string): boolean => !/^[-+\d.,]+(\s+[-+\d.,]+)+$/.test(cell) || looksLikeDate(cell);
  return fields.length > 1 && fields.every((field) => cellsOf(field, body).every(isOne));
}

/** A word of a header or of a cell may reach further than all others of its column. */
function fieldsUnder(header: string, body: string[]): Field[] {
  return merged(fieldsOf([header, ...body]), (left, right) => {
    const [before, after] = [cellsOf(left, body), cellsOf(right, body)];
    const isStray =
      cellsOf(right, [header]).length === 0 || before.length === 0 || (after.length === 0 && isText(before));
    return isStray && right[0] - left[1] === 1;
  });
}

/** Text that follows other text after one space is part of it, if some lines lack it or there are over `most` columns. */
function fieldsOfBody(body: string[], most: number): Field[] {
  const followsText = (left: Field, right: Field): boolean => right[0] - left[1] === 1 && isText(cellsOf(left, body));
  const fields = merged(fieldsOf(body), (left, right) => {
    const cells = cellsOf(right, body);
    return cells.length < body.length && isText(cells) && followsText(left, right);
  });
  let excess = fields.length - most;
  return merged(fields, (left, right) => excess > 0 && followsText(left, right) && excess-- > 0);
}

/** The runs of positions at which some line has a character. */
function fieldsOf(lines: string[]): Field[] {
  const isUsed = new Uint8Array(lines.reduce((most, { length }) => Math.max(most, length), 0) + 1);
  for (const line of lines) for (let at = 0; at < line.length; at++) if (line.charCodeAt(at) !== 32) isUsed[at] = 1;
  const fields: Field[] = [];
  for (let start = isUsed.indexOf(1); start >= 0; start = isUsed.indexOf(1, fields[fields.length - 1][1]))
    fields.push([start, isUsed.indexOf(0, start)]);
  return fields;
}

function merged(fields: Field[], areOne: (left: Field, right: Field) => boolean): Field[] {
  const result: Field[] = [];
  for (const field of fields) {
    const left = result.at(-1);
    if (left && areOne(left, field)) result[result.length - 1] = [left[0], field[1]];
    else result.push(field);
  }
  return result;
}
