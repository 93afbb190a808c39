import { InputError } from '../../common/inputError';
import { counted, quoted } from '../../common/wording';
import { checkSparseSize } from '../limits';
import { parseNumber } from '../tables/numbers';
import type { Variable } from './arrays';

interface Line {
  number: number;
  values: number[];
}

/** As in "1 1 1" and the end of its line. */
const LEAST_ENTRY_LENGTH = 6;

export function isMatrixMarket(text: string): boolean {
  return /^\s*%%?MatrixMarket/i.test(text.slice(0, 100));
}

export function matrixMarketVariable(text: string): Variable {
  const banner = text.trimStart().split('\n', 1)[0].trim();
  const [, storage, symmetry] =
    /^\S+\s+matrix\s+(coordinate|array)\s+(?:real|double|integer)\s+(general|symmetric)$/.exec(banner.toLowerCase()) ??
    [];
  if (!storage) {
    const kind = quoted(banner.replace(/^\S+\s*/, ''));
    throw new InputError(`Row 1 declares ${kind}, but only real or integer matrices, general or symmetric, are read.`);
  }
  const lines = linesOf(text);
  const sizes = lines.next().value;
  const isSparse = storage === 'coordinate';
  if (sizes?.values.length !== (isSparse ? 3 : 2))
    throw new InputError(`Row ${sizes?.number ?? 2} must give the size of the matrix.`);
  const [rows, columns, count] = sizes.values;
  const isSymmetric = symmetry === 'symmetric';
  if (isSymmetric && rows !== columns) throw new InputError(`Row ${sizes.number} gives a size that is not square.`);

  const load: Variable['load'] = () => {
    if (isSparse) checkSparseSize(rows, columns, Math.min(count, text.length / LEAST_ENTRY_LENGTH));
    const entries = new Float64Array(rows * columns);
    const expected = isSparse ? count : isSymmetric ? (rows * (rows + 1)) / 2 : rows * columns;
    const isGiven = new Uint8Array(entries.length);
    let found = 0;
    for (const [i, j, value, line] of isSparse ? sparseEntries(lines) : denseEntries(lines, rows, isSymmetric)) {
      if (++found > expected) throw new InputError(`Row ${line} is past the ${counted(expected, 'value')} declared.`);
      if (![i, j].every(Number.isInteger) || Math.min(i, j) < 0 || i >= rows || j >= columns)
        throw new InputError(`Row ${line} names an entry outside the ${rows} × ${columns} matrix.`);
      if (isGiven[i * columns + j]) throw new InputError(`Row ${line} gives the entry ${i + 1}, ${j + 1} again.`);
      for (const at of isSymmetric ? [i * columns + j, j * columns + i] : [i * columns + j])
        [entries[at], isGiven[at]] = [value, 1];
    }
    if (found !== expected) throw new InputError(`The file is cut short: it has ${found} of its ${expected} values.`);
    return { entries, labels: null };
  };
  return { name: '', shape: [rows, columns], load };
}

function* linesOf(text: string): Generator<Line, undefined> {
  let number = 0;
  for (const [line] of text.matchAll(/^.*/gm)) {
    number++;
    const content = line.trim();
    if (content === '' || content.startsWith('%')) continue;
    const words = content.split(/\s+/);
    const values = words.map((word) => parseNumber(word, { decimalMark: '.', hasGroups: false }));
    const broken = values.findIndex(Number.isNaN);
    if (broken >= 0) throw new InputError(`Row ${number} holds ${quoted(words[broken])}, which is not a number.`);
    yield { number, values };
  }
}

type Entry = [row: number, column: number, value: number, line: number];

function* sparseEntries(lines: Iterable<Line>): Generator<Entry> {
  for (const { number, values } of lines) {
    if (values.length !== 3) throw new InputError(`Row ${number} must hold a row, a column and a value.`);
    yield [values[0] - 1, values[1] - 1, values[2], number];
  }
}

/** Column by column; of a symmetric matrix, from the diagonal down. */
function* denseEntries(lines: Iterable<Line>, rows: number, isSymmetric: boolean): Generator<Entry> {
  let [i, j] = [0, 0];
  for (const { number, values } of lines) {
    for (const value of values) {
      yield [i, j, value, number];
      if (++i === rows) [i, j] = [isSymmetric ? j + 1 : 0, j + 1];
    }
  }
}
