// A bare array of three dimensions as a field. Its cells go by their indices, from 0.
import { InputError } from '../../common/inputError';
import { quoted } from '../../common/wording';
import { numberedLabels } from '../dataset';
import type { Variable } from '../formats/arrays';
import type { Ranges } from '../formats/slab';
import type { DataOptions } from '../options';
import type { RawReadings } from '../tables/rawReadings';
import { noTally } from '../tables/valueReader';
import { readCube } from './cube';

const ORDINALS = ['first', 'second', 'third'];
/** Along each dimension, to see where the mask lies. */
const PROBES = 60;

export function isCube({ shape, slab }: Variable): boolean {
  return slab !== undefined && shape.length === 3 && shape.every((length) => length > 1);
}

export function readArrayField({ name, shape, slab }: Variable, options: DataOptions): RawReadings {
  const read = (ranges: Ranges): Float64Array => {
    const values = slab?.(ranges) ?? new Float64Array();
    if (values.some((value) => value === Infinity || value === -Infinity))
      throw new InputError('The field has an infinite value.');
    return values;
  };
  const byMask = options.timeAxis === undefined ? timeAxisByMask(shape, read) : null;
  const time = options.timeAxis === undefined ? (byMask ?? 0) : options.timeAxis - 1;
  const [y, x] = [0, 1, 2].filter((axis) => axis !== time);
  const [xs, ys] = [x, y].map((axis) => Array.from({ length: Math.min(shape[axis], 1e6) }, (_, k) => k));
  const { kept, notes, ...field } = readCube(
    { shape, axes: { time, y, x }, others: new Map(), space: 'plane', x: xs, y: ys, read },
    options,
  );
  const reason =
    options.timeAxis !== undefined
      ? ''
      : byMask === null
        ? '; --time-axis names another'
        : ', where the mask stays the same';
  const subject = `${name ? `the variable ${quoted(name)}` : 'the array'} of ${shape.join(' × ')}`;
  return {
    ...{
      ...field,
      kind: 'raw',
      hasLabels: true,
      times: numberedLabels(kept.length),
      rowCount: kept.length,
      tally: noTally(),
    },
    ...{ isWide: true, hasTimes: false, isDateHeader: false },
    notes: [`Read ${subject} as a field, with the times along its ${ORDINALS[time]} dimension${reason}.`, ...notes],
  };
}

/** Null unless there is a mask, and just one dimension along which it never changes. */
function timeAxisByMask(shape: number[], read: (ranges: Ranges) => Float64Array): number | null {
  const ranges: Ranges = shape.map((length) => [0, length, Math.ceil(length / PROBES)]);
  const [values, lengths] = [read(ranges), ranges.map(([, stop, step]) => Math.ceil(stop / step))];
  const steady = [lengths[1] * lengths[2], lengths[2], 1].flatMap((stride, axis) => {
    const first = (at: number): number => at - stride * (Math.floor(at / stride) % lengths[axis]);
    return values.every((value, at) => Number.isNaN(value) === Number.isNaN(values[first(at)])) ? axis : [];
  });
  if (steady.length === 3 || steady.includes(0)) return steady.length === 1 ? 0 : null;
  return steady.at(-1) ?? null;
}
