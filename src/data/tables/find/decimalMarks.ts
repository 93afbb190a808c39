// Which decimal mark a table has, and which of its columns have the other.
import type { ReadOptions } from '../../options';
import { GROUPED, looksNumeric, PLAIN, TWO_WAYS } from '../numbers';
import type { NumberStyle, Row, Table } from '../table';

type Mark = NumberStyle['decimalMark'];

const SAMPLED_CELLS = 50_000;

export function decimalMarksOf(
  rows: Row[],
  hasSemicolons: boolean,
  { decimal }: ReadOptions,
): Pick<Table, keyof NumberStyle | 'columnStyles'> {
  const style: NumberStyle = decimal
    ? { decimalMark: decimal === 'comma' ? ',' : '.', hasGroups: true }
    : commonStyle(rows, hasSemicolons);
  const marks = style.decimalMark === ',' || rows.some((row) => row.contains(',')) ? clearMarks(rows) : [];
  // Beside clear decimal points, a cell such as 1,200 is asked about.
  if (!decimal && style.decimalMark === ',' && !marks.includes(',') && marks.includes('.') && !hasClearComma(rows))
    return { decimalMark: '.', hasGroups: false };
  // Unless the columns differ among themselves, a number with the other mark is a fault to report.
  if (!marks.includes('.') || !marks.includes(',')) return style;
  const columnStyles = marks.map((mark) =>
    mark && mark !== style.decimalMark ? { decimalMark: mark, hasGroups: false } : undefined,
  );
  return { ...style, columnStyles };
}

const hasClearComma = (rows: Row[]): boolean => commonStyle(rows, false).decimalMark === ',';

/** For each column, the mark that its numbers leave no doubt about. Null if they show both or neither. */
export function clearMarks(rows: Row[]): (Mark | null)[] {
  const step = Math.ceil((rows.length * rows[rows.length >> 1].width) / SAMPLED_CELLS);
  const seen: Set<Mark>[] = [];
  for (let i = Math.min(1, rows.length - 1); i < rows.length; i += step) {
    rows[i].cells.forEach((cell, column) => {
      const marks = (seen[column] ??= new Set());
      if (TWO_WAYS.test(cell)) return;
      for (const mark of ['.', ','] as const)
        if (cell.includes(mark) && (PLAIN[mark].test(cell) || GROUPED[mark].test(cell))) marks.add(mark);
    });
  }
  return seen.map((marks) => (marks.size === 1 ? [...marks][0] : null));
}

/** Commas count as decimal marks only where they cannot be separators of thousands. */
function commonStyle(rows: Row[], hasSemicolons: boolean): NumberStyle {
  let decimalMark: Mark = '.';
  for (const row of rows) {
    if (!row.contains(',')) continue;
    for (const cell of row.cells) {
      if (!cell.includes(',')) continue;
      const isClear = !TWO_WAYS.test(cell);
      if (isClear && GROUPED['.'].test(cell)) return { decimalMark: '.', hasGroups: true };
      if (!PLAIN[','].test(cell)) {
        if (GROUPED[','].test(cell)) return { decimalMark: ',', hasGroups: cell.includes('.') };
      } else if (isClear || hasSemicolons) decimalMark = ',';
    }
  }
  // Under the other mark, each such cell is asked about.
  if (hasSemicolons && mayAllBeThousands(rows, decimalMark)) decimalMark = decimalMark === ',' ? '.' : ',';
  return { decimalMark, hasGroups: false };
}

/** As 1.165 and 1.260 beside 989. The header and the first column may hold ids and dates. */
function mayAllBeThousands(rows: Row[], mark: Mark): boolean {
  let [hasMarked, hasHundreds] = [false, false];
  for (const row of rows.slice(1)) {
    for (const cell of row.cells.slice(1)) {
      if (/^[1-9]\d\d$/.test(cell)) hasHundreds = true;
      else if (TWO_WAYS.test(cell) && cell.includes(mark)) hasMarked = true;
      else if (/[.,]/.test(cell) && looksNumeric(cell)) return false;
    }
  }
  return hasMarked && hasHundreds;
}
