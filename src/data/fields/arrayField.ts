// A bare array of three dimensions as a field.
import { InputError } from '../../common/inputError';
import { quoted } from '../../common/wording';
import { numberedLabels } from '../dataset';
import type { Variable } from '../formats/arrays';
import type { Ranges } from '../formats/slab';
import type { DataOptions } from '../options';
import type { RawReadings } from '../tables/rawReadings';
import { noTally } from '../tables/valueReader';
import { type Cube, readCube } from './cube';

const ORDINALS = ['first', 'second', 'third'];
/** Along each dimension, to see where the mask lies. */
const PROBES = 60;

export function isCube({ shape, slab }: Variable): boolean {
  return slab !== undefined && shape.length === 3 && shape.every((length) => length > 1);
}

/** `others` are the file's variables, among which vectors named like the time, the longitude or the latitude tell the axes. */
export function readArrayField({ name, shape, slab }: Variable, others: Variable[], options: DataOptions): RawReadings {
  const read = (ranges: Ranges): Float64Array => {
    const values = slab?.(ranges) ?? new Float64Array();
    if (values.some((value) => value === Infinity || value === -Infinity))
      throw new InputError('The field has an infinite value.');
    return values;
  };
  const [ofTime, ofLon, ofLat] = [
    /^(t|times?|dates?|days?|months?|years?)$/i,
    /^(lons?|longitudes?)$/i,
    /^(lats?|latitudes?)$/i,
  ].map((pattern) =>
    others.find((each) => pattern.test(each.name) && each.shape.filter((length) => length > 1).length === 1),
  );
  const axisOf = (vector: Variable | undefined, among: number[]): number | undefined => {
    const fitting = among.filter((axis) => shape[axis] === Math.max(...(vector?.shape ?? [])));
    return fitting.length === 1 ? fitting[0] : undefined;
  };
  const horizontal = [ofLon, ofLat].map((vector) => axisOf(vector, [0, 1, 2]));
  const byVectors =
    axisOf(ofTime, [0, 1, 2]) ??
    (horizontal.includes(undefined) ? undefined : [0, 1, 2].find((axis) => !horizontal.includes(axis)));
  const found = options.timeAxis === undefined ? (byVectors ?? timeAxisByMask(shape, read)) : options.timeAxis - 1;
  const [time, plane] = [found ?? 0, [0, 1, 2].filter((axis) => axis !== (found ?? 0))];
  const [lon, lat] = [ofLon, ofLat].map((vector) => axisOf(vector, plane));
  const isGlobe = lon !== undefined && lat !== undefined && lon !== lat;
  const [y, x] = isGlobe ? [lat, lon] : plane;
  const [xs, ys] = [x, y].map((axis, k) => {
    const vector = isGlobe ? [ofLon, ofLat][k] : undefined;
    return Array.from(
      vector?.slab?.(vector.shape.map((length) => [0, length, 1])) ?? new Array(Math.min(shape[axis], 1e6)).keys(),
    );
  });
  const cube: Cube = {
    shape,
    axes: { time, y, x },
    others: new Map(),
    space: isGlobe ? 'geographic' : 'plane',
    x: xs,
    y: ys,
    read,
  };
  const { kept, notes, ...field } = readCube(cube, options);
  if (!isGlobe) notes.unshift('Its cells go by their indices, from 0, and count alike.');
  const reason = found === null ? '; --time-axis names another' : '';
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
