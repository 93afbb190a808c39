// Zip, gzip and tar, down to the files in them.
import { Gunzip } from 'fflate';
import { parseTar } from 'nanotar';
import { InputError } from '../../common/inputError';
import { joined, textOf, Unpacker, viewOf } from './binary';
import { isZipFile, unzip, zipPaths } from './zip';

export interface NamedBytes {
  /** Null for the only file, or one that came without a name. */
  name: string | null;
  bytes: Uint8Array;
}

/** A zip of gzipped tar files is the deepest that is of use. */
const MAX_DEPTH = 4;
/** What macOS and Windows leave in a folder. */
const SYSTEM_FILE = /(^|\/)(__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/i;
/** These are zip archives too, but each is one file. */
const DOCUMENT_PART = /^(xl\/workbook\.|mimetype$|word\/)|\.shp$/i;

const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;
const isTar = (bytes: Uint8Array): boolean => textOf(bytes.subarray(257, 262)) === 'ustar' && bytes[99] === 0;

/** The files in an archive, by their paths in it. Anything else is given back as it is. */
export function unpacked(file: NamedBytes, unpacker: Unpacker = new Unpacker(), depth = 0): NamedBytes[] {
  const { name, bytes } = file;
  if (depth > MAX_DEPTH) throw new InputError('The file holds archives within archives, so unpack it first.');
  if (isGzip(bytes)) return unpacked({ name, bytes: gunzip(bytes, unpacker) }, unpacker, depth + 1);
  const members = isTar(bytes) ? untar(bytes) : isZipFile(bytes) && !isOneFile(bytes) ? unzip(bytes, unpacker) : null;
  if (!members) return [file];
  const files = [...members].filter(([path]) => !path.endsWith('/') && !SYSTEM_FILE.test(path));
  if (files.length === 0) throw new InputError('The archive holds no file.');
  files.sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
  return files.flatMap(([path, member]) =>
    unpacked({ name: name === null ? path : `${name}/${path}`, bytes: member }, unpacker, depth + 1),
  );
}

function isOneFile(bytes: Uint8Array): boolean {
  const paths = zipPaths(bytes);
  const isNumpy =
    paths.some((path) => path.endsWith('.npy')) && !paths.some((path) => /\.(csv|tsv|geojson)$/.test(path));
  return isNumpy || paths.some((path) => DOCUMENT_PART.test(path));
}

function gunzip(bytes: Uint8Array, unpacker: Unpacker): Uint8Array {
  const pieces: Uint8Array[] = [];
  let [checksum, isWhole] = [0, true];
  // Several streams may follow each other. Each ends in a checksum, at which fflate does not look.
  const checkEnd = (end: number): void => {
    isWhole &&= checksum === viewOf(bytes).getUint32(end - 8, true);
    checksum = 0;
  };
  try {
    const stream = new Gunzip((piece) => {
      unpacker.keep(pieces, piece);
      checksum = crc32(piece, checksum);
    });
    stream.onmember = checkEnd;
    unpacker.feed(stream, bytes);
    checkEnd(bytes.length);
  } catch (error) {
    if (error instanceof InputError) throw error;
    isWhole = false;
  }
  if (!isWhole) throw new InputError('The gzip file is damaged or cut short, so download it again.');
  return joined(pieces);
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

function crc32(bytes: Uint8Array, earlier: number): number {
  let sum = ~earlier;
  for (let i = 0; i < bytes.length; i++) sum = CRC_TABLE[(sum ^ bytes[i]) & 0xff] ^ (sum >>> 8);
  return ~sum >>> 0;
}

function untar(bytes: Uint8Array): Map<string, Uint8Array> {
  try {
    // The library reads the whole buffer behind a view.
    const own = bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
    const isFile = ({ type, size }: { type?: string; size: number }): boolean => {
      if (!(size >= 0)) throw new RangeError('An entry has no size.');
      return type === 'file';
    };
    return new Map(parseTar(own, { filter: isFile }).map(({ name, data }) => [name, data ?? new Uint8Array()]));
  } catch {
    throw new InputError('The tar archive is damaged or cut short, so download it again.');
  }
}
