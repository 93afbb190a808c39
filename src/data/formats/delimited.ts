import Papa from 'papaparse';
import { InputError } from '../../common/inputError';
import { checkSiteCount, checkStationCount, checkTableSize, MAX_SITES } from '../limits';
import { type DelimiterName, DELIMITERS, type ReadOptions } from '../options';
import { COMMENT } from '../tables/find/comments';
import { isTime } from '../tables/find/rowKinds';
import { tidyTable } from '../tables/find/tidy';
import { keyOf, ROLES } from '../tables/headers';
import { countOf, Row, type Table } from '../tables/table';
import { risesEvenly } from '../tables/timeHeaders';
import { asFixedWidths } from './fixedWidthTable';
import type { DecodedText } from './text';

/** In order of preference: a comma may be a decimal mark, and a space may be part of a label. */
const PREFERENCE = ['tab', 'semicolon', 'comma', 'bar'] as const;
const SAMPLE_LINES = 40;
/** The parser holds the cells of one chunk at a time. */
const CHUNK_CHARACTERS = 1 << 17;
/** It also starts an unfinished row again with each chunk, so a row of megabytes must be cut short. */
const MAX_CHUNKS_PER_ROW = 40;
/** Labels, times and remarks beside the sites. */
const SPARE_COLUMNS = 50;
/** Excel's own way to declare the delimiter. */
const DECLARATION = /^"?sep=(.)"?\n/i;

/** Takes what `Row` takes. */
type Collect = (cells: string[] | string, separator?: string) => void;

/** CSV, TSV or columns between spaces. */
export function parseDelimited(decoded: DecodedText, options: ReadOptions): Table & { delimiter: DelimiterName } {
  const declared = PREFERENCE.find((name) => DELIMITERS[name] === DECLARATION.exec(decoded.text)?.[1]);
  const text = withoutBrackets(decoded.text.replace(DECLARATION, '\n'));
  const delimiter = options.delimiter ?? declared ?? detectDelimiter(text);
  const character = DELIMITERS[delimiter];

  const lines = countOf('\n', text);
  checkTableSize(lines, 1);
  // With few rows, a wide table holds readings and is no matrix.
  const checkWidth = lines > 1 && lines <= MAX_SITES ? checkStationCount : checkSiteCount;

  const rows: Row[] = [];
  let [line, mayBeWider] = [0, options.layout === 'across'];
  const collect: Collect = (cells, separator) => {
    const row = new Row(++line, cells, separator);
    if (
      row.width > MAX_SITES + SPARE_COLUMNS &&
      !row.startsWith(COMMENT) &&
      !(mayBeWider ||= hasOtherThanSites(row.cells))
    )
      checkWidth(row.filled.length - 1, `Row ${line} has cells for at least`);
    if (!row.isEmpty) rows.push(row);
  };
  if (!character) for (const [each] of text.matchAll(/^.*/gm)) collect(splitAtSpaces(each));
  else if (hasPlainQuotes(text, character)) splitPlain(text, character, collect);
  else splitDelimited(text, character, collect);
  const table = tidyTable(rows, delimiter, options, decoded.notes);
  const fixed = character || options.delimiter === 'space' ? null : asFixedWidths(table, text, options);
  return fixed ? { ...fixed, delimiter: 'fixed' } : { ...table, delimiter };
}

/** A header may have more cells than there can be sites, if they are times or flags. */
function hasOtherThanSites(cells: string[]): boolean {
  const some = cells.slice(MAX_SITES, MAX_SITES + SPARE_COLUMNS);
  const countsInSteps = risesEvenly(some.map((cell) => cell.replace(/^\D+/, ''))) && !/^(|date|time)$/i.test(cells[0]);
  return countsInSteps || some.some((cell) => cell === '' || isTime(cell) || ROLES.flag.test(keyOf(cell)));
}

/** A matrix as the consoles of R and Python print it. */
function withoutBrackets(text: string): string {
  const start = text.slice(0, 200);
  if (/^\s*\[,1\]/.test(start) || /\n *\[1,\] /.test(start)) return text.replace(/\[(,\d+|\d+,)\]/g, ' ');
  return /^\s*(array\()?\[\[/.test(start) ? text.replace(/\s+/g, ' ').replace(/array\(|[[),]|(\])/g, lineEnd) : text;
}

const lineEnd = (_: string, bracket: string | undefined): string => (bracket ? '\n' : ' ');

/** The first delimiter that splits most lines. */
function detectDelimiter(text: string): DelimiterName {
  const lines = text.split('\n', 10 * SAMPLE_LINES).filter((line) => line.trim() && !COMMENT.test(line.trimStart()));
  const unquoted = lines.slice(-SAMPLE_LINES).map((line) => line.replace(/"[^"]*"/g, '"').trim());
  const splitsMost = (name: (typeof PREFERENCE)[number]): boolean =>
    2 * unquoted.filter((line) => line.includes(DELIMITERS[name])).length >= Math.max(1, unquoted.length);
  return PREFERENCE.find(splitsMost) ?? 'space';
}

/** Whether each quotation mark stands at the edge of a cell that would need none. */
function hasPlainQuotes(text: string, delimiter: string): boolean {
  const isEdge = (at: number): boolean => at < 0 || at >= text.length || text[at] === delimiter || text[at] === '\n';
  for (let start = text.indexOf('"'); start >= 0;) {
    let end = start + 1;
    while (!isEdge(end) && text[end] !== '"') end++;
    if (text[end] !== '"' || !isEdge(start - 1) || !isEdge(end + 1)) return false;
    start = text.indexOf('"', end + 1);
  }
  return true;
}

/** Most lines need no more than to lose their quotes, which is much faster than parsing them. */
function splitPlain(text: string, delimiter: string, collect: Collect): void {
  const needsTrimming = new RegExp(
    `(^|[${delimiter}])(?![${delimiter}])[\\s']|(?![${delimiter}])\\s([${delimiter}]|$)`,
  );
  for (let start = 0; start < text.length;) {
    const end = (text.indexOf('\n', start) + 1 || text.length + 1) - 1;
    const line = text.slice(start, end).replaceAll('"', '');
    if (needsTrimming.test(line)) collect(line.split(delimiter).map(bare));
    else collect(line, delimiter);
    start = end + 1;
  }
}

function splitDelimited(text: string, delimiter: string, collect: Collect): void {
  // A quote in a comment must not open a field.
  const withoutStrayQuotes = text.replace(/^#.*$/gm, (comment) => comment.replaceAll('"', ''));
  let [rowsDone, chunksWithoutRow] = [0, 0];
  const chunk = ({ data, errors }: Papa.ParseResult<string[]>): void => {
    // A row that the chunk cuts in two comes again with the next.
    const broken = errors.find(({ type, row = 0 }) => type === 'Quotes' && row < data.length);
    if (broken) {
      const line = rowsDone + (broken.row ?? 0) + 1;
      throw new InputError(`Row ${line} has a quotation mark that is not closed at the end of its cell.`);
    }
    chunksWithoutRow = data.length > 0 ? 0 : chunksWithoutRow + 1;
    if (chunksWithoutRow > MAX_CHUNKS_PER_ROW)
      throw new InputError(
        `Row ${rowsDone + 1} runs on for megabytes, perhaps from a quotation mark that is not closed.`,
      );
    rowsDone += data.length;
    for (const cells of data) collect(cells.map(bare));
  };
  const config = { delimiter, newline: '\n' as const, chunkSize: CHUNK_CHARACTERS, chunk };
  Papa.parse<string[]>(withoutStrayQuotes, config);
}

/** Without spaces, the quotes that follow a space, or the ="007" and '01:00' that keep Excel from changing a cell. */
function bare(cell: string): string {
  const trimmed = cell.trim();
  if (trimmed.endsWith("'")) return trimmed.replace(/^'(\d+:[\d:]+)'$/, '$1');
  if (!trimmed.endsWith('"')) return trimmed;
  return /^(\s+|=)"/.test(cell) ? trimmed.slice(trimmed.indexOf('"') + 1, -1).trim() : trimmed;
}

function splitAtSpaces(line: string): string[] {
  // Among plain spaces, a single no-break space lies within a name.
  if (!line.includes('"')) return line.trim().split(/[ \t]/.test(line.trim()) ? /\s{2,}|[ \t]/ : /\s+/);
  return Array.from(line.matchAll(/"([^"]*)"|\S+/g), ([whole, inQuotes]) => inQuotes?.trim() ?? whole);
}
