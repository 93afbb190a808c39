import { InputError } from '../../inputError';

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a byte-order mark, UTF-16 shows as a zero beside each Latin character.
  if (bytes[0] > 0 && bytes[1] === 0 && bytes[3] === 0) return 'utf-16le';
  if (bytes[1] > 0 && bytes[0] === 0 && bytes[2] === 0) return 'utf-16be';
  return 'utf-8';
}

function decodeAnyhow(bytes: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    // Some releases of Node take a short cut to Latin-1 here, unless they are told to stream.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

/** Text with "\n" between its lines. What is neither UTF-8 nor UTF-16 is read as Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const text = decodeAnyhow(bytes);
  if (text.includes('\0')) {
    throw new InputError(
      'The file is neither text nor a MATLAB v5 or v7 file, so save the matrix as CSV or with save -v7.',
    );
  }
  return text.replace(/\r\n?/g, '\n');
}
