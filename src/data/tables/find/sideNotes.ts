// Remarks to the right of a table of readings.
import { Row } from '../table';
import { isDatum, MAX_ROWS_ABOVE, startsWithTime } from './rowKinds';

/** Cuts them off, where an empty cell parts them from the table or they are words behind its numbers. Gives their rows. */
export function cutSideNotes(rows: Row[]): Row[] {
  const middle = rows[rows.length >> 1];
  const { width } = middle;
  if (rows.length < 12 || width < 2 || !startsWithTime(middle)) return [];
  const header = rows
    .slice(0, Math.min(MAX_ROWS_ABOVE, rows.length >> 1))
    .findLast((row) => !startsWithTime(row) && row.width >= width);
  // Rows may as well leave out their last cells.
  if (header && header.width > width && header.cell(width) !== '') return [];

  const cut: Row[] = [];
  rows.forEach((row, k) => {
    if (row.width <= width) return;
    const [own, rest] = [row.cells.slice(0, width), row.cells.slice(width)];
    const isRemark = rest[0] === '' || (startsWithTime(row) && !rest.some(isDatum) && /^[-\d]/.test(own[width - 1]));
    if (!isRemark || !own.some(Boolean)) return;
    rows[k] = new Row(row.line, own);
    if (rest.some(Boolean)) cut.push(row);
  });
  return cut;
}
