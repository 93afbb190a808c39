import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { InputError } from '../../common/inputError';
import { checkUnpackedSize } from '../limits';
import { joined, Unpacker } from './binary';

/** A damaged directory can claim billions. */
const MAX_ENTRIES = 20_000;

export function isZipFile(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4;
}

/** By path. The declared sizes give a quick refusal, and the true ones are counted as they unpack. */
export function unzip(bytes: Uint8Array, unpacker: Unpacker = new Unpacker()): Map<string, Uint8Array> {
  return orDamaged(() => {
    const sizes = declaredSizes(bytes);
    const pieces = unpack(bytes, unpacker);
    const files = new Map([...sizes.keys()].map((path) => [path, joined(pieces.get(path) ?? [])]));
    return [...sizes].every(([path, size]) => files.get(path)?.length === size) ? files : null;
  });
}

export function zipPaths(bytes: Uint8Array): string[] {
  return orDamaged(() => [...declaredSizes(bytes).keys()]);
}

function orDamaged<T>(read: () => T | null): T {
  try {
    const result = read();
    if (result) return result;
  } catch (error) {
    if (error instanceof InputError) throw error;
  }
  throw new InputError('The file is a zip archive, as .xlsx and .npz are, but it is damaged, cut short or encrypted.');
}

function declaredSizes(bytes: Uint8Array): Map<string, number> {
  const sizes = new Map<string, number>();
  let [total, count] = [0, 0];
  unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (++count > MAX_ENTRIES) throw new RangeError('The archive has too many entries.');
      checkUnpackedSize((total += originalSize));
      sizes.set(name, originalSize);
      return false;
    },
  });
  return sizes;
}

function unpack(bytes: Uint8Array, unpacker: Unpacker): Map<string, Uint8Array[]> {
  const files = new Map<string, Uint8Array[]>();
  const stream = new Unzip((file) => {
    const pieces: Uint8Array[] = [];
    files.set(file.name, pieces);
    file.ondata = (error, piece) => {
      if (error) throw error;
      unpacker.keep(pieces, piece);
    };
    file.start();
  });
  stream.register(UnzipInflate);
  unpacker.feed(stream, bytes);
  return files;
}
