import { InputError } from '../../common/inputError';
import { counted, quotedList } from '../../common/wording';
import { numberedLabels } from '../dataset';
import { rulesOfStatus, statusNotes } from '../status';
import type { ModelFiles } from './modelFiles';
import type { NumberTable } from './numberTable';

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
    if (lacking.length === 0 && others.length > own.length)
      notes.push(`The ${name} has ${counted(others.length - own.length, 'label')} more than the forward matrix.`);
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
