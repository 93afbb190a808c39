// A header that comes again: on each page, or above each station's block of rows.
import { keyOf, ROLES } from '../headers';
import { checkRowWidths, Row } from '../table';
import { countValues, hasData, namesKnownColumns } from './rowKinds';

export interface Joined {
  rows: Row[];
  /** How often the header came again. */
  repeats: number;
  /** Whether a last column was added, with the title of each block. */
  hasTitles: boolean;
}

interface Block {
  header: Row;
  body: Row[];
  title: string;
}

/** The widths and types of the columns, as in "15s" and "14n", or a line of dashes. */
export function isFormatRow(row: Row): boolean {
  if (!row.startsWith(/^(\d+[sdn]\b|\W*?[-=]{3})/)) return false;
  const { filled } = row;
  return filled.every((cell) => /^[-=:+| ]+$/.test(cell)) || (filled.length > 1 && filled.every(isFormat));
}

const isFormat = (cell: string): boolean => /^\d+[sdn]$/.test(cell);

/** A series may have its own number in front of what it measures. */
const sharedName = (name: string): string => name.replace(/^\d+_(?=\w)/, '');

/** `others` are the titles and comments of the file, which may name the blocks. */
export function joinBlocks(rows: Row[], others: Row[]): Joined {
  const blocks = splitAtHeaders(rows, others);
  const repeats = blocks.length - 1;
  if (repeats === 0) return { rows, repeats, hasTitles: false };

  const [header] = rows;
  const isSame = blocks.every((block) => String(block.header.cells) === String(header.cells));
  const hasTitles = isSame && needTitles(blocks);
  if (isSame && !hasTitles) return { rows: [header, ...blocks.flatMap(({ body }) => body)], repeats, hasTitles };

  const namesIn = ({ header: { cells } }: Block): string[] =>
    new Set(cells.map(sharedName)).size === cells.length ? cells.map(sharedName) : cells;
  const names = isSame ? header.cells : [...new Set(blocks.flatMap(namesIn))];
  const body = blocks.flatMap((block) => {
    checkRowWidths(block.body, block.header.width);
    const own = namesIn(block);
    const from = names.map((name, column) => (isSame ? column : own.indexOf(name)));
    return block.body.map(({ line, cells }) => {
      const aligned = from.map((column) => cells[column] ?? '');
      return new Row(line, hasTitles ? [...aligned, block.title] : aligned);
    });
  });
  return { rows: [new Row(header.line, hasTitles ? [...names, 'block'] : names), ...body], repeats, hasTitles };
}

function splitAtHeaders(rows: Row[], others: Row[]): Block[] {
  const [header] = rows;
  const [first, text] = [header.cell(0), String(header.cells)];
  const isKnown = header.width > 1 && namesKnownColumns(header.cells);
  const isHeader = (row: Row): boolean =>
    row.cell(0) === first && (String(row.cells) === text || (isKnown && !hasData(row) && namesKnownColumns(row.cells)));
  if (header.width < 2 || (hasData(header) && !isKnown && /^[-+\d.]/.test(first)))
    return [{ header, body: [], title: '' }];

  const blocks: Block[] = [];
  let [start, other] = [0, 0];
  let titles: Row[] = [];
  for (let end = 1; end <= rows.length; end++) {
    if (end < rows.length && !isHeader(rows[end])) continue;
    // Comments count as titles only if they stand right above this header.
    const above = blocks.at(-1)?.body.at(-1)?.line ?? 0;
    for (; other < others.length && others[other].line < rows[start].line; other++)
      if (others[other].line > above) titles.push(others[other]);
    const body = rows.slice(start + 1, end);
    blocks.push({ header: rows[start], body, title: titleOf(titles) || `block ${blocks.length + 1}` });
    titles = [];
    while (end < rows.length && body.length > 0 && isTitle(body[body.length - 1], header))
      titles.unshift(body.pop() as Row);
    start = end;
  }
  return blocks;
}

function isTitle(row: Row, header: Row): boolean {
  return (
    !/^\d/.test(row.filled[0]) && (row.width !== header.width || countValues(row) < header.width / 2 || !hasData(row))
  );
}

/** The one that names a station, or else the nearest with some text. */
function titleOf(titles: Row[]): string {
  const texts = titles.map(({ filled }) => filled.join(' ').replace(/^[#%/\s]+/, '')).filter(Boolean);
  const named = texts.map((text) => /^(?:station|site|gauge|sensor)(?: ?(?:id|name))?[\s:=]+(.+)/i.exec(text)?.[1]);
  return named.findLast(Boolean) ?? texts.at(-1) ?? '';
}

/** Whether the blocks start at the same time again, and no column tells them apart. */
function needTitles(blocks: Block[]): boolean {
  const keys = blocks[0].header.cells.map(keyOf);
  if ([ROLES.label, ROLES.otherLabel, ROLES.name].some((role) => keys.some((key) => role.test(key)))) return false;
  const [first, second] = blocks.map(({ body }) => body);
  const isTime = keys.map((key, column) => column === 0 || ROLES.time.test(key));
  const timeOf = (row: Row): string => String(row.cells.filter((_, column) => isTime[column]));
  const times = new Set(first.map(timeOf));
  return times.size === first.length && 2 * second.filter((row) => times.has(timeOf(row))).length > second.length;
}
