// Tells what a table holds.
import { MAX_SITES } from './limits';
import type { Layout, ReadOptions } from './options';
import { seemsAcross } from './tables/acrossColumns';
import { type Header, ROLES } from './tables/headers';
import { declaredStation, seemsLong } from './tables/longColumns';
import { areWords, isSurelyMatrix } from './tables/matrixLabels';
import { looksNumeric } from './tables/numbers';
import { findTimeColumns, isRowIndex, rowCounter } from './tables/timeColumns';
import { findTriangle } from './tables/triangle';

/** With a header, this many rows, and twice as many as columns, a table is no matrix that has lost a few. */
const LEAST_ROWS_OF_READINGS = 12;

export function layoutOf(header: Header, options: ReadOptions, isOneOfSeveral: boolean): Layout {
  const { table, body, names } = header;
  const couldBeMatrix = body.length <= MAX_SITES + 1 && !header.isMadeUp;
  const namesColumns = options.stationColumn !== undefined || options.valueColumn !== undefined;
  if (table.stack) return 'wide';
  if (!namesColumns && couldBeMatrix && isSurelyMatrix(table.rows)) return 'matrix';

  const time = body.length > 0 && names.length > 1 ? findTimeColumns(header, options) : null;
  if (options.valueColumn === undefined && seemsAcross(header, time, options, isOneOfSeveral)) return 'across';
  if (namesColumns || (time && declaredStation(header, time))) return 'long';
  const hasCoordinates = header.coordinates() !== null || options.xColumn !== undefined;
  // Stations may be called x and y, and sites may have a date of opening.
  const startsWithTime =
    time?.columns[0] === 0 &&
    header.find(ROLES.label) < 0 &&
    header.columns.slice(1).every((column) => header.holds(column, looksNumeric)) &&
    header.coordinates()?.space === 'plane';
  if (time && (!hasCoordinates || startsWithTime)) return seemsLong(header, time) ? 'long' : 'wide';
  if (couldBeMatrix && findTriangle(table, options) && !(hasCoordinates && header.find(ROLES.label) >= 0))
    return 'matrix';
  if (hasCoordinates) return 'sites';

  const isTall = body.length >= Math.max(LEAST_ROWS_OF_READINGS, 2 * names.length);
  const hasNamedRows = isTall && areWords(body.slice(0, LEAST_ROWS_OF_READINGS).map((row) => row.cell(0)));
  if (isTall && (hasNamedRows || header.find(ROLES.label) >= 0) && !isRowIndex(header, 0)) return 'sites';
  // Rows that are counted in even steps, under an empty corner, are times unless they make a square.
  const isCounted =
    names[0] === '' &&
    body.length > names.length &&
    rowCounter(header) !== null &&
    body.length >= LEAST_ROWS_OF_READINGS;
  return isCounted || (isTall && (areWords(names) || names[0] === '')) ? 'wide' : 'matrix';
}
