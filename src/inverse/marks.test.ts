import { expect, test } from 'vitest';
import { rulesOn, strokeOn } from './marks';

const on = (...grid) => ({ kind: 'gravity', grid });
const labelled = (...labels) => ({ kind: 'matrix', labels, forward: { rows: labels.length } });

test('on a finer grid a required place stays one place, and a forbidden one keeps its area', () => {
  const strokes = [strokeOn(on(2, 2), [1, 2], 'forbidden'), strokeOn(on(2, 2), [0], 'required')];
  expect(rulesOn(on(2, 2), [...strokes, strokeOn(on(2, 2), [2], 'free')])).toEqual({ required: [0], forbidden: [1] });
  expect(rulesOn(on(4, 4), strokes)).toEqual({ required: [5], forbidden: [2, 3, 6, 7, 8, 9, 12, 13] });
  expect(rulesOn(on(4), strokes)).toEqual({ required: [], forbidden: [] });
});

test('a stroke on a coarser grid, or on other labels, leaves the earlier ones as they were', () => {
  const strokes = [
    strokeOn(on(6, 6), [0, 1, 2], 'required'),
    strokeOn(on(2, 2), [3], 'required'),
    strokeOn(on(9), [0], 'forbidden'),
    strokeOn(labelled('a', 'b'), [1], 'forbidden'),
  ];
  expect(rulesOn(on(6, 6), strokes)).toEqual({ required: [0, 1, 2, 28], forbidden: [] });
  expect(rulesOn(labelled('b', 'c', 'a'), strokes).forbidden).toEqual([0]);
});
