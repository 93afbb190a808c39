import { InputError } from '../../inputError';

export interface DecodedText {
  /** With "\n" between its lines. */
  text: string;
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

function decodeAnyhow(bytes: Uint8Array): DecodedText {
  try {
    return { text: new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes), notes: [] };
  } catch {
    // Some releases of Node take a short cut to Latin-1 here, unless they are told to stream.
    const text = new TextDecoder('windows-1252').decode(bytes, { stream: true });
    return {
      text,
      notes: ['The file is not UTF-8 and was read as Windows-1252; if labels look wrong, save it as UTF-8.'],
    };
  }
}

export function decodeText(bytes: Uint8Array): DecodedText {
  const { text, notes } = decodeAnyhow(bytes);
  if (text.includes('\0')) {
    throw new InputError(
      'The file is neither text nor a MATLAB v5 or v7 file, so save the matrix as CSV or with save -v7.',
    );
  }
  return { text: text.replace(/\r\n?/g, '\n'), notes };
}
