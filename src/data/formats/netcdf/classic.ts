// NetCDF classic, with 32-bit or 64-bit offsets. The library reads the header; its arrays would take far more memory.
import type { NetCDFReader } from 'netcdfjs';
import { InputError } from '../../../common/inputError';
import { quoted } from '../../../common/wording';
import { checkTableSize } from '../../limits';
import { joined, numberReader, numbersOf, textOf, textsOf } from '../binary';
import { type Ranges, slabOf, stridesOf } from '../slab';
import type { Attribute, StoredVariable } from './storedVariable';

type Header = NetCDFReader['header'];
type Entry = Header['variables'][number];

const TYPES: Partial<Record<string, string>> = {
  byte: 'i1',
  char: 'u1',
  short: 'i2',
  int: 'i4',
  float: 'f4',
  double: 'f8',
};

const damaged = (fault: string): InputError => new InputError(`The NetCDF file is damaged or cut short: ${fault}.`);

export function isClassicNetcdf(bytes: Uint8Array): boolean {
  return textOf(bytes.subarray(0, 3)) === 'CDF' && (bytes[3] === 1 || bytes[3] === 2);
}

export async function classicVariables(bytes: Uint8Array): Promise<StoredVariable[]> {
  const { NetCDFReader } = await import('netcdfjs');
  try {
    const { header } = new NetCDFReader(bytes);
    return ((header.variables as Entry[] | undefined) ?? []).map((entry) => variableOf(entry, header, bytes));
  } catch {
    throw damaged('its header cannot be read');
  }
}

function variableOf(entry: Entry, header: Header, bytes: Uint8Array): StoredVariable {
  const { dimensions: all, recordDimension: records } = header;
  const type = TYPES[entry.type];
  if (!type) throw new RangeError('A variable has no type.');
  const shape = entry.dimensions.map((id) => (id === records.id ? records.length : all[id].size));
  const dimensions = entry.dimensions.map((id) => all[id].name);
  const count = shape.reduce((product, length) => product * length, 1);

  const runs = entry.record ? records.length : 1;
  const size = runs > 0 ? (count / runs) * Number(type[1]) : 0;
  // Records are padded to four bytes, unless only one variable has them.
  const step = header.variables.filter(({ record }) => record).length === 1 ? size : (records.recordStep ?? 0);
  const checkEnd = (): void => {
    if (entry.offset + (runs - 1) * step + size > bytes.length || (runs > 1 && step < size))
      throw damaged(`${quoted(entry.name)} runs past the end`);
  };
  const slab = (ranges: Ranges): Float64Array => {
    checkEnd();
    const strides = stridesOf(shape).map((stride, axis) =>
      entry.record && axis === 0 ? step : stride * Number(type[1]),
    );
    return slabOf(numberReader(bytes.subarray(entry.offset), type, false) ?? (() => NaN), strides, ranges);
  };
  const stored = (): Uint8Array => {
    checkTableSize(Math.max(1, ...shape), count / Math.max(1, ...shape));
    checkEnd();
    return joined(
      Array.from({ length: runs }, (_, k) => bytes.subarray(entry.offset + k * step, entry.offset + k * step + size)),
    );
  };
  const common = { name: entry.name, attributes: attributesOf(entry), slab };
  if (entry.type !== 'char') {
    const numbers = (): Float64Array => numbersOf(stored(), type, false) ?? new Float64Array();
    return { ...common, dimensions, shape, type, numbers, texts: () => [] };
  }
  const texts = (): string[] => textsOf(stored(), shape.at(-1) ?? 1);
  return {
    ...common,
    dimensions: dimensions.slice(0, -1),
    shape: shape.slice(0, -1),
    type: 'text',
    numbers: () => new Float64Array(),
    texts,
  };
}

function attributesOf({ attributes }: Entry): Map<string, Attribute> {
  const entries = attributes as Header['globalAttributes'];
  return new Map(
    entries.map(({ name, type, value }): [string, Attribute] => {
      // The library gives the bytes of text as Latin-1, and signed bytes as unsigned ones.
      if (typeof value === 'string') return [name, textOf(Uint8Array.from(value, (letter) => letter.charCodeAt(0)))];
      return [name, [value].flat().map((number) => (type === 'byte' && number > 127 ? number - 256 : number))];
    }),
  );
}
