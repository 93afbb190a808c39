// The container of a level 5 MAT-file, which MATLAB writes for -v6 and -v7: tagged elements, some of them compressed.
import { Unzlib } from 'fflate';
import { InputError } from '../../common/inputError';
import { joined, numbersOf, Unpacker, viewOf } from './binary';

export interface Element {
  type: number;
  bytes: Uint8Array;
}

export const MATRIX_ELEMENT = 14;
const COMPRESSED_ELEMENT = 15;
const NUMBER_TYPES = ['', 'i1', 'u1', 'i2', 'u2', 'i4', 'u4', 'f4', '', 'f8', '', '', 'i8', 'u8'];

export function damaged(fault: string): InputError {
  return new InputError(`The MAT-file is damaged or cut short: ${fault}.`);
}

export class ElementReader {
  private readonly unpacker = new Unpacker();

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
    const numbers = element && numbersOf(element.bytes, NUMBER_TYPES[element.type], this.isLittle);
    if (!numbers) throw damaged('a variable lacks its numbers');
    return numbers;
  }

  private inflate(packed: Uint8Array): Uint8Array {
    const pieces: Uint8Array[] = [];
    try {
      this.unpacker.feed(new Unzlib((piece) => this.unpacker.keep(pieces, piece)), packed);
    } catch (error) {
      throw error instanceof InputError ? error : damaged('a compressed variable cannot be unpacked');
    }
    const whole = joined(pieces);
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
