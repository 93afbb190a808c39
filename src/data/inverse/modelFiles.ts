// The files of a user's own inverse problem, one by one and together.
import { InputError } from '../../inputError';
import { counted, quotedList } from '../../wording';
import { noFindings } from '../content';
import { checkedDataset, numberedLabels } from '../dataset';
import { openFile } from '../openFile';
import { checkOptions } from '../optionChecks';
import type { DataOptions } from '../options';
import { readFile } from '../readFile';
import { rulesOfStatus, statusNotes } from '../status';
import { type NumberTable, numberTableOf, pick } from './numberTable';
import { type Noise, noiseOf, type Places, placesOf } from './places';

export interface ModelFiles {
  forward: Omit<NumberTable, 'placeOf'>;
  places?: Places;
  noise?: Noise;
  prior?: { labels: string[] | null; order: number; covariance: Float64Array; notes: string[] };
}

export const MODEL_ROLES = ['forward', 'places', 'noise', 'prior'] as const;
export type ModelRole = (typeof MODEL_ROLES)[number];

type Reader<Role extends ModelRole> = (bytes: Uint8Array, options: DataOptions) => Promise<Required<ModelFiles>[Role]>;

const open = (bytes: Uint8Array, options: DataOptions): ReturnType<typeof openFile> => {
  checkOptions(options);
  return openFile(bytes, options, noFindings());
};

export const MODEL_READERS: { [Role in ModelRole]: Reader<Role> } = {
  async forward(bytes, options) {
    const wanted = {
      fits: (rows: number, columns: number) => Math.min(rows, columns) > 1,
      usualName: /^(f|forward)$/i,
    };
    const { rows, columns, entries, rowLabels, columnLabels, notes } = numberTableOf(
      await open(bytes, options),
      options,
      wanted,
    );
    if (entries.every((entry) => entry === 0))
      throw new InputError('The forward matrix holds only zeros, so no sensor would see anything.');
    return { rows, columns, entries, rowLabels, columnLabels, notes };
  },
  places: async (bytes, options) => placesOf(await open(bytes, options), options),
  noise: async (bytes, options) => noiseOf(await open(bytes, options), options),
  async prior(bytes, options) {
    const opened = await open(bytes, options);
    const wanted = { fits: (rows: number, columns: number) => rows === columns, usualName: /prior/i };
    const variable = Array.isArray(opened) ? pick(opened, options, wanted).name : options.variable;
    const content = await readFile(bytes, { ...options, variable, layout: 'matrix' }).catch((error: unknown) => {
      // A matrix that is not square is never readings here.
      throw error instanceof InputError && /not square/.test(error.message) ? new InputError(error.message) : error;
    });
    if (content.kind !== 'matrix') throw new InputError('The prior must be a covariance matrix.');
    const { covariance } = checkedDataset(content, 'matrix', { repair: options.repair });
    return { labels: content.labels, order: content.order, covariance, notes: content.notes };
  },
};

/** All in the order of the forward matrix. Sizes that do not fit are left for the problem's own checks. */
export interface MatchedFiles {
  forward: Pick<NumberTable, 'entries' | 'rows' | 'columns'>;
  labels: string[];
  coordinates: Float64Array[] | null;
  noise: Float64Array | null;
  prior: Float64Array | null;
  required: number[];
  forbidden: number[];
  notes: string[];
}

export function matchFiles({ forward, places, noise, prior }: ModelFiles): MatchedFiles {
  const { entries, rows, columns, rowLabels, columnLabels } = forward;
  const notes = [forward, places, noise, prior].flatMap((file) => file?.notes ?? []);
  /** Where each of the forward matrix's labels stands in another file, or null to keep that file's order. */
  const positions = (own: string[] | null, others: string[] | null | undefined, name: string): number[] | null => {
    if (!own || !others) return null;
    const indexOf = new Map(others.map((label, i) => [label, i]));
    const lacking = own.filter((label) => !indexOf.has(label));
    if (lacking.length === 0) return own.map((label) => indexOf.get(label) ?? -1);
    if (lacking.length < own.length)
      throw new InputError(
        `The ${name} lacks ${counted(lacking.length, 'label')} of the forward matrix: ${quotedList(lacking)}.`,
      );
    notes.push(`The ${name} shares no label with the forward matrix, so the two were matched in order.`);
    return null;
  };
  const arranged = (values: Float64Array, order: number[] | null): Float64Array =>
    order ? Float64Array.from(order, (i) => values[i]) : values;

  const labels = rowLabels ?? (places?.labels?.length === rows ? places.labels : null);
  const placeOrder = positions(rowLabels, places?.labels, 'table of places');
  const noiseOrder = positions(labels, noise?.labels, 'file of noise');
  const priorOrder = positions(columnLabels, prior?.labels, 'prior');
  const entryOrder = prior && priorOrder?.flatMap((i) => priorOrder.map((j) => i * prior.order + j));
  const statuses = placeOrder?.map((i) => places?.statuses[i] ?? '') ?? places?.statuses.slice(0, rows) ?? [];
  const { required, forbidden } = rulesOfStatus(statuses);
  if (noise && places?.noise) notes.push('The file of noise takes the place of the column in the table of places.');
  return {
    forward: { entries, rows, columns },
    labels: labels ?? numberedLabels(rows),
    coordinates: places?.coordinates.map((axis) => arranged(axis, placeOrder)) ?? null,
    noise: noise ? arranged(noise.levels, noiseOrder) : places?.noise ? arranged(places.noise, placeOrder) : null,
    prior: prior ? arranged(prior.covariance, entryOrder ?? null) : null,
    required,
    forbidden,
    notes: [...notes, ...statusNotes(statuses)],
  };
}
