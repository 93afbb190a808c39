// numpy's .npy, and the .npz archive of several.
import { InputError } from '../../common/inputError';
import { quoted, quotedList } from '../../common/wording';
import { checkLabels } from '../tables/table';
import type { Variable } from './arrays';
import { isNumberType, numberReader, numbersOf, textOf, toRowMajor, viewOf } from './binary';
import { slabOf, stridesOf } from './slab';

interface StoredArray {
  type: string;
  isLittle: boolean;
  isByColumn: boolean;
  shape: number[];
  data: Uint8Array;
}

interface NamedArray {
  name: string;
  array: StoredArray;
}

const damaged = (fault: string): InputError => new InputError(`The numpy file is damaged or cut short: ${fault}.`);

const notReal = (type: string): InputError =>
  new InputError(`The array's type is ${quoted(type)}, so save it as real numbers, with astype(float).`);

export function isNpyFile(bytes: Uint8Array): boolean {
  return bytes[0] === 0x93 && textOf(bytes.subarray(1, 6)) === 'NUMPY';
}

export function npyVariable(bytes: Uint8Array): Variable {
  return variableOf('', parse(bytes), []);
}

/** An array of as many strings as a matrix has columns gives its labels. */
export function npzVariables(files: Map<string, Uint8Array>): Variable[] {
  const arrays = [...files].flatMap(([path, bytes]) =>
    path.endsWith('.npy') ? { name: path.slice(0, -4), array: parse(bytes) } : [],
  );
  if (files.has('format.npy') && files.has('shape.npy'))
    throw new InputError('This is a sparse matrix from scipy, so save it with scipy.io.mmwrite, or as a dense array.');
  const isText = ({ array }: NamedArray): boolean => /^[USO]/.test(array.type);
  return arrays
    .filter((each) => !isText(each))
    .map(({ name, array }) => variableOf(name, array, arrays.filter(isText)));
}

function parse(bytes: Uint8Array): StoredArray {
  if (!isNpyFile(bytes) || bytes.length < 12) throw damaged('its header is incomplete');
  const [start, length] =
    bytes[6] === 1 ? [10, viewOf(bytes).getUint16(8, true)] : [12, viewOf(bytes).getUint32(8, true)];
  const header = textOf(bytes.subarray(start, start + Math.min(length, 65536)));
  const shape = /'shape': *\(([\d, L]*)\)/.exec(header)?.[1];
  const order = /'fortran_order': *(True|False)/.exec(header)?.[1];
  if (shape === undefined || !order) throw damaged('its header gives no shape');
  const [, byteOrder, type = 'record'] = /'descr': *'([<>|=])(\w+)/.exec(header) ?? [];
  return {
    type,
    isLittle: byteOrder !== '>',
    isByColumn: order === 'True',
    shape: shape.match(/\d+/g)?.map(Number) ?? [],
    data: bytes.subarray(start + length),
  };
}

function variableOf(name: string, array: StoredArray, texts: NamedArray[]): Variable {
  const { type, shape, data } = array;
  const load: Variable['load'] = () => {
    const [rows, columns = 1] = shape;
    const numbers =
      isNumberType(type) && numbersOf(data.subarray(0, rows * columns * Number(type[1])), type, array.isLittle);
    if (!numbers) throw notReal(type);
    if (numbers.length < rows * columns) throw damaged(`it has ${numbers.length} of its ${rows * columns} numbers`);
    const fitting = texts.filter((each) => String(each.array.shape) === String(columns));
    const readable = fitting.filter((each) => /^U[1-9]/.test(each.array.type));
    const labels = readable.length === 1 ? stringsOf(readable[0].array) : null;
    const notes = labels || fitting.length === 0 ? [] : [unusedLabelsNote(fitting, readable.length)];
    if (labels) checkLabels(labels, (i) => `place ${i + 1} of the array of labels`);
    return { entries: array.isByColumn ? toRowMajor(numbers, rows, columns) : numbers, labels, notes };
  };
  const slab: Variable['slab'] = (ranges) => {
    const [at, width] = [numberReader(data, type, array.isLittle), Number(type[1])];
    if (!at) throw notReal(type);
    if (data.length < shape.reduce((a, b) => a * b, width)) throw damaged('it has fewer numbers than its shape says');
    return slabOf(
      at,
      stridesOf(shape, array.isByColumn).map((stride) => stride * width),
      ranges,
    );
  };
  return { name, shape, load, slab };
}

/** Python objects are pickled, and a pickle can run any code. */
function unusedLabelsNote(arrays: NamedArray[], readable: number): string {
  const advice =
    readable > 1
      ? 'keep only one such array'
      : 'save the labels as text, with astype(str), and not as Python objects or bytes';
  return `The labels in ${quotedList(arrays.map(({ name }) => name))} are not used, so the sites go by number; ${advice}.`;
}

/** Strings of one length in UTF-32, padded with zeros. */
function stringsOf({ type, shape: [count], data, isLittle }: StoredArray): string[] {
  const length = Number(type.slice(1));
  const codes = numbersOf(data, 'u4', isLittle) ?? new Float64Array();
  if (codes.length !== count * length || codes.some((code) => code > 0x10ffff))
    throw damaged('its labels are not text');
  return Array.from({ length: count }, (_, i) =>
    Array.from(codes.subarray(i * length, (i + 1) * length), (code) => (code ? String.fromCodePoint(code) : ''))
      .join('')
      .trim(),
  );
}
