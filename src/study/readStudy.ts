// Checks the text of a study file, and unpacks it. This needs the schema, which writing does not.
import { digestOf } from '../common/digest';
import { quoted } from '../common/wording';
import { fromBase64 } from './base64';
import { checkedDocument, damaged, parseJson } from './document';
import { mapValues, type SavedStudy, type StudyFiles } from './study';
import { checksumOf, type PackedFile, type PackedFiles } from './studyFile';

/** Gives the content of a file that a study only names by its SHA-256. */
export type Supplier = (sha256: string) => Promise<Uint8Array<ArrayBuffer>> | undefined;

export async function readStudy(text: string, supply?: Supplier): Promise<SavedStudy> {
  const stored = parseJson(text.replace(/^\ufeff/, ''));
  const { workspace, name, setup, result, checksum, files: packed } = checkedDocument(stored);
  const files: StudyFiles = {};
  for (const [role, file] of Object.entries(mapValues<PackedFile, PackedFile>(packed, (each) => each)))
    files[role] = { name: file.name, options: file.options, blob: new Blob([await bytesOf(file, supply)]) };
  // Of the study as it was written, before any migration.
  const written = stored as { files: PackedFiles; result: unknown };
  if (result && checksum !== checksumOf(written.files, written.result))
    throw damaged('its result does not match its checksum; set "result" to null to open the rest');
  return { workspace, name, setup, result, files } as SavedStudy;
}

async function bytesOf(
  { name, sha256, text, base64 }: PackedFile,
  supply?: Supplier,
): Promise<Uint8Array<ArrayBuffer>> {
  let bytes;
  if (text !== undefined) bytes = new TextEncoder().encode(text);
  else bytes = base64 === undefined ? await supply?.(sha256 ?? '') : fromBase64(base64);
  if (!bytes) throw damaged(`the content of ${quoted(name)} is missing or unreadable`);
  if (sha256 !== undefined && sha256 !== digestOf(bytes)) throw damaged(`${quoted(name)} does not match its checksum`);
  return bytes;
}
