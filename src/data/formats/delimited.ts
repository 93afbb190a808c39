import Papa from 'papaparse';
import { InputError } from '../../inputError';
import { counted } from '../../wording';
import { decimalMarkOf, looksNumeric, type Row, type Table } from '../table';
import type { DecodedText } from './text';

/** In order of preference: a comma may be a decimal mark, and a space may be part of a label. */
const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_LINES = 40;
const COMMENT = /^\s*(#|%|\/\/|```)/;

/** CSV, TSV or columns between spaces, without its comments, titles, empty rows and empty columns. */
export function parseDelimited({ text, notes: decodingNotes }: DecodedText): Table {
  const delimiter = detectDelimiter(text);
  const rows = (delimiter ? splitDelimited(text, delimiter) : text.split('\n').map(splitAtSpaces))
    .map((cells, index): Row => ({ line: index + 1, cells: cells.map((cell) => cell.trim()) }))
    .filter(({ cells }) => cells.some(Boolean));
  const content = withoutComments(rows, delimiter !== null);
  if (content.length === 0) throw new InputError('The file is empty.');

  const titles = countTitles(content);
  const skipped = rows.length - content.length + titles;
  const notes = [...decodingNotes];
  if (skipped > 0) notes.push(`Skipped ${counted(skipped, 'title or comment row')}.`);
  const body = content.slice(titles);
  const columnNumbers = dropEmptyColumns(body);
  return { rows: body, columnNumbers, decimalMark: decimalMarkOf(body, delimiter === ';'), notes };
}

/** The first delimiter that splits most lines. Null means spaces. */
function detectDelimiter(text: string): string | null {
  const lines = text.split('\n', 10 * SAMPLE_LINES).filter((line) => line.trim() && !COMMENT.test(line));
  const unquoted = lines.slice(0, SAMPLE_LINES).map((line) => line.replace(/"[^"]*"/g, '"'));
  const splitsMost = (delimiter: string): boolean =>
    2 * unquoted.filter((line) => line.trim().includes(delimiter)).length >= Math.max(1, unquoted.length);
  return DELIMITERS.find(splitsMost) ?? null;
}

function splitDelimited(text: string, delimiter: string): string[][] {
  // A quote in a comment must not open a field.
  const withoutStrayQuotes = text.replace(/^#.*$/gm, (comment) => comment.replaceAll('"', ''));
  const { data, errors } = Papa.parse<string[]>(withoutStrayQuotes, { delimiter, newline: '\n' });
  const broken = errors.find(({ type }) => type === 'Quotes');
  if (broken)
    throw new InputError(
      `Row ${(broken.row ?? 0) + 1} has a quotation mark that is not closed at the end of its cell.`,
    );
  return data.map((cells) => cells.map((cell) => cell.replace(/^\s+"(.*)"\s*$/, '$1')));
}

function splitAtSpaces(line: string): string[] {
  return Array.from(line.matchAll(/"([^"]*)"|\S+/g), ([whole, inQuotes]) => inQuotes ?? whole);
}

/** Keeps a row of data behind a label such as "#3", and the header that numpy.savetxt writes as a comment. */
function withoutComments(rows: Row[], isDelimited: boolean): Row[] {
  const isComment = ({ cells }: Row): boolean =>
    COMMENT.test(cells[0]) && !(/^#\S/.test(cells[0]) && cells.length > 1 && looksNumeric(cells[cells.length - 1]));
  const content = rows.filter((row) => !isComment(row));
  const above = rows[rows.indexOf(content[0]) - 1] as Row | undefined;
  // Between spaces, any remark with the right number of words would pass for a header.
  if (!above || !isDelimited || !content[0].cells.slice(1).every(looksNumeric)) return content;
  const cells = above.cells.with(0, above.cells[0].replace(/^#\s*/, ''));
  return cells.length === content[0].cells.length && cells.every(Boolean) ? [{ ...above, cells }, ...content] : content;
}

/** Leading rows of words that are much shorter than the table. */
function countTitles(rows: Row[]): number {
  const filled = ({ cells }: Row): number => cells.filter(Boolean).length;
  const width = rows[rows.length >> 1].cells.length;
  const isTitle = (row: Row): boolean =>
    width > 1 && row.cells[0] !== '' && !looksNumeric(row.cells[0]) && filled(row) <= Math.max(1, (width - 1) / 2);
  return Math.max(
    0,
    rows.findIndex((row) => !isTitle(row)),
  );
}

/** Returns the numbers of the columns that are kept. */
function dropEmptyColumns(rows: Row[]): number[] {
  const isUsed: boolean[] = [];
  for (const { cells } of rows) cells.forEach((cell, index) => (isUsed[index] ||= cell !== ''));
  if (isUsed.includes(false)) for (const row of rows) row.cells = row.cells.filter((_, index) => isUsed[index]);
  return isUsed.flatMap((used, index) => (used ? index + 1 : []));
}
