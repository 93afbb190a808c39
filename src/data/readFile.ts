import { checkedDataset, type Dataset } from './dataset';
import { parseDelimited } from './formats/delimited';
import { isMatFile, readMat } from './formats/mat';
import { decodeText } from './formats/text';
import { isSurelyMatrix } from './matrixLabels';
import { matrixFromTable } from './matrixTable';
import type { ReadOptions } from './question';
import { covarianceFromReadings, isReadingsTable, refuseLongReadings } from './readingsTable';
import { hasCoordinates, type SiteTable, sitesFromTable } from './siteTable';

/** Goes by a file's content, never by its name. Throws an InputError for what it cannot use. */
export function readFile(bytes: Uint8Array, options: ReadOptions = {}): Dataset | SiteTable {
  if (isMatFile(bytes)) return checkedDataset(readMat(bytes, options.variable), 'matrix');
  const table = parseDelimited(decodeText(bytes));
  if (!isSurelyMatrix(table.rows)) {
    refuseLongReadings(table);
    if (hasCoordinates(table)) return sitesFromTable(table);
    if (isReadingsTable(table)) return checkedDataset(covarianceFromReadings(table, options), 'observations');
  }
  return checkedDataset(matrixFromTable(table), 'matrix');
}

/** For a file that the user has declared to hold coordinates. */
export function readSites(bytes: Uint8Array): SiteTable {
  return sitesFromTable(parseDelimited(decodeText(bytes)));
}
