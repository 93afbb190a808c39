import { InputError } from '../common/inputError';
import type { Outage } from '../common/outages';
import type { RegionCovariance } from '../common/regionCovariance';
import { quoted } from '../common/wording';
import type { Factor } from '../linalg/factor';
import type { Cells } from './boundaries/lattice';
import { DecisionNeeded } from './decision';
import { diagnose, type Diagnosis, PRINT_ROUNDING, staysSemidefinite } from './diagnosis';
import type { Station } from './extension/stations';
import type { ModelCheck } from './models/kernels';
import type { AdjustOptions, Boundary } from './options';
import type { RawMatrix } from './rawMatrix';
import type { StationRecord } from './readings/records';
import { repaired } from './repair';
import { clearNoiseAroundZero } from './zeroVariance';

/** A covariance matrix that is finite, exactly symmetric, and positive semidefinite up to rounding. */
export interface Dataset extends Diagnosis {
  /** What the file held. */
  kind: 'matrix' | 'observations' | 'sites';
  labels: string[];
  /** False if the labels are just "1" to "n". */
  hasLabels: boolean;
  /** As in `Network`. */
  covariance: Float64Array | Factor;
  areas?: Float64Array;
  sensorVariance?: Float64Array;
  outages?: Outage[];
  unit?: string;
  scale?: 'log' | 'correlation';
  /** For readings. */
  records?: (StationRecord | null)[];
  /** Both are there if the sites are candidates for extending a network. All covariances are then given its readings. */
  region?: RegionCovariance;
  extension?: Extension;
}

export interface Extension {
  boundary: Boundary;
  stations: Station[];
  /** One for each point of `region`. */
  cells: Cells;
  /** The root-mean-square error over the region without new sites, and the nugget's, below which no network gets. */
  before: number;
  floor: number;
  /** Of each model, the best first. Empty without data. */
  checks: (ModelCheck & { isUsed: boolean })[];
}

export type DenseDataset = Dataset & { covariance: Float64Array };

/** Beyond these, products of variances leave the range of doubles. */
export const VARIANCE_RANGE = [1e-100, 1e100];

export function numberedLabels(count: number): string[] {
  return Array.from({ length: count }, (_, i) => String(i + 1));
}

/** Takes over the entries of `raw`. */
export function checkedDataset(raw: RawMatrix, kind: Dataset['kind'], options: AdjustOptions = {}): DenseDataset {
  const { entries, order: n } = raw;
  const labels = raw.labels ?? numberedLabels(n);
  const notes = [...raw.notes];
  checkFinite(entries, n, raw.placeOf);
  notes.push(...clearNoiseAroundZero(raw, labels, options));
  checkVariances(raw, labels);
  if (symmetrise(raw))
    notes.push('The matrix was symmetric only up to rounding, so each pair of mirrored entries was averaged.');
  const noise = (options.noise ?? 0) ** 2;
  const sensorVariance = Float64Array.from(labels, (_, i) =>
    options.correlation ? noise / (noise + entries[i * (n + 1)]) : noise,
  );
  adjust(raw, options);
  notes.push(...adjustmentNotes(options));

  let diagnosis = diagnose(raw, labels);
  if (typeof diagnosis === 'string') {
    const fault = `The matrix is indefinite, so not a covariance: ${diagnosis}`;
    const repair = repaired(entries, n);
    if (!options.repair) {
      const answer = { label: 'Repair it', options: { repair: true } };
      throw new DecisionNeeded(
        `${fault}; a repair would change ${repair.change}.`,
        [answer],
        'pass --repair to accept that',
      );
    }
    entries.set(repair.entries);
    notes.push(`Repaired the indefinite matrix by ${repair.method}, which changed ${repair.change}.`);
    diagnosis = diagnose(raw, labels);
    if (typeof diagnosis === 'string') throw new InputError(`${fault}, and it is beyond repair.`);
  } else if (options.repair && notes.length === raw.notes.length) notes.push('The matrix needed no repair.');
  return {
    kind,
    labels,
    hasLabels: raw.labels !== null,
    covariance: entries,
    ...diagnosis,
    // Noise that was added to make a matrix definite cannot be told from the field.
    ...(noise > 0 && staysSemidefinite(raw, sensorVariance, diagnosis.noise) && { sensorVariance }),
    notes: [...notes, ...diagnosis.notes],
  };
}

function adjust({ entries, order: n }: RawMatrix, { noise = 0, correlation }: AdjustOptions): void {
  for (let i = 0; i < n; i++) entries[i * (n + 1)] += noise ** 2;
  if (!correlation) return;
  const scales = Array.from({ length: n }, (_, i) => Math.sqrt(entries[i * (n + 1)]) || 1);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) entries[i * n + j] /= scales[i] * scales[j];
    entries[i * (n + 1)] = Math.round(entries[i * (n + 1)]);
  }
}

export function adjustmentNotes({ noise, correlation }: AdjustOptions): string[] {
  return [
    ...(noise ? [`Added measurement noise with a standard deviation of ${noise}.`] : []),
    ...(correlation ? ['Correlations stand in for covariances, so all sites weigh alike.'] : []),
  ];
}

export function isDense(dataset: Dataset): dataset is DenseDataset {
  return dataset.covariance instanceof Float64Array;
}

export function correlationOf(
  { covariance, labels }: Pick<DenseDataset, 'covariance' | 'labels'>,
  i: number,
  j: number,
): number {
  const n = labels.length;
  const scale = Math.sqrt(covariance[i * n + i] * covariance[j * n + j]);
  return scale > 0 ? covariance[i * n + j] / scale : 0;
}

export function checkFinite(entries: Float64Array, columns: number, placeOf: RawMatrix['placeOf']): void {
  const broken = entries.findIndex((entry) => !Number.isFinite(entry));
  if (broken < 0) return;
  const cell = placeOf(Math.floor(broken / columns), broken % columns);
  throw new InputError(`The cell in ${cell} holds ${entries[broken]}, which is not a finite number.`);
}

function checkVariances({ entries, order: n, placeOf }: RawMatrix, labels: string[]): void {
  for (let i = 0; i < n; i++) {
    const variance = entries[i * n + i];
    const stray = variance === 0 ? entries.subarray(i * n, (i + 1) * n).findIndex((entry) => entry !== 0) : -1;
    if (stray >= 0) {
      const fact = `site ${quoted(labels[i])} has no variance, but a covariance in ${placeOf(i, stray)}`;
      throw new InputError(`The matrix is indefinite, so not a covariance: ${fact}.`);
    }
    if (variance === 0 || (variance >= VARIANCE_RANGE[0] && variance <= VARIANCE_RANGE[1])) continue;
    const fact = `the variance of site ${quoted(labels[i])}, in ${placeOf(i, i)}, is ${variance}`;
    if (variance < 0) throw new InputError(`The matrix is indefinite, so not a covariance: ${fact}.`);
    throw new InputError(`Variances must lie between ${VARIANCE_RANGE.join(' and ')}, but ${fact}.`);
  }
}

/** Returns whether more than the last bits changed. */
function symmetrise({ entries, order: n, placeOf }: RawMatrix): boolean {
  let isChanged = false;
  for (let i = 0; i < n; i++) {
    for (let j = i + 1; j < n; j++) {
      const [upper, lower] = [entries[i * n + j], entries[j * n + i]];
      if (upper === lower) continue;
      const difference = Math.abs(upper - lower) / Math.sqrt(entries[i * n + i] * entries[j * n + j]);
      if (difference > PRINT_ROUNDING) {
        throw new InputError(
          `The matrix is not symmetric: ${placeOf(i, j)} holds ${upper}, but ${placeOf(j, i)} holds ${lower}.`,
        );
      }
      isChanged ||= difference > 1e-14;
      entries[i * n + j] = entries[j * n + i] = (upper + lower) / 2;
    }
  }
  return isChanged;
}
