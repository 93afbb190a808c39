// A variable of a NetCDF file, whichever way the file stores it.
import { checkLabels } from '../../tables/table';
import type { Variable } from '../arrays';
import type { Ranges } from '../slab';

export type Attribute = string | number[];

export interface StoredVariable {
  name: string;
  /** Without the one along which the letters of a text run. */
  dimensions: string[];
  shape: number[];
  attributes: Map<string, Attribute>;
  /** "text", or as numpy names it, such as "f4". */
  type: string;
  /** Row-major, and as they are stored. */
  numbers: () => Float64Array;
  slab: (ranges: Ranges) => Float64Array;
  texts: () => string[];
}

/** Without dimensions of length 1. */
export const axesOf = ({ dimensions, shape }: StoredVariable): string[] =>
  dimensions.filter((_, axis) => shape[axis] !== 1);

/** What netCDF leaves where nothing was written. Bytes have none. */
const DEFAULT_FILLS: Partial<Record<string, number>> = {
  ...{ i2: -32767, u2: 65535, i4: -2147483647, u4: 4294967295, i8: -(2 ** 63), u8: 2 ** 64 },
  ...{ f4: Math.fround(9.969209968386869e36), f8: 9.969209968386869e36 },
};

export function textAttribute({ attributes }: StoredVariable, name: string): string {
  const value = attributes.get(name);
  return typeof value === 'string' ? value.replaceAll('\0', '').trim() : '';
}

/** Some writers store a number as text. */
export function numberAttribute({ attributes }: StoredVariable, name: string): number[] {
  const value = attributes.get(name) ?? [];
  return typeof value === 'string'
    ? value
        .split(/[\s,]+/)
        .map(parseFloat)
        .filter(Number.isFinite)
    : value;
}

/** Unpacked as the CF conventions say, with NaN for a fill value and for one outside the valid range. */
export function valuesOf(variable: StoredVariable): Float64Array {
  const { type } = variable;
  const numbers = (name: string): number[] => numberAttribute(variable, name);
  const span = type.startsWith('i') && textAttribute(variable, '_Unsigned') === 'true' ? 256 ** Number(type[1]) : 0;
  // An attribute may have more digits than the variable.
  const stored = (value: number): number => (type === 'f4' ? Math.fround(value) : value < 0 ? value + span : value);
  const fills = numbers('_FillValue');
  const gaps = [...(fills.length > 0 ? fills : [DEFAULT_FILLS[type] ?? NaN]), ...numbers('missing_value')].map(stored);
  const [[scale = 1], [offset = 0]] = [numbers('scale_factor'), numbers('add_offset')];
  const [least = numbers('valid_min').at(0), most = numbers('valid_max').at(0)] = numbers('valid_range');
  const [low, high] = [least ?? -Infinity, most ?? Infinity].map((limit) =>
    Number.isFinite(limit) ? stored(limit) : limit,
  );

  const values = variable.numbers();
  for (let i = 0; i < values.length; i++) {
    let value = stored(values[i]);
    for (let k = 0; k < gaps.length; k++) if (value === gaps[k]) value = NaN;
    values[i] = Number.isFinite(value) ? value : NaN;
  }
  // The range should be in stored units, but some archives give it unpacked, which would leave nothing valid.
  const isValid = (value: number): boolean => value >= low && value <= high;
  const count = (unpack: (value: number) => number): number =>
    values.reduce((sum, value) => sum + Number(isValid(unpack(value))), 0);
  const unpack = (value: number): number => value * scale + offset;
  const hasRange = (least ?? most) !== undefined && (scale !== 1 || offset !== 0);
  const isUnpacked = hasRange && 2 * count((value) => value) < count(unpack);
  if (scale === 1 && offset === 0 && (least ?? most) === undefined) return values;
  for (let i = 0; i < values.length; i++)
    values[i] = isValid(isUnpacked ? unpack(values[i]) : values[i]) ? unpack(values[i]) : NaN;
  return values;
}

/** As the cells of a table. */
export function cellsOf(variable: StoredVariable): string[] {
  if (variable.type === 'text') return variable.texts().map((text) => text.replaceAll('\0', '').trim());
  const digits = variable.type === 'f4' ? 7 : 16;
  return Array.from(valuesOf(variable), (value) =>
    Number.isNaN(value) ? '' : String(Number(value.toPrecision(digits))),
  );
}

/** Those of numbers, as bare arrays. A variable of text along the last dimension gives the labels. */
export function arraysAmong(variables: StoredVariable[]): Variable[] {
  return variables
    .filter(({ type }) => type !== 'text')
    .map((variable) => {
      const { name, shape, dimensions } = variable;
      const load: Variable['load'] = () => {
        const texts = variables.find((each) => each.type === 'text' && String(each.dimensions) === dimensions.at(-1));
        const labels = texts ? cellsOf(texts) : null;
        if (labels) checkLabels(labels, (i) => `place ${i + 1} of the labels`);
        return { entries: valuesOf(variable), labels };
      };
      return { name, shape, load };
    });
}
