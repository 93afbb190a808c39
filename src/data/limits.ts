import { InputError } from '../common/inputError';
import { counted, formatCount } from '../common/wording';
import { DecisionNeeded } from './decision';

export const MAX_SITES = 5000;
/** Readings at more sites than that are kept as a factor, whose cost grows with the cube of the times. */
const MAX_FACTOR_SITES = 300_000;
export const MAX_FACTOR_TIMES = 2000;
const MAX_BYTES = 200e6;
/** For the header and the labels of the largest matrix, whose numbers alone fill the limit. */
const SPARE_BYTES = 0.5e6;
/** Files are read one by one, but a study holds them all. */
const MAX_BYTES_TOGETHER = 350e6;
const MAX_FILES = 20_000;
/** A small file can describe a vast table that is nearly empty. */
const MAX_CELLS = 50e6;
const MAX_ROWS = 10e6;
/** Each takes a hundred bytes or so once it is parsed. */
const MAX_JSON_ROWS = 5e6;

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_BYTES + SPARE_BYTES)
    throw new InputError(`The file holds more than the limit of ${MAX_BYTES / 1e6} MB.`);
}

export function checkUnpackedSize(bytes: number): void {
  if (bytes > MAX_BYTES + SPARE_BYTES)
    throw new InputError(`The file unpacks to more than the limit of ${MAX_BYTES / 1e6} MB.`);
}

export function checkSizeTogether(files: number, bytes: number): void {
  if (files > MAX_FILES) throw new InputError(`These are more than the limit of ${formatCount(MAX_FILES)} files.`);
  if (bytes > MAX_BYTES_TOGETHER)
    throw new InputError(`Together, the files hold more than the limit of ${MAX_BYTES_TOGETHER / 1e6} MB.`);
}

export function checkSiteCount(count: number, subject: string = 'The file has', remedy?: string): void {
  if (count <= MAX_SITES) return;
  throw new InputError(
    `${subject} ${formatCount(count)} sites, more than the limit of ${formatCount(MAX_SITES)}.`,
    remedy,
  );
}

/** Of readings with a column for each, which need no whole matrix. */
export function checkStationCount(count: number, subject: string = 'The file has', remedy?: string): void {
  if (count > MAX_FACTOR_SITES)
    throw new InputError(
      `${subject} ${formatCount(count)} sites, more than the limit of ${formatCount(MAX_FACTOR_SITES)}.`,
      remedy,
    );
}

/** Masked cells count among the values. With no times, these are the cells that have readings. */
export function checkFieldSize(cells: number, times: number, qualifier: string = ''): void {
  const excess = times > 0 ? (cells * times) / MAX_CELLS : cells / MAX_FACTOR_SITES;
  if (excess <= 1 && cells <= 10 * MAX_FACTOR_SITES) return;
  const step = Math.ceil(Math.sqrt(Math.max(excess, cells / MAX_FACTOR_SITES)));
  const fault =
    times > 0 && excess > 1
      ? `${formatCount(cells)} cells at ${counted(times, 'time')}, more than the limit of ${formatCount(MAX_CELLS)} values`
      : `${formatCount(cells)} cells, more than the limit of ${formatCount(MAX_FACTOR_SITES)}`;
  throw new DecisionNeeded(
    `The field has ${qualifier}${fault}, so crop it to a region or thin it.`,
    qualifier ? [] : [{ label: `Keep one cell in ${step} along each axis`, options: { thin: step } }],
    `pass --region, or --thin${qualifier ? '' : ` ${step}`}`,
  );
}

/** Judged by one of the files, before all are read. Each keeps a list of its cells until they are joined. */
export function checkFieldFiles(files: number, cells: number, times: number): void {
  checkFieldSize(cells, (files - 1) * times, 'about ');
  if (files * cells > 10 * MAX_FACTOR_SITES)
    throw new InputError(
      `These ${formatCount(files)} files of ${formatCount(cells)} cells each are too many to join, so crop or thin them, or merge them first, as with cdo mergetime.`,
    );
}

export function checkFactorTimes(sites: number, times: number): void {
  if (times <= MAX_FACTOR_TIMES) return;
  throw new InputError(
    `There are ${formatCount(times)} times, and with ${formatCount(sites)} sites the limit is ${formatCount(MAX_FACTOR_TIMES)}.`,
    `keep fewer times, or at most ${formatCount(MAX_SITES)} sites; for a field, pass --thin-times ${Math.ceil(times / MAX_FACTOR_TIMES)}, --thin or --region`,
  );
}

export function checkTableSize(rows: number, columns: number): void {
  if (rows > MAX_ROWS) throw new InputError(`The file has more than the limit of ${formatCount(MAX_ROWS)} rows.`);
  if (rows * columns <= MAX_CELLS) return;
  throw new InputError(
    `The table spans ${formatCount(rows)} rows and ${formatCount(columns)} columns, more than the limit of ${formatCount(MAX_CELLS)} cells.`,
  );
}

/** `rows` counts all lists and objects. */
export function checkJsonSize(rows: number, values: number): void {
  const excess =
    rows > MAX_JSON_ROWS
      ? `${formatCount(MAX_JSON_ROWS)} rows`
      : values > MAX_CELLS
        ? `${formatCount(MAX_CELLS)} cells`
        : null;
  if (excess) throw new InputError(`The JSON has more than the limit of ${excess}.`);
}

/** A few bytes of a sparse file can declare rows that would take minutes and gigabytes to fill with zeros. */
export function checkSparseSize(rows: number, columns: number, values: number): void {
  if (rows * columns <= 1e6 || (2 * values >= rows && 100 * values >= columns)) return;
  throw new InputError(
    `The matrix is ${formatCount(rows)} × ${formatCount(columns)} with only ${counted(values, 'value')}, so it is past the limit for empty rows and columns.`,
  );
}
