// The one format of a study, whether in a file, in a link or in the browser's storage.
import * as z from 'zod/mini';
import english from 'zod/v4/locales/en.js';
import { InputError, messageOf } from '../common/inputError';
import { printable } from '../common/wording';
import { migrated, type Stored } from './migrations';
import { digest } from './schema/fields';
import { interpolation } from './schema/interpolation';
import { inverse } from './schema/inverse';
import { network } from './schema/network';
import { FORMAT, VERSION } from './version';
const NO_STUDY = 'This is not a Vantage study.';
const MAX_MESSAGE_LENGTH = 160;

z.config(english());

const head = { format: z.literal(FORMAT), version: z.literal(VERSION), name: z.string(), checksum: z.optional(digest) };

export const documentSchema = z.discriminatedUnion('workspace', [
  z.strictObject({ ...head, ...network }),
  z.strictObject({ ...head, ...inverse }),
  z.strictObject({ ...head, ...interpolation }),
]);

export type StudyDocument = z.output<typeof documentSchema>;

export function damaged(reason: string): InputError {
  return new InputError(`The study is damaged: ${reason}.`);
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const bare = text.trim();
    if (bare === '') throw damaged('it is empty');
    if (!bare.startsWith('{')) throw new InputError(NO_STUDY);
    if (!bare.endsWith('}')) throw damaged('it breaks off before its end');
    const place = /position \d+|line \d+ column \d+/.exec(messageOf(error));
    throw damaged(`it is not valid JSON${place ? ` at ${place[0]}` : ''}`);
  }
}

export function checkedDocument(data: unknown): StudyDocument {
  const { format, version } = Object(data) as Record<string, unknown>;
  if (format !== FORMAT) throw new InputError(NO_STUDY);
  if (typeof version === 'number' && version > VERSION)
    throw new InputError(
      `The study is of format version ${version}, and this Vantage reads up to version ${VERSION}, so open it in a newer one.`,
    );
  const { data: checked, error } = documentSchema.safeParse(migrated(data as Stored));
  if (checked) return checked;
  const [{ path, message }] = error.issues;
  const fault = `at ${path.join('.') || 'the top'}, ${message[0].toLowerCase()}${message.slice(1)}`;
  throw damaged(printable(fault.slice(0, MAX_MESSAGE_LENGTH)));
}
