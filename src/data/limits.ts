import { InputError } from '../common/inputError';
import { formatCount } from '../common/wording';

export const MAX_SITES = 5000;
const MAX_BYTES = 200e6;
/** A small file can describe a vast table that is nearly empty. */
const MAX_CELLS = 50e6;
const MAX_ROWS = 10e6;

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_BYTES) throw new InputError(`The file holds more than the limit of ${MAX_BYTES / 1e6} MB.`);
}

export function checkUnpackedSize(bytes: number): void {
  if (bytes > MAX_BYTES) throw new InputError(`The file unpacks to more than the limit of ${MAX_BYTES / 1e6} MB.`);
}

export function checkSiteCount(count: number, subject: string = 'The file has'): void {
  if (count <= MAX_SITES) return;
  throw new InputError(`${subject} ${formatCount(count)} sites, more than the limit of ${formatCount(MAX_SITES)}.`);
}

export function checkTableSize(rows: number, columns: number): void {
  if (rows > MAX_ROWS) throw new InputError(`The file has more than the limit of ${formatCount(MAX_ROWS)} rows.`);
  if (rows * columns <= MAX_CELLS) return;
  throw new InputError(
    `The table spans ${formatCount(rows)} rows and ${formatCount(columns)} columns, more than the limit of ${formatCount(MAX_CELLS)} cells.`,
  );
}
