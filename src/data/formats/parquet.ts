import type { FileMetaData } from 'hyparquet';
import { InputError, messageOf } from '../../common/inputError';
import { isLoadFailure } from '../../common/loadFailure';
import { checkTableSize, checkUnpackedSize } from '../limits';
import { stampOf } from '../tables/dates';
import { Row, scalarText, type Table } from '../tables/table';
import { textOf } from './binary';

/** pandas stores an index without a name under this one, as the last column. */
const UNNAMED_INDEX = /^__index_level_\d+__$/;

export function isParquetFile(bytes: Uint8Array): boolean {
  return textOf(bytes.subarray(0, 4)) === 'PAR1' && bytes[4] < 0x20;
}

export async function tableOfParquet(bytes: Uint8Array): Promise<Table> {
  const { parquetMetadata, parquetRead, parquetSchema } = await import('hyparquet');
  try {
    const file = new Uint8Array(bytes).buffer;
    const metadata = parquetMetadata(file);
    const names = parquetSchema(metadata).children.map(({ element }) => element.name);
    const chunks = checkedChunks(metadata, names.length);
    const isPlain = chunks.every(({ codec }) => codec === 'SNAPPY' || codec === 'UNCOMPRESSED');
    const compressors = isPlain ? undefined : (await import('hyparquet-compressors')).compressors;

    const order = [...names.keys()].sort(
      (a, b) => Number(UNNAMED_INDEX.test(names[b])) - Number(UNNAMED_INDEX.test(names[a])),
    );
    const rows = [
      new Row(
        0,
        order.map((column) => scalarText(names[column]).replace(UNNAMED_INDEX, '')),
      ),
    ];
    let [rowStart, characters] = [0, 0];
    const collect = (values: unknown[]): void => {
      // One long string in a dictionary can stand in millions of rows.
      for (const value of values) if (typeof value === 'string') checkUnpackedSize((characters += value.length));
      const row = new Row(
        ++rowStart,
        order.map((column) => cellText(values[column])),
      );
      if (!row.isEmpty) rows.push(row);
    };
    for (const { num_rows: count } of metadata.row_groups) {
      let group: unknown[][] = [];
      const onComplete = (read: unknown[][]): void => void (group = read);
      await parquetRead({ file, metadata, compressors, rowStart, rowEnd: rowStart + Number(count), onComplete });
      group.forEach(collect);
    }
    const columnNumbers = order.map((column) => column + 1);
    return { rows, columnNumbers, hasHeader: true, decimalMark: '.', hasGroups: false, notes: [] };
  } catch (error) {
    if (error instanceof InputError || isLoadFailure(error)) throw error;
    throw new InputError(
      `The Parquet file is damaged, cut short or encrypted (${messageOf(error).split('\n')[0].replace('undefined', 'none')}).`,
    );
  }
}

function checkedChunks({ row_groups: groups }: FileMetaData, width: number): { codec: string }[] {
  const chunks = groups.flatMap(({ columns }) => columns.flatMap(({ meta_data: chunk }) => chunk ?? []));
  const sum = (numbers: bigint[]): number => numbers.reduce((total, each) => total + Math.abs(Number(each)), 0);
  const rows = sum(groups.map(({ num_rows: count }) => count));
  if (width === 0 || rows === 0) throw new InputError('The table in the Parquet file is empty.');
  // A cell may hold a list.
  checkTableSize(rows, Math.max(width, Math.ceil(sum(chunks.map(({ num_values: count }) => count)) / rows)));
  checkUnpackedSize(sum(chunks.map(({ total_uncompressed_size: size }) => size)));
  return chunks;
}

function cellText(value: unknown): string {
  return value instanceof Date ? stampOf(value) : typeof value === 'bigint' ? String(value) : scalarText(value);
}
