// What the binary formats share: numbers of each width, and unpacking that stops at the limit.
import { checkUnpackedSize } from '../limits';

type Getter = (view: DataView, offset: number, isLittle: boolean) => number;

/** By numpy's names: a kind, and a width in bytes. */
const GETTERS: Partial<Record<string, Getter>> = {
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, isLittle) => view.getInt16(at, isLittle),
  u2: (view, at, isLittle) => view.getUint16(at, isLittle),
  i4: (view, at, isLittle) => view.getInt32(at, isLittle),
  u4: (view, at, isLittle) => view.getUint32(at, isLittle),
  i8: (view, at, isLittle) => Number(view.getBigInt64(at, isLittle)),
  u8: (view, at, isLittle) => Number(view.getBigUint64(at, isLittle)),
  f4: (view, at, isLittle) => view.getFloat32(at, isLittle),
  f8: (view, at, isLittle) => view.getFloat64(at, isLittle),
};

/** Deflate expands at most about a thousandfold, so a piece of this size cannot jump far past the limit. */
const PIECE_BYTES = 16384;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function textOf(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes);
}

/** Of texts that each take `length` bytes. */
export function textsOf(bytes: Uint8Array, length: number): string[] {
  return Array.from({ length: bytes.length / length }, (_, k) => textOf(bytes.subarray(k * length, (k + 1) * length)));
}

export function isNumberType(type: string): boolean {
  return Object.hasOwn(GETTERS, type);
}

/** Null for a type that is not a real number. */
export function numbersOf(bytes: Uint8Array, type: string, isLittle: boolean): Float64Array | null {
  const get = isNumberType(type) && GETTERS[type];
  if (!get) return null;
  const [view, width] = [viewOf(bytes), Number(type[1])];
  const numbers = new Float64Array(Math.floor(bytes.length / width));
  for (let i = 0; i < numbers.length; i++) numbers[i] = get(view, i * width, isLittle);
  return numbers;
}

/** Gives the number that starts at a byte. Null for a type that is not a real number. */
export function numberReader(bytes: Uint8Array, type: string, isLittle: boolean): ((at: number) => number) | null {
  const [get, view] = [isNumberType(type) && GETTERS[type], viewOf(bytes)];
  return get ? (at) => get(view, at, isLittle) : null;
}

export function toRowMajor(byColumn: Float64Array, rows: number, columns: number): Float64Array {
  return byColumn.map((_, k) => byColumn[(k % columns) * rows + Math.floor(k / columns)]);
}

/** Counts all that one file unpacks to, whatever sizes it declares. */
export class Unpacker {
  private total = 0;

  feed(stream: { push(piece: Uint8Array, isLast: boolean): void }, packed: Uint8Array): void {
    for (let at = 0; at < packed.length; at += PIECE_BYTES)
      stream.push(packed.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= packed.length);
  }

  keep(pieces: Uint8Array[], piece: Uint8Array): void {
    checkUnpackedSize((this.total += piece.length));
    pieces.push(piece);
  }
}

export function joined(pieces: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}
