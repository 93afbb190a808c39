// A symmetric matrix of which only one triangle is written.
import { InputError } from '../../common/inputError';
import { counted } from '../../common/wording';
import { DecisionNeeded } from '../decision';
import { isSemidefinite } from '../diagnosis';
import { checkSiteCount } from '../limits';
import type { ReadOptions } from '../options';
import type { RawMatrix } from '../rawMatrix';
import { areWords } from './matrixLabels';
import { headerLabels } from './matrixTable';
import { isId, isMissing, numberAt } from './numbers';
import { checkLabels, placeOf, type Row, type Table } from './table';

export interface Triangle {
  isLower: boolean;
  hasHeader: boolean;
  hasRowLabels: boolean;
  body: Row[];
}

/** Where a row's values start, and how many there are. */
function runOf(row: Row, skip: number): { start: number; length: number } {
  const { cells } = row;
  const start = cells.findIndex((cell, index) => index >= skip && !isMissing(cell));
  return { start, length: start < 0 ? 0 : cells.findLastIndex((cell) => !isMissing(cell)) + 1 - start };
}

/** Null unless the rows grow or shrink by one value each, from or to the tip. */
export function findTriangle({ rows }: Table, { triangle }: ReadOptions): Triangle | null {
  const top = rows[0].cells.filter(Boolean);
  const hasWordsAbove = top.length > 1 && areWords(top);
  for (const hasHeader of hasWordsAbove ? [true] : [false, true]) {
    const body = rows.slice(Number(hasHeader));
    const side = body.map((row) => row.cell(0));
    const hasWordsBeside = areWords(side);
    // Two rows with a cell amiss, or numbers that repeat where labels should be, are more likely a slip.
    const isLarge = body.length > 2 || (body.length === 2 && (triangle || hasWordsAbove || body[0].width === 1));
    const areLabels = (cells: string[]): boolean =>
      body.length > 2 && new Set(cells).size === cells.length && cells.every(isId);
    if (!isLarge || (hasHeader && !hasWordsAbove && !(top.length >= body.length && areLabels(top)))) continue;

    for (const hasRowLabels of hasWordsBeside ? [true] : areLabels(side) ? [false, true] : [false]) {
      const length = (row: Row): number => runOf(row, Number(hasRowLabels)).length;
      const isLower = length(body[0]) < length(body[1]);
      const tip = length(body[isLower ? 0 : body.length - 1]);
      const fitsTip = tip === 1 || (tip === 0 && (hasHeader || hasWordsBeside || body[0].width === body.length));
      const steps = (row: Row, i: number): boolean => length(row) === tip + (isLower ? i : body.length - 1 - i);
      // A row starts at the left, or else ends where the longest does.
      const end = (row: Row): number => runOf(row, Number(hasRowLabels)).start + length(row);
      const isAligned = (row: Row): boolean =>
        length(row) === 0 || end(row) === Number(hasRowLabels) + length(row) || (!isLower && end(row) === end(body[0]));
      if (fitsTip && body.every(steps) && body.every(isAligned)) return { isLower, hasHeader, hasRowLabels, body };
    }
  }
  return null;
}

/** Without its diagonal, a triangle holds correlations, and looks just like that of a matrix one site smaller. */
export function matrixFromTriangle(table: Table, triangle: Triangle, options: ReadOptions): RawMatrix {
  const { isLower, hasHeader, hasRowLabels, body } = triangle;
  const longest = runOf(body[isLower ? body.length - 1 : 0], Number(hasRowLabels)).length;
  checkSiteCount(longest);
  const read = (hasDiagonal: boolean, labels?: string[]): RawMatrix => {
    const n = longest + Number(!hasDiagonal);
    return { ...fill(table, triangle, n, hasDiagonal), labels: labels ?? labelsOf(table, triangle, n) };
  };

  const isDiagonalLikely = options.triangle !== 'without-diagonal';
  if (longest < body.length) return read(false);
  if (hasHeader) {
    const [header] = table.rows;
    const hasCorner = hasRowLabels && header.cell(0) !== body[0].cell(0);
    if (header.width - Number(hasCorner) > longest) return read(false);
    if (!hasRowLabels || header.cell(header.width - longest) === body[0].cell(0)) return read(isDiagonalLikely);
    // Papers label the rows from the second site on, and the columns up to the last but one, or the other way round.
    const [side, top] = [body.map((row) => row.cell(0)), header.cells.slice(-longest)];
    const [early, late] = isLower ? [top, side] : [side, top];
    if (!late.slice(0, -1).every((label, i) => label === early[i + 1])) return read(isDiagonalLikely);
    const labels = [early[0], ...late];
    checkLabels(labels, (i) => `place ${i + 1} of the labels`);
    return read(false, labels);
  }
  if (options.triangle || hasRowLabels) return read(isDiagonalLikely);
  const withDiagonal = read(true);
  const { entries, order } = withDiagonal;
  const hasUnitDiagonal = body.every((_, i) => entries[i * (order + 1)] === 1);
  if (hasUnitDiagonal || entries.some((entry) => Math.abs(entry) > 1)) return withDiagonal;
  const withoutDiagonal = read(false);
  if (!isSemidefinite(withDiagonal)) return withoutDiagonal;
  if (!isSemidefinite(withoutDiagonal)) return withDiagonal;
  throw new DecisionNeeded(
    `The triangle may hold the covariances of ${counted(order, 'site')}, or the correlations of ${order + 1} without the diagonal.`,
    [
      { label: `${order} sites, with the diagonal`, options: { triangle: 'with-diagonal' } },
      { label: `${order + 1} sites, without the diagonal`, options: { triangle: 'without-diagonal' } },
    ],
    'pass --triangle with-diagonal or --triangle without-diagonal',
  );
}

function fill(table: Table, triangle: Triangle, n: number, hasDiagonal: boolean): Omit<RawMatrix, 'labels'> {
  const { isLower, hasRowLabels, body } = triangle;
  const entries = new Float64Array(n * n);
  if (!hasDiagonal) for (let i = 0; i < n; i++) entries[i * (n + 1)] = 1;
  // The first row of a lower triangle without its diagonal is empty, and may have been left out.
  const firstRow = isLower ? n - body.length : 0;
  const firstColumn = (i: number): number => (isLower ? 0 : i + Number(!hasDiagonal));
  const starts = body.map((row, k) => {
    const [i, { cells }, { start, length }] = [firstRow + k, row, runOf(row, Number(hasRowLabels))];
    for (let step = 0; step < length; step++) {
      const j = firstColumn(i) + step;
      entries[i * n + j] = entries[j * n + i] = numberAt(table, row, start + step, cells[start + step]);
    }
    return start;
  });

  const place = (first: number, second: number): string => {
    const [i, j] = first > second === isLower ? [first, second] : [second, first];
    if (i === j && !hasDiagonal) return 'the diagonal';
    return placeOf(table, body[i - firstRow], starts[i - firstRow] + j - firstColumn(i));
  };
  const half = `${isLower ? 'lower' : 'upper'} triangle ${hasDiagonal ? 'with its diagonal' : 'of correlations without its diagonal'}`;
  const notes = [...table.notes, `Read the ${half}, and mirrored it.`];
  return { entries, order: n, notes, placeOf: place };
}

function labelsOf(table: Table, { hasHeader, hasRowLabels, body }: Triangle, n: number): string[] | null {
  if (hasRowLabels && body.length === n) {
    const labels = body.map((row) => row.cell(0));
    checkLabels(labels, (i) => placeOf(table, body[i], 0));
    if (!hasHeader || table.rows[0].cells.filter(Boolean).length < n) return labels;
  }
  if (hasHeader) return headerLabels(table, n);
  if (hasRowLabels) throw new InputError(`The triangle has ${body.length} labels for ${n} sites.`);
  return null;
}
