// Tells a matrix's labels from its numbers. In doubt a cell counts as a number, so that a slip is reported as one.
import { isMissing, isWord, looksNumeric } from './numbers';
import type { Row } from './table';

export interface LabelPlaces {
  hasHeader: boolean;
  hasRowLabels: boolean;
}

/** How many rows and columns are looked at to see whether a block is symmetric. */
const PROBE = 6;
const CORNER_HEADING = /id\b|site|station|sensor|label|name|index|code|cov|cor|unnamed/i;

export function findLabels(rows: Row[]): LabelPlaces {
  const top = rows[0].cells;
  const side = rows.slice(1).map((row) => row.cell(0));
  if (side.length === 0) return { hasHeader: false, hasRowLabels: top.length === 2 && isWord(top[0]) };
  const width = rows[1].width;
  if (lacksCorner(top, side, width) || cornerMarksLabels(top, side)) return { hasHeader: true, hasRowLabels: true };

  // A lone word proves nothing unless the corner is no number either.
  const areLabels = (cells: string[]): boolean => areWords(cells) && (cells.length > 1 || !looksNumeric(top[0]));
  let hasHeader = areLabels(top.length > 1 ? top.slice(1) : top);
  let hasRowLabels = areLabels(side) || (hasHeader && width === rows.length && (top[0] === '' || areIds(side)));
  // Otherwise numbers are labels only if they look like ids and what remains is a symmetric square.
  const skip = Number(hasRowLabels);
  if (!hasHeader && rows.length - 1 === width - skip && areIds(top.slice(skip))) {
    hasHeader = startsSymmetric(rows.slice(1), skip);
  } else if (!hasHeader && !hasRowLabels && width - 1 === rows.length && areIds([top[0], ...side])) {
    hasRowLabels = startsSymmetric(rows, 1);
  }
  return { hasHeader, hasRowLabels };
}

/** Whether the table is a matrix whatever its labels suggest: sites may be called x and y, or look like dates. */
export function isSurelyMatrix(rows: Row[]): boolean {
  const { hasHeader, hasRowLabels } = findLabels(rows);
  const body = rows.slice(Number(hasHeader));
  const header = new Set(rows[0].cells);
  const side = body.map((row) => row.cell(0));
  if (hasHeader && hasRowLabels && side.every((label) => header.has(label)) && side[0] !== rows[0].cell(0)) return true;
  const isSquare = body[0].width - Number(hasRowLabels) === body.length;
  // Two labelled rows of x and y can be symmetric by chance.
  return isSquare && (body.length > 2 || !hasRowLabels) && startsSymmetric(body, Number(hasRowLabels));
}

/** As R's write.table leaves it. */
function lacksCorner(top: string[], side: string[], width: number): boolean {
  const isOneShort = top.length === width - 1 && side.length === top.length;
  return isOneShort && (areWords(top) || side.every((label, i) => label === top[i]));
}

/** Labels that are numbers, such as station codes or depths, show by the corner between them. */
function cornerMarksLabels([corner, ...header]: string[], side: string[]): boolean {
  const isMirrored = side.length === header.length && side.every((label, i) => label === header[i]);
  if (corner === '' && areIds(header)) return true;
  if (!isMirrored || looksNumeric(corner) || (corner !== '' && isMissing(corner))) return false;
  const cannotBeEntries = side.some(isWord) || (side.length > 2 && (areIds(side) || areAscending(side)));
  return cannotBeEntries || CORNER_HEADING.test(corner);
}

/** Most of them, so that one stray word does not make a row of numbers into labels. */
export function areWords(cells: string[]): boolean {
  return 2 * cells.filter(isWord).length > cells.length;
}

export function areIds(cells: string[]): boolean {
  return cells.every((cell) => /^\d+$/.test(cell)) && new Set(cells).size === cells.length;
}

const valueOf = (cell: string): number => Number(cell.replace(',', '.'));

function areAscending(cells: string[]): boolean {
  return cells.slice(1).every((cell, i) => valueOf(cell) > valueOf(cells[i]));
}

function startsSymmetric(rows: Row[], skip: number): boolean {
  const corner = rows.slice(0, PROBE).map(({ cells }) => cells.slice(skip, skip + PROBE).map(valueOf));
  const isMirrored = (value: number, i: number, j: number): boolean =>
    Math.abs(value - corner[j]?.[i]) <= 1e-5 * Math.abs(value);
  return corner.length > 1 && corner.every((row, i) => row.every((value, j) => isMirrored(value, i, j)));
}
