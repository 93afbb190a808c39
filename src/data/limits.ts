import { InputError } from '../inputError';
import { formatCount } from '../wording';

const MAX_SITES = 5000;
const MAX_BYTES = 200e6;

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_BYTES) throw new InputError(`The file holds more than the limit of ${MAX_BYTES / 1e6} MB.`);
}

export function checkSiteCount(count: number): void {
  if (count <= MAX_SITES) return;
  throw new InputError(`The file has ${formatCount(count)} sites, more than the limit of ${formatCount(MAX_SITES)}.`);
}
