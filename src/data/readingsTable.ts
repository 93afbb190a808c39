import { InputError } from '../inputError';
import { Arena } from '../linalg/arena';
import { gram } from '../linalg/kernels';
import { counted, formatCount, quoted } from '../wording';
import type { RawMatrix } from './dataset';
import { checkSiteCount } from './limits';
import { Question, type ReadOptions } from './question';
import { checkLabels, checkRowWidths, isMissing, numberAt, placeOf, type Row, type Table } from './table';

const TIME_HEADER = /^(date|time|datetime|timestamp|day|month|year)$/i;
const STATION_HEADER = /^(site|station|sensor)[ _]?(id|code)?$/i;
const DATE = /^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}\b/;

/** A row a time and a column a station. */
export function isReadingsTable({ rows }: Table): boolean {
  if (rows.length < 2) return false;
  const [header, first] = [rows[0].cells, rows[1].cells];
  return header.length > 1 && !DATE.test(header[0]) && (TIME_HEADER.test(header[0]) || DATE.test(first[0]));
}

/** With their station and coordinate columns, these would otherwise pass for a faulty table of sites. */
export function refuseLongReadings({ rows: [header, ...body] }: Table): void {
  const [time, station] = [TIME_HEADER, STATION_HEADER].map((pattern) =>
    header.cells.findIndex((cell) => pattern.test(cell)),
  );
  if (time < 0 || station < 0 || new Set(body.map(({ cells }) => cells[station])).size === body.length) return;
  throw new InputError(
    'The readings have a row for each station and time; lay them out with a column for each station.',
  );
}

/** The sample covariance, with divisor n − 1. */
export function covarianceFromReadings(table: Table, options: ReadOptions): RawMatrix {
  const [header, ...body] = table.rows;
  const stations = header.cells.slice(1);
  checkSiteCount(stations.length);
  checkLabels(stations, (j) => placeOf(table, header, j + 1));
  if (body.length < 2) throw new InputError('A covariance needs at least two rows of readings, and the file has one.');
  checkRowWidths(body, header.cells.length);
  checkTimes(table);

  const columns = completeColumns(table, options);
  const n = columns.length;
  const arena = new Arena();
  const [deviations, products] = [arena.matrix(body.length, n), arena.matrix(n)];
  columns.forEach((column, j) => {
    const readings = body.map((row) => numberAt(table, row, column));
    // Measured from the first reading, a constant station has a variance of exactly 0.
    const meanChange = readings.reduce((sum, reading) => sum + (reading - readings[0]), 0) / body.length;
    readings.forEach((reading, i) => deviations.set(i, j, reading - readings[0] - meanChange));
  });
  gram(products, deviations);

  const scope =
    n < stations.length ? `the ${n} of ${stations.length} stations that have no gaps` : counted(n, 'station');
  return {
    entries: Float64Array.from({ length: n * n }, (_, k) => products.get(Math.floor(k / n), k % n) / (body.length - 1)),
    order: n,
    labels: columns.map((column) => header.cells[column]),
    notes: [...table.notes, `Sample covariance of ${formatCount(body.length)} readings at ${scope}.`],
    placeOf: (i, j) =>
      `the covariance of columns ${table.columnNumbers[columns[i]]} and ${table.columnNumbers[columns[j]]}`,
  };
}

/** A row of totals or means would pass for one more reading. */
function checkTimes(table: Table): void {
  const body = table.rows.slice(1);
  const isTime = ({ cells }: Row): boolean => /\d/.test(cells[0]);
  const stray = isTime(body[0]) && body.find((row) => !isTime(row));
  if (stray)
    throw new InputError(
      `The cell in ${placeOf(table, stray, 0)} holds ${quoted(stray.cells[0])}, which is not a time.`,
    );
}

function completeColumns(table: Table, { completeOnly }: ReadOptions): number[] {
  const [header, ...body] = table.rows;
  const all = [...header.cells.keys()].slice(1);
  const complete = all.filter((column) => !body.some(({ cells }) => isMissing(cells[column])));
  const row = body.find(({ cells }) => cells.slice(1).some(isMissing));
  if (!row || (completeOnly && complete.length > 0)) return complete;

  const firstGap = placeOf(table, row, 1 + row.cells.slice(1).findIndex(isMissing));
  if (complete.length === 0) throw new InputError(`Every station has gaps in its readings, the first in ${firstGap}.`);
  throw new Question(
    `The readings have gaps at ${all.length - complete.length} of ${all.length} stations, the first in ${firstGap}.`,
    [{ label: `Use the ${counted(complete.length, 'complete station')}`, options: { completeOnly: true } }],
    `pass --complete-only to use the other ${complete.length}`,
  );
}
