import { InputError } from '../../common/inputError';
import { quoted } from '../../common/wording';

export interface DecodedText {
  /** With "\n" between its lines. */
  text: string;
  encoding: string;
  notes: string[];
}

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a byte-order mark, UTF-16 shows as a zero beside each Latin character.
  if (bytes[0] > 0 && bytes[1] === 0 && bytes[3] === 0) return 'utf-16le';
  if (bytes[1] > 0 && bytes[0] === 0 && bytes[2] === 0) return 'utf-16be';
  return 'utf-8';
}

/** Null if the bytes are not of that encoding, or there is no such encoding. */
function decode(bytes: Uint8Array, encoding: string): string | null {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Some releases of Node take a short cut from Windows-1252 to Latin-1, unless they are told to stream.
    return decoder.decode(bytes, { stream: decoder.encoding === 'windows-1252' });
  } catch {
    return null;
  }
}

export function decodeText(bytes: Uint8Array, declared?: string): DecodedText {
  let encoding = declared ?? encodingOf(bytes);
  let text = decode(bytes, encoding);
  const notes: string[] = [];
  if (text === null && declared) throw new InputError(`The file cannot be read in the encoding ${quoted(declared)}.`);
  if (text === null) {
    text = decode(bytes, (encoding = 'windows-1252'));
    notes.push('The file is not UTF-8 and was read as Windows-1252; if labels look wrong, choose another encoding.');
  }
  if (text === null || text.includes('\0')) {
    throw new InputError(
      'The file is neither text nor a workbook, NetCDF, Parquet, numpy, MATLAB, zip or gzip, so save it as CSV.',
    );
  }
  // DOS programs end a file with Ctrl-Z.
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  return { text: text.replace(/\r\n?/g, '\n'), encoding, notes };
}
