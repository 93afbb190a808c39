// A study without its result, deflated into the fragment of an address. A fragment is never sent to a server.
import { deflateSync, Inflate } from 'fflate';
import { InputError } from '../common/inputError';
import { fromBase64, toBase64 } from './base64';
import { readStudy } from './readStudy';
import { mapValues, type SavedStudy } from './study';
import { packFiles, studyText } from './studyFile';

/** Browsers take more, but mail and chat programs do not. */
export const MAX_LINK_LENGTH = 50_000;
export const MAX_UNPACKED_BYTES = 2e6;
/** Deflate unpacks to at most about a thousand times its size, so the limit is never passed by much. */
const INFLATE_STEP = 256;

/** The examples' files by their SHA-256. A link only names them, so none may ever change or go. */
export const SHIPPED = new Map([
  ['e4ce897466f2a731cf21ee4eff0be5ccb2b1f196a2e50950fe840681c78c9885', 'colorado-tmax-monthly/observations.csv'],
  ['9b6dde42332ce080726e2cb48f8ddc0a67bd8cf046decb1ebf3f630890e864e5', 'colorado-tmax-monthly/stations.csv'],
  ['f74714448496c2d4007ea8e5765b6dfefc00dfa972585591019510d537564178', 'midwest-ozone-1987/observations.csv'],
  ['9af5ad46c9e2bec4ff7389e0ad3536cf89a04029dfd5bc94073d29f2a66b3028', 'midwest-ozone-1987/stations.csv'],
  ['2e3eeb0255474f61370ba0cbecdc13bcd21d73429beb43806b560573909fa6e7', 'navy-winds-monthly/wind.nc'],
]);

/** Null if the study is too large. */
export async function packLink(study: SavedStudy): Promise<string | null> {
  if (Object.values(study.files).some(({ blob }) => blob.size > MAX_UNPACKED_BYTES)) return null;
  const files = mapValues(await packFiles(study.files), ({ text, base64, ...file }) =>
    SHIPPED.has(file.sha256 ?? '') ? file : { ...file, text, base64 },
  );
  const setup = study.workspace === 'network' ? { ...study.setup, workers: null } : study.setup;
  const bytes = new TextEncoder().encode(studyText({ ...study, setup, result: null } as SavedStudy, files));
  if (bytes.length > MAX_UNPACKED_BYTES) return null;
  const packed = toBase64(deflateSync(bytes, { level: 9 }))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
  return packed.length <= MAX_LINK_LENGTH ? packed : null;
}

/** Whoever made the link can claim no result with it, nor say how many workers to start. */
export async function unpackLink(packed: string, fetchExample: (path: string) => Promise<Blob>): Promise<SavedStudy> {
  const study = await readStudy(new TextDecoder().decode(inflated(packed)), (sha256) => {
    const path = SHIPPED.get(sha256);
    return path === undefined
      ? undefined
      : fetchExample(path).then(async (blob) => new Uint8Array(await blob.arrayBuffer()));
  });
  if (study.workspace === 'network') study.setup.workers = null;
  return { ...study, result: null };
}

function inflated(packed: string): Uint8Array {
  const broken = new InputError('It is cut short or changed, so ask for it again, or for the study as a file.');
  if (packed.length > MAX_LINK_LENGTH) throw new InputError('It is longer than any link that Vantage makes.');
  const bytes = fromBase64(packed.replaceAll('-', '+').replaceAll('_', '/'));
  if (!bytes?.length) throw broken;
  const whole = new Uint8Array(MAX_UNPACKED_BYTES);
  let length = 0;
  const inflater = new Inflate((chunk) => {
    if (length + chunk.length > whole.length)
      throw new InputError(`It unpacks to more than the limit of ${MAX_UNPACKED_BYTES / 1e6} MB.`);
    whole.set(chunk, length);
    length += chunk.length;
  });
  try {
    for (let at = 0; at < bytes.length; at += INFLATE_STEP)
      inflater.push(bytes.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= bytes.length);
  } catch (error) {
    throw error instanceof InputError ? error : broken;
  }
  return whole.subarray(0, length);
}
