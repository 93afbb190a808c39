// The container of a level 5 MAT-file, which MATLAB writes for -v6 and -v7: tagged elements, some of them compressed.
import { Unzlib } from 'fflate';
import { InputError } from '../../inputError';
import { checkFileSize } from '../limits';

export interface Element {
  type: number;
  bytes: Uint8Array;
}

export const MATRIX_ELEMENT = 14;
const COMPRESSED_ELEMENT = 15;
/** Deflate expands at most about a thousandfold, so a piece of this size cannot jump far past the limit. */
const INFLATE_PIECE_BYTES = 16384;

type Getter = (view: DataView, offset: number, isLittle: boolean) => number;

const NUMERIC_TYPES: Partial<Record<number, [bytes: number, get: Getter]>> = {
  1: [1, (view, at) => view.getInt8(at)],
  2: [1, (view, at) => view.getUint8(at)],
  3: [2, (view, at, isLittle) => view.getInt16(at, isLittle)],
  4: [2, (view, at, isLittle) => view.getUint16(at, isLittle)],
  5: [4, (view, at, isLittle) => view.getInt32(at, isLittle)],
  6: [4, (view, at, isLittle) => view.getUint32(at, isLittle)],
  7: [4, (view, at, isLittle) => view.getFloat32(at, isLittle)],
  9: [8, (view, at, isLittle) => view.getFloat64(at, isLittle)],
  12: [8, (view, at, isLittle) => Number(view.getBigInt64(at, isLittle))],
  13: [8, (view, at, isLittle) => Number(view.getBigUint64(at, isLittle))],
};

export function damaged(fault: string): InputError {
  return new InputError(`The MAT-file is damaged or cut short: ${fault}.`);
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export class ElementReader {
  private unpackedBytes = 0;

  constructor(private readonly isLittle: boolean) {}

  *elements(bytes: Uint8Array): Generator<Element, undefined> {
    const view = viewOf(bytes);
    for (let at = 0; at + 8 <= bytes.length;) {
      const tag = view.getUint32(at, this.isLittle);
      // A small element packs its length beside its type, and its data into the rest of the eight bytes.
      const isSmall = tag >>> 16 > 0;
      const type = tag & 0xffff;
      const start = at + (isSmall ? 4 : 8);
      const length = isSmall ? tag >>> 16 : view.getUint32(at + 4, this.isLittle);
      if (start + length > bytes.length) throw damaged('an element runs past the end');
      yield { type, bytes: bytes.subarray(start, start + length) };
      at = isSmall ? at + 8 : start + (type === COMPRESSED_ELEMENT ? length : Math.ceil(length / 8) * 8);
    }
  }

  unpack(element: Element): Element {
    if (element.type !== COMPRESSED_ELEMENT) return element;
    const inner = this.elements(this.inflate(element.bytes)).next().value;
    if (!inner) throw damaged('a compressed variable is empty');
    return inner;
  }

  numbers(element: Element | undefined): Float64Array {
    const numeric = element && NUMERIC_TYPES[element.type];
    if (!numeric) throw damaged('a variable lacks its numbers');
    const [width, get] = numeric;
    const view = viewOf(element.bytes);
    return new Float64Array(Math.floor(view.byteLength / width)).map((_, i) => get(view, i * width, this.isLittle));
  }

  private inflate(packed: Uint8Array): Uint8Array {
    const pieces: Uint8Array[] = [];
    const before = this.unpackedBytes;
    const stream = new Unzlib((piece) => {
      checkFileSize((this.unpackedBytes += piece.length));
      pieces.push(piece);
    });
    try {
      for (let at = 0; at < packed.length; at += INFLATE_PIECE_BYTES) {
        stream.push(packed.subarray(at, at + INFLATE_PIECE_BYTES), at + INFLATE_PIECE_BYTES >= packed.length);
      }
    } catch (error) {
      throw error instanceof InputError ? error : damaged('a compressed variable cannot be unpacked');
    }
    const whole = new Uint8Array(this.unpackedBytes - before);
    pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
    // fflate does not look at the checksum, and a flipped bit can unpack to other numbers.
    if (packed.length < 4 || adler32(whole) !== viewOf(packed).getUint32(packed.length - 4)) {
      throw damaged('a compressed variable fails its checksum');
    }
    return whole;
  }
}

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let i = 0; i < bytes.length; i++) {
    low = (low + bytes[i]) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}
