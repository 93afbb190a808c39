// Where a table ends above its footer.
import { looksLikeDate } from '../dates';
import { looksNumeric } from '../numbers';
import type { Row } from '../table';
import { hasData, startsWithTime } from './rowKinds';

const MAX_FOOTER_ROWS = 100;
const END = /^\W*(end|eof|fin|fim|fine|ende|einde)?\W*$/i;
/** Rows of statistics, which would pass for more readings. */
export const SUMMARY = /^(total|sum|mean|average|avg|median|min(imum)?|max(imum)?|std|count|num|summe|mittel\w*)\b/i;

/** How many rows belong to the table, whose header is the first. */
export function countTableRows(rows: Row[]): number {
  const least = Math.max(1, rows.length - MAX_FOOTER_ROWS);
  let end = rows.length;
  while (end > least && isRemark(rows[end - 1], rows[0])) end--;

  // Below times, the footer is all that follows the last of them.
  if (rows.length < 4 || !startsWithTime(rows[rows.length >> 1]) || startsWithTime(rows[end - 1])) return end;
  const afterTimes = rows.slice(least - 1, end).findLastIndex(startsWithTime) + least;
  const next = rows[afterTimes];
  const isDated = looksLikeDate(rows[afterTimes - 1].filled[0]);
  const startsFooter = isDated
    ? SUMMARY.test(next.filled[0]) || next.width !== rows[afterTimes - 1].width || !hasData(next)
    : next.width !== rows[afterTimes - 1].width && !/\d/.test(next.filled[0]);
  return startsFooter && afterTimes > 2 ? afterTimes : end;
}

/** A row of totals, or a sentence or a closing word on its own. The last row of a triangle may be a lone label too. */
function isRemark(row: Row, header: Row): boolean {
  const { filled } = row;
  const text = filled[0].slice(0, 200);
  if (/^(total|summe)$/i.test(text) && filled.slice(1).some(looksNumeric) && !header.cells.includes(text)) return true;
  if (filled.length > 1 || looksNumeric(text) || looksLikeDate(text) || header.cells.includes(text)) return false;
  const isSentence = /^\D.*\p{L}.* \S/u.test(text) || (/\p{L}/u.test(text) && /\S \S/.test(text) && row.width === 1);
  return header.width > 1 && (END.test(text) || isSentence);
}
