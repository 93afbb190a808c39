import { expect, test } from 'vitest';
import { thumbnailsOf } from './thumbnails';

const readingsOf = (series) => ({
  labels: Object.keys(series),
  series: Object.values(series).map((values) => Float64Array.from(values)),
  timeline: { texts: Object.values(series)[0].map((_, t) => `t${t}`) },
});

test('a short record is kept whole, along the labels that are asked for', () => {
  const { values, ...rest } = thumbnailsOf(readingsOf({ a: [1, NaN, 3], b: [4, 5, 6] }), ['b', 'new', 'a']);
  expect([...values]).toEqual([4, 5, 6, NaN, NaN, NaN, 1, NaN, 3]);
  expect(rest).toEqual({ length: 3, isAveraged: false, first: 't0', last: 't2' });
});

test('a long record is averaged over its readings, and a long gap stays a gap', () => {
  const a = Array.from({ length: 600 }, (_, t) => (t === 0 || (t >= 300 && t < 306) ? NaN : t));
  const { values, isAveraged } = thumbnailsOf(readingsOf({ a }), ['a']);
  expect([isAveraged, values.length, values[0], values[100], values[101], values[199]]).toEqual([
    true,
    200,
    1.5,
    NaN,
    NaN,
    598,
  ]);
});
