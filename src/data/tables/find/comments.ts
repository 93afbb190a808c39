// Rows that start with the sign of a comment, and are labels or a header after all.
import { looksLikeDate } from '../dates';
import { isMissing, looksNumeric } from '../numbers';
import { Row } from '../table';
import { isDatum, namesKnownColumns } from './rowKinds';

export const COMMENT = /^ *(#|%|\/\/|```)/;
const SIGN = /^(#+|%+)\s*/;
/** A header may have a row of units and an empty comment below it. */
const HEADER_REACH = 3;

/** Keeps the rows behind labels such as "#3". `width` is that of the table. */
export function isComment(row: Row, width: number): boolean {
  if (!row.startsWith(COMMENT)) return false;
  const [first, ...others] = row.cells;
  if (!/^#(\S| \d+$)/.test(first) || others.length === 0 || looksLikeDate(first.slice(1))) return true;
  const isFull = row.width === width && (others.some(isDatum) || others.every(isMissing)) && /^# ?\w+$/.test(first);
  const areLabels = others.every((cell) => cell.startsWith('#')) && !/^#+$/.test(first);
  return !(isFull || areLabels || (!first.startsWith('# ') && looksNumeric(others[others.length - 1])));
}

/** The header among the comments that stand right above the first row of data, as numpy and many agencies write it. */
export function headerInComments(comments: Row[], first: Row, isDelimited: boolean): Row | null {
  const values = first.cells.slice(1).filter((cell) => !isMissing(cell));
  const isNumbers = values.length > 0 && values.every(looksNumeric);
  if (!isNumbers && !(values.some(isDatum) && !namesKnownColumns(first.cells))) return null;

  const candidates = comments.slice(-HEADER_REACH).flatMap((comment) => {
    const own = comment.cells.with(0, comment.cell(0).replace(SIGN, ''));
    const text = own.join(' ').trim();
    const spellings = [
      { cells: text.split(/\s*[,;]\s*/), isMarked: !isDelimited && /^[^,;\s]+([,;] ?[^,;\s]+)+$/.test(text) },
      { cells: own, isMarked: isDelimited },
      { cells: own[0] === '' ? own.slice(1) : own, isMarked: false },
      { cells: text.split(/\s+/), isMarked: false },
    ];
    return spellings
      .filter(({ cells }) => cells.length === first.width && cells.slice(1).every(Boolean))
      .map((spelling) => ({ ...spelling, comment }));
  });
  // Between spaces, any remark with the right number of words would pass for a header.
  const found =
    candidates.find(({ cells }) => namesKnownColumns(cells) && !cells.some((cell) => cell.endsWith(':'))) ??
    candidates.find(({ isMarked, comment }) => isMarked && isNumbers && comment === comments.at(-1));
  return found ? new Row(found.comment.line, found.cells) : null;
}
