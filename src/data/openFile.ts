// Tells the format from the content.
import { InputError } from '../common/inputError';
import { type Findings, noFindings } from './content';
import { unpacked } from './formats/archives';
import type { Variable } from './formats/arrays';
import { parseDelimited } from './formats/delimited';
import { isGeoJson, tableOfGeoJson } from './formats/geoJson';
import { isHdf5File, openHdf5 } from './formats/hdf5';
import { parseJson, tableKeys, tableOfJson } from './formats/json';
import { tableOfNumberRows } from './formats/jsonRows';
import { isMatFile, matVariables } from './formats/mat';
import { matHdf5Variables } from './formats/matHdf5';
import { isMatrixMarket, matrixMarketVariable } from './formats/matrixMarket';
import { classicVariables, isClassicNetcdf } from './formats/netcdf/classic';
import { arraysAmong, type StoredVariable } from './formats/netcdf/storedVariable';
import { isNpyFile, npyVariable, npzVariables } from './formats/npy';
import { isParquetFile, tableOfParquet } from './formats/parquet';
import { decodeText } from './formats/text';
import { refuseUnreadFormat, refuseUnreadZip } from './formats/unread';
import { chooseSheet, isWorkbook, readSheets, tableOfSheet } from './formats/xlsx';
import { isZipFile, unzip } from './formats/zip';
import { checkFileSize } from './limits';
import type { ReadOptions } from './options';
import type { Table } from './tables/table';

/** A table, bare arrays, or arrays that name their dimensions. */
export type Opened = Table | Variable[] | { netcdf: StoredVariable[] };

/** For a file that must hold one table or some arrays. It may be packed. */
export async function openPlainFile(
  bytes: Uint8Array,
  options: ReadOptions,
  findings: Findings = noFindings(),
): Promise<Table | Variable[]> {
  checkFileSize(bytes.length);
  const files = unpacked({ name: null, bytes });
  if (files.length > 1)
    throw new InputError(`The archive holds ${files.length} files, where one belongs, so unpack it.`);
  const opened = await openFile(files[0].bytes, options, findings);
  const plain = 'netcdf' in opened ? arraysAmong(opened.netcdf) : opened;
  if (Array.isArray(plain)) findings.parts = plain.map(({ name }) => name).filter(Boolean);
  return plain;
}

export async function openFile(bytes: Uint8Array, options: ReadOptions, findings: Findings): Promise<Opened> {
  const as = <T>(format: Findings['format'], read: () => T): T => {
    findings.format = format;
    return read();
  };
  if (isMatFile(bytes))
    return as('mat', async () => (isHdf5File(bytes) ? matHdf5Variables(await openHdf5(bytes)) : matVariables(bytes)));
  if (isNpyFile(bytes)) return as('npy', () => [npyVariable(bytes)]);
  if (isClassicNetcdf(bytes)) return { netcdf: await as('netcdf', () => classicVariables(bytes)) };
  if (isHdf5File(bytes)) return { netcdf: (await as('netcdf', () => openHdf5(bytes))).variables };
  if (isParquetFile(bytes)) return as('parquet', () => tableOfParquet(bytes));
  if (isZipFile(bytes)) {
    const files = unzip(bytes);
    if (!isWorkbook(files)) {
      refuseUnreadZip([...files.keys()]);
      return as('npz', () => npzVariables(files));
    }
    const sheets = await as('xlsx', () => readSheets(files));
    findings.parts = sheets.map(({ name }) => name);
    const sheet = chooseSheet(sheets, options);
    findings.used.sheet = sheet.name;
    return tableOfSheet(sheet, options);
  }

  refuseUnreadFormat(bytes);
  const decoded = decodeText(bytes, options.encoding);
  findings.used.encoding = decoded.encoding;
  if (isMatrixMarket(decoded.text)) return as('matrix-market', () => [matrixMarketVariable(decoded.text)]);
  const numbers = tableOfNumberRows(decoded.text);
  if (numbers) return as('json', () => numbers);
  const json = parseJson(decoded.text);
  if (json === undefined) {
    const table = as('text', () => parseDelimited(decoded, options));
    findings.used.delimiter = table.delimiter;
    return table;
  }
  findings.parts = isGeoJson(json) ? [] : tableKeys(json);
  const table = isGeoJson(json)
    ? as('geojson', () => tableOfGeoJson(json, options))
    : as('json', () => tableOfJson(json, options));
  return { ...table, notes: [...decoded.notes, ...table.notes] };
}
