// A covariance matrix that a caller has in memory.
import { InputError } from '../common/inputError';
import { counted, quoted } from '../common/wording';
import { checkSiteCount } from '../data/limits';
import type { RawMatrix } from '../data/rawMatrix';
import type { CovarianceInput } from './options';

export function rawMatrixOf({ covariance: rows, labels, ...others }: CovarianceInput): RawMatrix {
  const [unknown] = Object.keys(others) as [string?];
  if (unknown)
    throw new InputError(
      `Beside covariance and labels there is no place for ${quoted(unknown)}; give it as an option.`,
    );
  const isList = (value: unknown): boolean => Array.isArray(value) || ArrayBuffer.isView(value);
  if (!Array.isArray(rows) || rows.length === 0 || !rows.every(isList))
    throw new InputError('The covariance must be a list of rows, each a list of numbers.');
  const order = rows.length;
  checkSiteCount(order, 'The covariance has');
  const placeOf = (row: number, column: number): string => `covariance[${row}][${column}]`;
  const entries = new Float64Array(order * order);
  (rows as ArrayLike<unknown>[]).forEach((row, i) => {
    if (row.length !== order)
      throw new InputError(
        `The covariance has ${counted(order, 'row')}, but covariance[${i}] has a length of ${row.length}.`,
      );
    for (let j = 0; j < order; j++) {
      const entry = row[j];
      if (typeof entry !== 'number') throw new InputError(`${placeOf(i, j)} is not a number.`);
      entries[i * order + j] = entry;
    }
  });
  return { entries, order, labels: labels === undefined ? null : checkedLabels(labels, order), notes: [], placeOf };
}

function checkedLabels(labels: unknown, order: number): string[] {
  const isLabel = (label: unknown): label is string =>
    typeof label === 'string' && label !== '' && label === label.trim();
  if (!Array.isArray(labels) || labels.length !== order || !labels.every(isLabel))
    throw new InputError(
      `The labels must be ${counted(order, 'string')}, one for each row, with no spaces around them.`,
    );
  const repeated = labels.find((label, site) => labels.indexOf(label) !== site);
  if (repeated !== undefined) throw new InputError(`The label ${quoted(repeated)} is given twice.`);
  return labels.slice();
}

/** As a file, for a study to keep. */
export function matrixText({ entries, order, labels }: RawMatrix): string {
  const matrix = Array.from({ length: order }, (_, i) => [...entries.subarray(i * order, (i + 1) * order)]);
  return JSON.stringify(labels ? { labels, index: labels, matrix } : matrix);
}
