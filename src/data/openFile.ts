import { InputError } from '../common/inputError';
import type { Findings } from './content';
import type { Variable } from './formats/arrays';
import { parseDelimited } from './formats/delimited';
import { isGeoJson, tableOfGeoJson } from './formats/geoJson';
import { parseJson, tableKeys, tableOfJson } from './formats/json';
import { isMatFile, matVariables } from './formats/mat';
import { isMatrixMarket, matrixMarketVariable } from './formats/matrixMarket';
import { isNpyFile, npyVariable, npzVariables } from './formats/npy';
import { decodeText } from './formats/text';
import { chooseSheet, isWorkbook, readSheets, tableOfSheet } from './formats/xlsx';
import { isZipFile, unzip } from './formats/zip';
import { checkFileSize } from './limits';
import type { ReadOptions } from './options';
import type { Table } from './tables/table';

/** Tells the format from the content, and gives the file's table or its arrays. */
export async function openFile(
  bytes: Uint8Array,
  options: ReadOptions,
  findings: Findings,
): Promise<Table | Variable[]> {
  checkFileSize(bytes.length);
  const as = <T>(format: Findings['format'], read: () => T): T => {
    findings.format = format;
    return read();
  };
  if (isMatFile(bytes)) return as('mat', () => matVariables(bytes));
  if (isNpyFile(bytes)) return as('npy', () => [npyVariable(bytes)]);
  if (isZipFile(bytes)) {
    const files = unzip(bytes);
    if ([...files.keys()].some((path) => path.endsWith('.npy'))) return as('npz', () => npzVariables(files));
    if (!isWorkbook(files))
      throw new InputError('This zip archive is neither .xlsx nor .npz, so unpack it, or save the table as CSV.');
    const sheets = await as('xlsx', () => readSheets(files));
    findings.parts = sheets.map(({ name }) => name);
    const sheet = chooseSheet(sheets, options);
    findings.used.sheet = sheet.name;
    return tableOfSheet(sheet, options);
  }

  const decoded = decodeText(bytes, options.encoding);
  findings.used.encoding = decoded.encoding;
  if (isMatrixMarket(decoded.text)) return as('matrix-market', () => [matrixMarketVariable(decoded.text)]);
  const json = parseJson(decoded.text);
  if (json === undefined) {
    const table = as('text', () => parseDelimited(decoded, options));
    findings.used.delimiter = table.delimiter;
    return table;
  }
  findings.parts = isGeoJson(json) ? [] : tableKeys(json);
  const table = isGeoJson(json)
    ? as('geojson', () => tableOfGeoJson(json))
    : as('json', () => tableOfJson(json, options));
  return { ...table, notes: decoded.notes };
}
