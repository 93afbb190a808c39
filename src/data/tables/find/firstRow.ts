// Whether a table starts with its header or with its data.
import type { ReadOptions } from '../../options';
import { isClockTime, isCompactDate, looksLikeDate } from '../dates';
import { areIds } from '../matrixLabels';
import { isMissing, looksNumeric } from '../numbers';
import { Row, type Table } from '../table';

type Kind = 'date' | 'clock' | 'number' | 'word' | 'gap';

const JUDGED = { rows: 10, columns: 100 };

function kindOf(cell: string): Kind {
  if (isMissing(cell)) return 'gap';
  if (isCompactDate(cell)) return 'date';
  if (looksNumeric(cell.replace(/^[<>] ?/, ''))) return 'number';
  return looksLikeDate(cell) ? 'date' : isClockTime(cell) ? 'clock' : 'word';
}

/** For each column, the kind of its first cell and that of the first value below it. */
function kindsIn({ rows }: Table): [first: Kind, below: Kind][] {
  const [first, ...below] = rows.slice(0, JUDGED.rows).map(({ cells }) => cells.slice(0, JUDGED.columns).map(kindOf));
  return first.map((kind, column) => [kind, below.find((row) => (row[column] ?? 'gap') !== 'gap')?.[column] ?? kind]);
}

export function hasDateInFirstRow(table: Table): boolean {
  return kindsIn(table).some(([first, below]) => first === 'date' && below === 'date');
}

/** Whether the first row is like those below it. Whole numbers that stand out from the values are labels. */
export function startsWithData(table: Table, { firstRow, layout, xColumn }: ReadOptions): boolean {
  if (firstRow) return firstRow === 'data';
  const [kinds, { cells }] = [kindsIn(table), table.rows[0]];
  if (table.stack || table.rows.at(1)?.width === cells.length + 1) return false;
  if (kinds.some(([first, below]) => first !== below && first !== 'gap')) return false;
  if (hasDateInFirstRow(table)) return true;
  if (cells[0] === '' || !kinds.some(([first]) => first === 'number')) return false;

  // A header of sites has words, unless pandas has numbered it.
  if (layout === 'sites' || xColumn !== undefined) return !cells.every((cell, column) => cell === String(column));

  const numbers = cells.slice(Number(kinds[0][0] === 'word'));
  const below = table.rows.slice(1, JUDGED.rows);
  const sizes = below.flatMap((row) => row.cells.slice(0, JUDGED.columns).map((cell) => Math.abs(Number(cell)) || 0));
  const largest = Math.max(...sizes);
  const standsOut =
    below.some((row) => row.contains(table.decimalMark)) ||
    numbers.every((cell, i) => Number(cell) === Number(numbers[0]) + i && numbers.length > 2) ||
    numbers.every((cell) => Number(cell) > 2 * largest);
  return !(areIds(numbers) && standsOut);
}

/** With a header in row 0, which names the columns by their numbers. For stations, these count from the first value. */
export function withNumberedHeader(table: Table, isWide: boolean): Table {
  let stations = 0;
  const kinds = kindsIn(table).map(([, below]) => below);
  const names = table.rows[0].cells.map((_, column) => {
    const kind = kinds.at(column) ?? 'number';
    if (isWide && kind !== 'word') return kind === 'date' ? 'date' : kind === 'clock' ? 'time' : String(++stations);
    return `column ${table.columnNumbers[column]}`;
  });
  const { line } = table.rows[0];
  const note = isWide
    ? `Row ${line} was taken for readings, so the stations have no labels.`
    : `Row ${line} was taken for data, so the table has no header.`;
  return { ...table, hasHeader: false, rows: [new Row(0, names), ...table.rows], notes: [...table.notes, note] };
}
