// HDF5, which holds both NetCDF-4 and MATLAB's v7.3 files.
import type { Dataset, File, Group, ready } from 'h5wasm';
import { InputError } from '../../common/inputError';
import { quoted } from '../../common/wording';
import { checkTableSize, checkUnpackedSize } from '../limits';
import { textOf, textsOf } from './binary';
import type { Attribute, StoredVariable } from './netcdf/storedVariable';
import type { Ranges } from './slab';

/** HDF5's own numbers for its classes of types. */
const [INTEGER, FLOAT, STRING] = [0, 1, 3];
const MAX_OBJECTS = 5000;
const MAX_DEPTH = 4;
/** netCDF gives a dimension without values a dataset too. */
const BARE_DIMENSION = 'This is a netCDF dimension but not a netCDF variable';
/** These refer to other objects, and hold nothing to read. */
const REFERENCES = ['DIMENSION_LIST', 'REFERENCE_LIST'];

export interface Hdf5 {
  /** Named by their paths, without the first slash. */
  variables: StoredVariable[];
  /** Of each group, by its path. */
  attributes: Map<string, Map<string, Attribute>>;
}

/** MATLAB puts 512 bytes of its own in front. */
export function isHdf5File(bytes: Uint8Array): boolean {
  return [0, 512].some((at) => bytes[at] === 0x89 && textOf(bytes.subarray(at + 1, at + 6)) === 'HDF\r\n');
}

export async function openHdf5(bytes: Uint8Array): Promise<Hdf5> {
  const library = await import('h5wasm');
  const module = await library.ready;
  module.activate_throwing_error_handler();

  /** The library's files live in its own memory, so each use opens and removes one. */
  const using = <T>(subject: string, work: (file: File) => T): T => {
    let file: File | undefined;
    try {
      module.FS.writeFile('opened.h5', bytes, { canOwn: true } as object);
      return work((file = new library.File('opened.h5', 'r')));
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new InputError(`${subject} is damaged, cut short, or compressed in a rare way.`);
    } finally {
      file?.close();
      module.FS.unlink('opened.h5');
    }
  };

  const found: Hdf5 = { variables: [], attributes: new Map() };
  let count = 0;
  const walk = (group: Group, depth: number): void => {
    found.attributes.set(group.path.slice(1), attributesOf(group));
    // MATLAB keeps the insides of cells and objects under names with a "#".
    for (const key of group.keys().filter((name) => !name.startsWith('#'))) {
      if (++count > MAX_OBJECTS) throw new InputError(`The file has more than the limit of ${MAX_OBJECTS} variables.`);
      const entity = group.get(key);
      if (entity instanceof library.Group && depth < MAX_DEPTH) walk(entity, depth + 1);
      if (!(entity instanceof library.Dataset)) continue;
      const { path } = entity;
      const read = (dataset: Dataset, ranges?: Ranges): unknown =>
        ranges ? dataset.slice(ranges) : holdsLetters(dataset) ? lettersOf(dataset, module) : dataset.value;
      const load = (ranges?: Ranges): unknown =>
        using(`The variable ${quoted(path.slice(1))}`, (file) => read(file.get(path) as Dataset, ranges));
      found.variables.push(...describe(entity, load));
    }
  };
  using('The NetCDF-4 or HDF5 file', (file) => walk(file, 0));
  return found;
}

/** A name may be stored byte by byte, along a last dimension. */
function holdsLetters({ metadata, shape }: Dataset): boolean {
  return metadata.type === STRING && metadata.size === 1 && Boolean(shape?.at(-1));
}

/** The library would decode each byte on its own, which breaks any letter that takes two. */
function lettersOf(
  { file_id: file, path, metadata: { total_size: size } }: Dataset,
  module: Awaited<typeof ready>,
): Uint8Array {
  const start = module._malloc(size);
  try {
    module.get_dataset_data(file, path, null, null, null, BigInt(start));
    return module.HEAPU8.slice(start, start + size);
  } finally {
    module._free(start);
  }
}

function attributesOf({ attrs }: Group | Dataset): Map<string, Attribute> {
  return new Map(
    Object.entries(attrs).flatMap(([name, attribute]): [string, Attribute][] => {
      if (REFERENCES.includes(name) || ![INTEGER, FLOAT, STRING].includes(attribute.metadata.type)) return [];
      const values = [attribute.json_value ?? []].flat();
      return [[name, attribute.metadata.type === STRING ? values.join(' ') : values.map(Number)]];
    }),
  );
}

function describe(dataset: Dataset, load: (ranges?: Ranges) => unknown): StoredVariable[] {
  const { shape, metadata } = dataset;
  const attributes = attributesOf(dataset);
  const isBare = String(attributes.get('NAME')).startsWith(BARE_DIMENSION);
  if (!shape || isBare || ![INTEGER, FLOAT, STRING].includes(metadata.type)) return [];
  const name = dataset.path.slice(1);
  const isScale = attributes.get('CLASS') === 'DIMENSION_SCALE';
  const dimensions = shape.map((length, axis) =>
    isScale && axis === 0
      ? name
      : ((isScale ? undefined : dataset.get_attached_scales(axis).at(0))?.slice(1) ?? `(${length})`),
  );
  const count = shape.reduce((product, length) => product * length, 1);
  const values = (): ArrayLike<number | bigint | string> => {
    // A few bytes can declare an array of any size, which is then all fill value.
    checkTableSize(Math.max(1, ...shape), count / Math.max(1, ...shape));
    checkUnpackedSize(count * metadata.size);
    const value = load();
    return (typeof value === 'object' ? (value ?? []) : [value]) as ArrayLike<number>;
  };
  const slab = (ranges: Ranges): Float64Array => {
    const part = load(ranges) as ArrayLike<number>;
    return metadata.type === INTEGER && metadata.size === 8 ? Float64Array.from(part, Number) : new Float64Array(part);
  };
  const common = { name, dimensions, shape, attributes, slab };
  if (metadata.type !== STRING) {
    const type = `${metadata.type === FLOAT ? 'f' : metadata.signed ? 'i' : 'u'}${metadata.size}`;
    return [{ ...common, type, numbers: () => Float64Array.from(values(), Number), texts: () => [] }];
  }
  const length = holdsLetters(dataset) ? shape[shape.length - 1] : 0;
  const texts = (): string[] => {
    const stored = values();
    return stored instanceof Uint8Array ? textsOf(stored, length) : Array.from(stored, String);
  };
  const own = length > 0 ? { dimensions: dimensions.slice(0, -1), shape: shape.slice(0, -1) } : {};
  return [{ ...common, ...own, type: 'text', numbers: () => new Float64Array(), texts }];
}
