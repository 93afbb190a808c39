import { zipSync } from 'fflate';
import { InputError } from '../../common/inputError';
import { quoted, quotedList } from '../../common/wording';
import { DecisionNeeded } from '../decision';
import { checkTableSize } from '../limits';
import type { ReadOptions } from '../options';
import { stampOf } from '../tables/dates';
import { tidyTable } from '../tables/find/tidy';
import { looksNumeric } from '../tables/numbers';
import { Row, scalarText, type Table } from '../tables/table';
import { textOf } from './binary';
import { columnNumber, repairedParts } from './xlsxRepairs';

export interface Sheet {
  name: string;
  rows: Row[];
}

const LAST_ROW = 2 ** 20;
const damaged = (): InputError => new InputError('The workbook is damaged, so open it and save it again, or as CSV.');

export function isWorkbook(files: Map<string, Uint8Array>): boolean {
  return files.has('xl/workbook.xml');
}

export async function readSheets(files: Map<string, Uint8Array>): Promise<Sheet[]> {
  const parts = repairedParts(files);
  checkExtents(parts.map(([, bytes]) => bytes));
  const { default: readWorkbook } = await import('read-excel-file/universal');
  try {
    // Stored as they are, so that the library unpacks nothing that has not been counted.
    const sheets = await readWorkbook(new Blob([zipSync(Object.fromEntries(parts), { level: 0 })]));
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.map((cells, index) => new Row(index + 1, cells.map(cellText))),
    }));
  } catch {
    throw damaged();
  }
}

/** The library fills the whole rectangle up to the farthest cell. */
function checkExtents(parts: Uint8Array[]): void {
  let area = 0;
  for (const part of parts) {
    let [rows, columns] = [0, 0];
    for (const [tag, letters, row] of textOf(part).matchAll(/\sr=["']([^"'\d<>]*)([^"'<>]*)["'][^<>]{0,200}>/g)) {
      if (Number(row) > LAST_ROW || (row !== '' && letters.length > 3)) throw damaged();
      if (tag.endsWith('/>') || letters === '' || row === '') continue;
      rows = Math.max(rows, Number(row));
      columns = Math.max(columns, columnNumber(letters));
    }
    checkTableSize(rows, columns);
    if (rows > 0) checkTableSize(rows, Math.ceil((area += rows * columns) / rows));
  }
}

function cellText(value: unknown): string {
  if (!(value instanceof Date)) return scalarText(value);
  const stamp = stampOf(value);
  // A time of day on its own lies on the day before Excel's calendar starts.
  return /^(1899-12-3|1904-01-01T)/.test(stamp) ? stamp.slice(11) || '00:00:00' : stamp;
}

/** The sheet that was asked for, by name or number, or else the only one with numbers. */
export function chooseSheet(sheets: Sheet[], { sheet: wanted }: ReadOptions): Sheet {
  if (wanted !== undefined) {
    const chosen = sheets.find(({ name }) => name === wanted) ?? sheets[Number(wanted) - 1];
    if (chosen) return chosen;
    const names = quotedList(sheets.map(({ name }) => name));
    throw new InputError(`The workbook has no sheet ${quoted(wanted)}, only ${names}.`);
  }
  const filled = sheets.filter(({ rows }) => rows.some(({ cells }) => cells.some(looksNumeric)));
  if (filled.length === 1) return filled[0];
  if (filled.length === 0) throw new InputError('No sheet of the workbook holds a number.');
  throw new DecisionNeeded(
    `The workbook has several sheets with numbers: ${quotedList(filled.map(({ name }) => name))}.`,
    filled.map(({ name }) => ({ label: `Use ${name}`, options: { sheet: name } })),
    'name one with --sheet',
  );
}

export function tableOfSheet({ name, rows }: Sheet, options: ReadOptions): Table {
  return tidyTable(rows, null, options, [`Read the sheet ${quoted(name)}.`]);
}
