// From the rows of a file to the table among them.
import { InputError } from '../../../common/inputError';
import { counted, quoted } from '../../../common/wording';
import type { DelimiterName, ReadOptions } from '../../options';
import { type HeaderStack, Row, type Table } from '../table';
import { isFormatRow, joinBlocks } from './blocks';
import { headerInComments, isComment } from './comments';
import { decimalMarksOf } from './decimalMarks';
import { countTableRows } from './footers';
import { MAX_ROWS_ABOVE } from './rowKinds';
import { cutSideNotes } from './sideNotes';
import { findStackedHeader } from './stackedHeader';
import { findTop } from './titles';

/** `delimiter` is null for the cells of a sheet. Whatever is left out gets a note. */
export function tidyTable(
  allRows: Row[],
  delimiter: DelimiterName | null,
  options: ReadOptions,
  earlierNotes: string[],
): Table {
  const { skipRows } = options;
  const rows = allRows.filter((row) => !row.isEmpty && row.line > (skipRows ?? 0));
  const width = rows.at(rows.length >> 1)?.width ?? 0;
  const [content, comments]: Row[][] = [[], []];
  for (const row of rows) (isComment(row, width) || isFormatRow(row) ? comments : content).push(row);
  if (content.length === 0) throw new InputError(`The file is empty${skipRows ? ` below row ${skipRows}` : ''}.`);

  const remarks = cutSideNotes(content);
  const stacked = options.firstRow === 'data' ? null : findStackedHeader(content);
  const top = stacked?.start ?? (skipRows === undefined ? findTop(content) : 0);
  const isAbove = ({ line }: Row): boolean => line < content[top].line;
  const nearest = comments.filter((row) => isAbove(row) && row.line > (content[top - 1]?.line ?? 0));
  const hidden =
    stacked || options.firstRow
      ? null
      : headerInComments(nearest, content[top], delimiter !== 'space' && delimiter !== 'fixed');
  const added = stacked?.header ?? hidden;
  const below = content.slice(stacked?.end ?? top);
  if (added) below.unshift(added);

  const footer = below.splice(countTableRows(below));
  const others = [...comments.filter(({ line }) => line !== hidden?.line), ...content.slice(0, top)];
  others.sort((a, b) => a.line - b.line);
  const { rows: body, repeats, hasTitles } = joinBlocks(below, others);

  const notes = [...earlierNotes];
  if (others.length > 0) notes.push(`Skipped ${counted(others.length, 'title or comment row')}.`);
  const remark = remarks.find(({ line }) => line >= content[top].line);
  if (remark)
    notes.push(
      `Skipped remarks to the right of the table, such as ${quoted(remark.filled.at(-1) ?? '')} in row ${remark.line}.`,
    );
  if (repeats > 0) {
    const titles = hasTitles ? ', and put their titles into a column "block"' : '';
    notes.push(`Joined ${counted(repeats + 1, 'block')} of rows that each have a header${titles}.`);
  }
  if (footer.length > 0)
    notes.push(`Skipped the footer from row ${footer[0].line} on, which starts with ${quoted(footer[0].filled[0])}.`);

  const narrowed = withoutEmptyColumns(body, stacked?.stack);
  return {
    ...narrowed,
    ...decimalMarksOf(narrowed.rows, delimiter === 'semicolon', options),
    preamble: others.filter(isAbove).slice(-MAX_ROWS_ABOVE),
    notes,
  };
}

function withoutEmptyColumns(rows: Row[], stack?: HeaderStack): Pick<Table, 'rows' | 'columnNumbers' | 'stack'> {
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
  const columnNumbers = isUsed.flatMap((used, index) => (used ? index + 1 : []));
  if (unused === 0) return { rows, columnNumbers, stack };

  const kept = (cells: string[]): string[] => cells.filter((_, index) => isUsed[index]);
  const narrow = ({ line, cells }: Row): Row => new Row(line, kept(cells));
  return {
    rows: rows.map(narrow),
    columnNumbers,
    stack: stack && {
      ...{ rows: stack.rows.map(narrow), quantities: kept(stack.quantities), name: stack.name && narrow(stack.name) },
      longitude: stack.longitude && narrow(stack.longitude),
      latitude: stack.latitude && narrow(stack.latitude),
    },
  };
}
