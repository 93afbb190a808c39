import { InputError } from '../../inputError';
import { quoted, quotedList } from '../../wording';
import type { RawMatrix } from '../dataset';
import { checkSiteCount } from '../limits';
import { Question } from '../question';
import { damaged, type Element, ElementReader, MATRIX_ELEMENT } from './matElements';

const HEADER_BYTES = 128;
const SPARSE_CLASS = 5;
const LAST_NUMERIC_CLASS = 15;
const COMPLEX_FLAG = 0x800;

/** A numeric array whose numbers have not been read yet. */
interface Variable {
  name: string;
  dimensions: number[];
  isSparse: boolean;
  isComplex: boolean;
  parts: Generator<Element, undefined>;
}

const ascii = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

export function isMatFile(bytes: Uint8Array): boolean {
  return /^MATLAB \d\.\d MAT-file/.test(ascii(bytes.subarray(0, 20)));
}

/** The variable of that name, or else the file's one square matrix. */
export function readMat(bytes: Uint8Array, wanted?: string): RawMatrix {
  if (ascii(bytes.subarray(0, 10)) === 'MATLAB 7.3') {
    throw new InputError(
      "This is a MATLAB v7.3 file, which cannot be read: save it again with save('file.mat', 'C', '-v7').",
    );
  }
  const byteOrder = ascii(bytes.subarray(HEADER_BYTES - 2, HEADER_BYTES));
  if (byteOrder !== 'IM' && byteOrder !== 'MI') throw damaged('its header is incomplete');
  const reader = new ElementReader(byteOrder === 'IM');
  const variables: Variable[] = [];
  for (const element of reader.elements(bytes.subarray(HEADER_BYTES))) {
    const variable = describe(reader, reader.unpack(element));
    if (variable) variables.push(variable);
  }

  const variable = choose(variables, wanted);
  const { name, dimensions } = variable;
  if (!isSquare(variable))
    throw new InputError(`The matrix is not square: the variable ${quoted(name)} is ${dimensions.join(' × ')}.`);
  if (variable.isComplex)
    throw new InputError(`The variable ${quoted(name)} is complex, and a covariance must be real.`);
  checkSiteCount(dimensions[0]);
  return {
    entries: variable.isSparse ? sparseEntries(reader, variable) : denseEntries(reader, variable),
    order: dimensions[0],
    labels: null,
    notes: [`Read the variable ${quoted(name)}.`],
    placeOf: (i, j) => `row ${i + 1}, column ${j + 1}`,
  };
}

function describe(reader: ElementReader, element: Element): Variable | null {
  if (element.type !== MATRIX_ELEMENT || element.bytes.length === 0) return null;
  const parts = reader.elements(element.bytes);
  const [flags] = reader.numbers(parts.next().value);
  const arrayClass = flags & 0xff;
  if (arrayClass < SPARSE_CLASS || arrayClass > LAST_NUMERIC_CLASS) return null;
  const dimensions = Array.from(reader.numbers(parts.next().value).subarray(0, 32));
  const name = ascii(parts.next().value?.bytes ?? new Uint8Array());
  // MATLAB keeps its own bookkeeping in a variable without a name.
  if (name === '') return null;
  return { name, dimensions, isSparse: arrayClass === SPARSE_CLASS, isComplex: (flags & COMPLEX_FLAG) !== 0, parts };
}

function isSquare({ dimensions: [rows, columns, ...more] }: Variable): boolean {
  return Number.isInteger(rows) && rows === columns && rows > 0 && more.length === 0;
}

function choose(variables: Variable[], wanted?: string): Variable {
  if (variables.length === 0) throw new InputError('The MAT-file holds no numeric matrix outside structs and cells.');
  const names = quotedList(variables.map(({ name }) => name));
  if (wanted !== undefined) {
    const named = variables.find(({ name }) => name === wanted);
    if (!named) throw new InputError(`The MAT-file has no numeric variable ${quoted(wanted)}, only ${names}.`);
    return named;
  }
  const squares = variables.filter((variable) => isSquare(variable) && variable.dimensions[0] > 1);
  if (squares.length === 1) return squares[0];
  if (variables.length === 1) return variables[0];
  if (squares.length === 0)
    throw new InputError(`The matrix is not square in any of the MAT-file's variables: ${names}.`);
  throw new Question(
    `The MAT-file holds several square matrices: ${quotedList(squares.map(({ name }) => name))}.`,
    squares.map(({ name, dimensions }) => ({
      label: `Use ${name} (${dimensions.join(' × ')})`,
      options: { variable: name },
    })),
    'name one with --variable',
  );
}

function denseEntries(reader: ElementReader, { name, dimensions: [n], parts }: Variable): Float64Array {
  const byColumn = reader.numbers(parts.next().value);
  if (byColumn.length !== n * n) throw damaged(`${quoted(name)} has ${byColumn.length} of its ${n * n} numbers`);
  return byColumn.map((_, k) => byColumn[(k % n) * n + Math.floor(k / n)]);
}

function sparseEntries(reader: ElementReader, { name, dimensions: [n], parts }: Variable): Float64Array {
  const [rows, starts, values] = Array.from({ length: 3 }, () => reader.numbers(parts.next().value));
  const isOrdered = starts.every((start, j) => start >= (starts[j - 1] ?? 0) && start <= values.length);
  if (starts.length !== n + 1 || !isOrdered) throw damaged(`the columns of ${quoted(name)} are out of order`);
  const entries = new Float64Array(n * n);
  for (let column = 0; column < n; column++) {
    for (let k = starts[column]; k < starts[column + 1]; k++) {
      if (!(rows[k] >= 0 && rows[k] < n)) throw damaged(`${quoted(name)} has an entry outside its rows`);
      entries[rows[k] * n + column] = values[k];
    }
  }
  return entries;
}
