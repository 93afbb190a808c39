import { InputError } from '../inputError';
import { counted, quoted } from '../wording';
import type { RawMatrix } from './dataset';
import { checkSiteCount } from './limits';
import { checkLabels, isMissing, looksNumeric, numberAt, placeOf, type Row, type Table } from './table';

/** How many rows and columns are looked at to tell labels from numbers. */
const PROBE = 6;
/** Any other word in the corner of a table of numbers is more likely a slip than a heading. */
const CORNER = /id\b|site|station|sensor|label|name|index|code|cov|cor|unnamed/i;

/** A square table of numbers, with labels above it, beside it, both or neither. */
export function matrixFromTable(table: Table): RawMatrix {
  const { hasHeader, hasRowLabels } = findLabels(table.rows);
  const skip = Number(hasRowLabels);
  const body = table.rows.slice(Number(hasHeader));
  const n = checkShape(body, skip);
  const notes = [...table.notes];

  const rowLabels = hasRowLabels ? body.map(({ cells }) => cells[0]) : null;
  const columnLabels = hasHeader ? headerLabels(table, n) : null;
  if (rowLabels && !columnLabels) checkLabels(rowLabels, (i) => placeOf(table, body[i], 0));
  const rows = rowLabels && columnLabels ? alignRows(body, columnLabels, notes) : body;

  const entries = new Float64Array(n * n);
  rows.forEach((row, i) => {
    for (let j = 0; j < n; j++) entries[i * n + j] = numberAt(table, row, skip + j);
  });
  return {
    entries,
    order: n,
    labels: columnLabels ?? rowLabels,
    notes,
    placeOf: (i, j) => placeOf(table, rows[i], skip + j),
  };
}

/** Most of them, so that one stray word in a matrix of numbers is reported as the fault that it is. */
function areWords(cells: string[]): boolean {
  return 2 * cells.filter((cell) => !looksNumeric(cell) && !isMissing(cell)).length > cells.length;
}

function findLabels(rows: Row[]): { hasHeader: boolean; hasRowLabels: boolean } {
  const top = rows[0].cells;
  const side = rows.slice(1).map(({ cells }) => cells[0]);
  if (side.length === 0) return { hasHeader: false, hasRowLabels: top.length === 2 && areWords([top[0]]) };
  const width = rows[1].cells.length;
  // R's write.table leaves out the corner.
  if (
    top.length === width - 1 &&
    side.length === top.length &&
    side.every((label, i) => label === top[i] || areWords(top))
  ) {
    return { hasHeader: true, hasRowLabels: true };
  }
  const areIds = (cells: string[]): boolean =>
    cells.every((cell) => /^\d+$/.test(cell)) && new Set(cells).size === cells.length;
  const mirrorsHeader = side.length === top.length - 1 && side.every((label, i) => label === top[i + 1]);
  if (top[0] === '' && (areIds(top.slice(1)) || (mirrorsHeader && new Set(side).size === side.length))) {
    return { hasHeader: true, hasRowLabels: true };
  }
  const hasHeading = CORNER.test(top[0]) || (!looksNumeric(top[0]) && side.length > 2 && areIds(side));
  if (hasHeading && mirrorsHeader) return { hasHeader: true, hasRowLabels: true };

  // A lone word proves nothing unless the corner is no number either.
  const areLabels = (cells: string[]): boolean => areWords(cells) && (cells.length > 1 || !looksNumeric(top[0]));
  let hasHeader = areLabels(top.length > 1 ? top.slice(1) : top);
  let hasRowLabels = areLabels(side) || (hasHeader && width === rows.length && (top[0] === '' || areIds(side)));
  // Numbers are labels only if they look like ids and what remains is a symmetric square.
  if (!hasHeader && rows.length - 1 === width - Number(hasRowLabels) && areIds(top.slice(Number(hasRowLabels)))) {
    hasHeader = startsSymmetric(rows.slice(1), Number(hasRowLabels));
  } else if (!hasHeader && !hasRowLabels && width - 1 === rows.length && areIds([top[0], ...side])) {
    hasRowLabels = startsSymmetric(rows, 1);
  }
  return { hasHeader, hasRowLabels };
}

function startsSymmetric(rows: Row[], skip: number): boolean {
  const corner = rows
    .slice(0, PROBE)
    .map(({ cells }) => cells.slice(skip, skip + PROBE).map((cell) => Number(cell.replace(',', '.'))));
  const isMirrored = (value: number, i: number, j: number): boolean =>
    Math.abs(value - corner[j]?.[i]) <= 1e-5 * Math.abs(value);
  return corner.length > 1 && corner.every((row, i) => row.every((value, j) => isMirrored(value, i, j)));
}

/** Returns the order of the matrix. */
function checkShape(body: Row[], skip: number): number {
  const widths = body.map(({ cells }) => cells.length - skip);
  const width = widths.includes(body.length) ? body.length : widths[widths.length >> 1];
  const odd = widths.findIndex((each) => each !== width);
  if (odd >= 0) {
    const [found, line] = [counted(widths[odd], 'value'), body[odd].line];
    throw new InputError(
      `The matrix is not square: it has ${counted(body.length, 'row')}, and row ${line} has ${found} where others have ${width}.`,
    );
  }
  if (width !== body.length) {
    throw new InputError(
      `The matrix is not square: it has ${counted(body.length, 'row')} and ${counted(width, 'column')} of values.`,
    );
  }
  checkSiteCount(width);
  return width;
}

function headerLabels(table: Table, n: number): string[] {
  const header = table.rows[0];
  const corner = header.cells.length - n;
  if (corner !== 0 && corner !== 1) {
    throw new InputError(
      `Row ${header.line} has ${counted(header.cells.length, 'label')} for ${counted(n, 'column')} of values.`,
    );
  }
  const labels = header.cells.slice(corner);
  checkLabels(labels, (j) => placeOf(table, header, corner + j));
  return labels;
}

/** Puts the rows in the order of the columns when both carry the same labels. */
function alignRows(body: Row[], labels: string[], notes: string[]): Row[] {
  const stray = body.findIndex(({ cells }, i) => cells[0] !== labels[i]);
  if (stray < 0) return body;
  const byLabel = new Map(body.map((row) => [row.cells[0], row]));
  const aligned = labels.flatMap((label) => byLabel.get(label) ?? []);
  if (aligned.length === body.length) {
    notes.push('The rows were in another order than the columns, and were matched to them by label.');
    return aligned;
  }
  const [rowLabel, columnLabel] = [quoted(body[stray].cells[0]), quoted(labels[stray])];
  notes.push(`Row and column labels differ (${rowLabel} and ${columnLabel}), so the columns' labels are used.`);
  return body;
}
