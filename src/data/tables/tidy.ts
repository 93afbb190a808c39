// From the rows of a file to the table among them.
import { InputError } from '../../common/inputError';
import { counted } from '../../common/wording';
import type { DelimiterName, ReadOptions } from '../options';
import { isMissing, isWord, looksNumeric, numberStyleOf } from './numbers';
import { Row, type Table } from './table';

export const COMMENT = /^\s*(#|%|\/\/|```)/;
/** Titles are looked for among this many rows. */
const MAX_TITLES = 200;

/** Drops comments, titles, footnotes and empty columns. `delimiter` is null for the cells of a sheet. */
export function tidyTable(
  allRows: Row[],
  delimiter: DelimiterName | null,
  options: ReadOptions,
  notes: string[],
): Table {
  const { skipRows } = options;
  const rows = allRows.filter((row) => !row.isEmpty && row.line > (skipRows ?? 0));
  const content = withoutComments(rows, delimiter !== 'space');
  if (content.length === 0) throw new InputError(`The file is empty${skipRows ? ` below row ${skipRows}` : ''}.`);

  let titles = skipRows === undefined ? countTitles(content) : 0;
  if (skipRows === undefined && isGroupHeading(content.slice(titles, titles + 3))) titles++;
  const body = content.slice(titles, Math.max(titles + 1, content.findLastIndex((row) => !isFootnote(row)) + 1));
  const skipped = rows.length - body.length;
  return {
    ...withoutEmptyColumns(body),
    ...numberStyleOf(body, delimiter === 'semicolon', options),
    notes: skipped > 0 ? [...notes, `Skipped ${counted(skipped, 'title or comment row')}.`] : notes,
  };
}

/** Keeps a row of data behind a label such as "#3", and the header that numpy.savetxt writes as a comment. */
function withoutComments(rows: Row[], isDelimited: boolean): Row[] {
  const isComment = (row: Row): boolean =>
    COMMENT.test(row.cell(0)) && !(/^#\S/.test(row.cell(0)) && row.width > 1 && looksNumeric(row.cell(row.width - 1)));
  const content = rows.filter((row) => !isComment(row));
  const above = rows[rows.indexOf(content[0]) - 1] as Row | undefined;
  // Between spaces, any remark with the right number of words would pass for a header.
  if (!above || !isDelimited || !content[0].cells.slice(1).every(looksNumeric)) return content;
  const cells = above.cells.with(0, above.cell(0).replace(/^#\s*/, ''));
  return cells.length === content[0].width && cells.every(Boolean) ? [new Row(above.line, cells), ...content] : content;
}

const filled = (row: Row): number => row.cells.filter((cell) => !isMissing(cell)).length;

/** Leading rows of words that are much shorter than the table, unless they are the tip of a triangle. */
function countTitles(rows: Row[]): number {
  const { width } = rows[rows.length >> 1];
  const last = rows.length - 1;
  // A sheet may leave its first columns empty.
  const margin = Math.min(...rows.slice(0, MAX_TITLES).map(({ cells }) => cells.findIndex(Boolean)));
  const isTip = (row: Row, index: number): boolean =>
    filled(row) <= 2 &&
    row.cells.slice(margin + 1).every((cell) => isMissing(cell) || looksNumeric(cell)) &&
    [index + 1, last].every((other) => other <= last && filled(rows[other]) === filled(row) + other - index) &&
    !looksNumeric(rows[last].cell(margin)) &&
    looksNumeric(rows[index + 1].cell(margin + 1));
  const isTitle = (row: Row, index: number): boolean =>
    width > 1 &&
    row.cell(margin) !== '' &&
    !looksNumeric(row.cell(margin)) &&
    filled(row) <= Math.max(1, (width - 1) / 2) &&
    !isTip(row, index);
  return Math.max(
    0,
    rows.slice(0, MAX_TITLES).findIndex((row, index) => !isTitle(row, index)),
  );
}

/** Words that span several columns of the true header, as in a pivot table. */
function isGroupHeading(rows: Row[]): boolean {
  if (rows.length < 3 || rows[0].width !== rows[1].width) return false;
  const [above, header, below] = rows.map(({ cells }) => cells);
  const spans = !above.some(looksNumeric) && (above.includes('', 1) || new Set(above).size < above.length);
  const namesIndex = below.slice(1).every((cell) => cell === '');
  return (
    spans &&
    isWord(header[0]) &&
    !/\d/.test(header[0]) &&
    header.slice(1).every((cell) => isWord(cell) || (namesIndex && cell !== ''))
  );
}

/** A sentence on its own below the table. */
function isFootnote(row: Row): boolean {
  return /^\D.*\p{L}.* \S/u.test(row.cell(0).slice(0, 200)) && row.cells.filter(Boolean).length === 1;
}

function withoutEmptyColumns(rows: Row[]): Pick<Table, 'rows' | 'columnNumbers'> {
  const width = rows.reduce((most, row) => Math.max(most, row.width), 0);
  const isUsed = new Array<boolean>(width).fill(false);
  let unused = width;
  for (let i = 0; i < rows.length && unused > 0; i++) {
    rows[i].cells.forEach((cell, index) => {
      if (cell === '' || isUsed[index]) return;
      isUsed[index] = true;
      unused--;
    });
  }
  const narrow = ({ line, cells }: Row): Row =>
    new Row(
      line,
      cells.filter((_, index) => isUsed[index]),
    );
  return {
    rows: unused > 0 ? rows.map(narrow) : rows,
    columnNumbers: isUsed.flatMap((used, index) => (used ? index + 1 : [])),
  };
}
