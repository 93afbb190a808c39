import { InputError } from '../../common/inputError';
import { quoted } from '../../common/wording';
import { checkSparseSize, checkTableSize } from '../limits';
import type { Variable } from './arrays';
import { textOf, toRowMajor } from './binary';
import { damaged, type Element, ElementReader, MATRIX_ELEMENT } from './matElements';
import { slabOf, stridesOf } from './slab';

const HEADER_BYTES = 128;
const SPARSE_CLASS = 5;
const LAST_NUMERIC_CLASS = 15;
const COMPLEX_FLAG = 0x800;
const LOGICAL_FLAG = 0x200;

/** The row of each value, and where the values of each column start. */
type SparseColumns = Record<'rows' | 'starts' | 'values', Float64Array>;

export function isMatFile(bytes: Uint8Array): boolean {
  return /^MATLAB \d\.\d MAT-file/.test(textOf(bytes.subarray(0, 20)));
}

export function matVariables(bytes: Uint8Array): Variable[] {
  if (textOf(bytes.subarray(0, 10)) === 'MATLAB 7.3')
    throw damaged("its HDF5 part is missing, so save it again, perhaps with '-v7'");
  const byteOrder = textOf(bytes.subarray(HEADER_BYTES - 2, HEADER_BYTES));
  if (byteOrder !== 'IM' && byteOrder !== 'MI') throw damaged('its header is incomplete');
  const reader = new ElementReader(byteOrder === 'IM');
  const variables: Variable[] = [];
  for (const element of reader.elements(bytes.subarray(HEADER_BYTES))) {
    const variable = describe(reader, reader.unpack(element));
    if (variable) variables.push(variable);
  }
  return variables;
}

function describe(reader: ElementReader, element: Element): Variable | null {
  if (element.type !== MATRIX_ELEMENT || element.bytes.length === 0) return null;
  const parts = reader.elements(element.bytes);
  const next = (): Float64Array => reader.numbers(parts.next().value);
  const [flags] = next();
  const arrayClass = flags & 0xff;
  if (arrayClass < SPARSE_CLASS || arrayClass > LAST_NUMERIC_CLASS) return null;
  const shape = Array.from(next().subarray(0, 32));
  const name = textOf(parts.next().value?.bytes ?? new Uint8Array());
  // MATLAB keeps its own bookkeeping in a variable without a name.
  if (name === '') return null;
  const load: Variable['load'] = () => {
    if (flags & COMPLEX_FLAG) throw new InputError(`The variable ${quoted(name)} is complex, and must be real.`);
    if (arrayClass !== SPARSE_CLASS) return { entries: denseEntries(next(), name, shape), labels: null };
    const [rows, starts] = [next(), next()];
    // MATLAB stores a byte for each true value, under a tag that may say doubles.
    const values = flags & LOGICAL_FLAG ? rows.map(() => 1) : next();
    return { entries: sparseEntries({ rows, starts, values }, name, shape), labels: null };
  };
  let numbers: Float64Array | undefined;
  const slab: Variable['slab'] = (ranges) => {
    if (flags & COMPLEX_FLAG) throw new InputError(`The variable ${quoted(name)} is complex, and must be real.`);
    checkTableSize(
      1,
      shape.reduce((a, b) => a * b),
    );
    const all = (numbers ??= next());
    if (all.length !== shape.reduce((a, b) => a * b))
      throw damaged(`${quoted(name)} has other numbers than its shape says`);
    return slabOf((index) => all[index], stridesOf(shape, true), ranges);
  };
  return { name, shape, load, slab };
}

export function denseEntries(byColumn: Float64Array, name: string, [height, width]: number[]): Float64Array {
  if (byColumn.length !== height * width)
    throw damaged(`${quoted(name)} has ${byColumn.length} of its ${height * width} numbers`);
  return toRowMajor(byColumn, height, width);
}

export function sparseEntries(
  { rows, starts, values }: SparseColumns,
  name: string,
  [height, width]: number[],
): Float64Array {
  checkSparseSize(height, width, values.length);
  const isOrdered = starts.every((start, j) => start >= (starts[j - 1] ?? 0) && start <= values.length);
  if (starts.length !== width + 1 || !isOrdered) throw damaged(`the columns of ${quoted(name)} are out of order`);
  const entries = new Float64Array(height * width);
  for (let column = 0; column < width; column++) {
    for (let k = starts[column]; k < starts[column + 1]; k++) {
      if (!(rows[k] >= 0 && rows[k] < height)) throw damaged(`${quoted(name)} has an entry outside its rows`);
      entries[rows[k] * width + column] = values[k];
    }
  }
  return entries;
}
