// The files of a user's own inverse problem.
import { InputError } from '../../common/inputError';
import type { Findings } from '../content';
import { checkedDataset } from '../dataset';
import { isIdleNote } from '../idleOptions';
import { openPlainFile } from '../openFile';
import { checkOptions } from '../optionChecks';
import type { DataOptions } from '../options';
import { readFile } from '../readFile';
import { type NumberTable, numberTableOf, pick } from './numberTable';
import { hasCoordinateHeader, type Noise, noiseOf, type Places, placesOf } from './places';

export interface ModelFiles {
  forward: Omit<NumberTable, 'placeOf'>;
  places?: Places;
  noise?: Noise;
  prior?: { labels: string[] | null; order: number; covariance: Float64Array; notes: string[] };
}

export const MODEL_ROLES = ['forward', 'places', 'noise', 'prior'] as const;
export type ModelRole = (typeof MODEL_ROLES)[number];

type Reader<Role extends ModelRole> = (
  bytes: Uint8Array,
  options: DataOptions,
  findings?: Findings,
) => Promise<Required<ModelFiles>[Role]>;

const open = (bytes: Uint8Array, options: DataOptions, findings?: Findings): ReturnType<typeof openPlainFile> => {
  checkOptions(options);
  return openPlainFile(bytes, options, findings);
};

export const MODEL_READERS: { [Role in ModelRole]: Reader<Role> } = {
  async forward(bytes, options, findings) {
    const wanted = {
      fits: (rows: number, columns: number) => Math.min(rows, columns) > 1,
      usualName: /^(f|forward)$/i,
    };
    const { rows, columns, entries, rowLabels, columnLabels, notes } = numberTableOf(
      await open(bytes, options, findings),
      options,
      wanted,
    );
    if (entries.every((entry) => entry === 0))
      throw new InputError('The forward matrix holds only zeros, so no sensor would see anything.');
    return { rows, columns, entries, rowLabels, columnLabels, notes };
  },
  places: async (bytes, options, findings) => placesOf(await open(bytes, options, findings), options),
  noise: async (bytes, options, findings) => noiseOf(await open(bytes, options, findings), options),
  async prior(bytes, options, findings) {
    const opened = await open(bytes, options, findings);
    const wanted = { fits: (rows: number, columns: number) => rows === columns, usualName: /prior/i };
    const variable = Array.isArray(opened) ? pick(opened, options, wanted).name : options.variable;
    try {
      const content = await readFile(bytes, { ...options, variable: variable || undefined, layout: 'matrix' });
      if (content.kind !== 'matrix') throw new InputError('The prior must be a covariance matrix.');
      const { covariance } = checkedDataset(content, 'matrix', { repair: options.repair });
      return {
        labels: content.labels,
        order: content.order,
        covariance,
        notes: content.notes.filter((note) => !isIdleNote(note)),
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // The messages were written for a network, where a matrix that is not square may be readings.
      error.message = error.message.replace(/"[^"]*"|\bsite(?=s?\b)/g, (word) => (word === 'site' ? 'unknown' : word));
      throw error.message.includes('not square') ? new InputError(error.message) : error;
    }
  },
};

const NAME_HINTS: [ModelRole, RegExp][] = [
  ['forward', /forward/i],
  ['prior', /prior|covariance|(^|[^a-z])cov([^a-z]|$)/i],
  ['noise', /noise/i],
  ['places', /sites|places|stations|locations|positions|coord|(^|[^a-z])xyz?([^a-z]|$)/i],
];

/** For a dropped file. Bare numbers cannot say what they are for, except by the file's name. */
export async function guessRole(name: string, bytes: Uint8Array): Promise<ModelRole> {
  const hinted = NAME_HINTS.find(([, hint]) => hint.test(name))?.[0];
  return hinted ?? ((await open(bytes, {}).then(hasCoordinateHeader, () => false)) ? 'places' : 'forward');
}
