import { expect, test } from 'vitest';
import { NO_RULES, rulesOn, withMark } from './marks';

const on = (...grid) => ({ kind: 'gravity', grid });
const NONE = { onGrid: { ...NO_RULES, grid: [] }, onMatrix: NO_RULES };

test('on a finer grid a required place stays one place, and a forbidden one keeps its area', () => {
  const marks = withMark(withMark(NONE, on(2, 2), [1, 2], 'forbidden'), on(2, 2), [2], 'required');
  expect(rulesOn(on(2, 2), marks)).toEqual({ required: [2], forbidden: [1] });
  expect(rulesOn(on(4, 4), marks)).toEqual({ required: [13], forbidden: [2, 3, 6, 7] });
  expect(rulesOn(on(4), marks)).toEqual(NO_RULES);
  expect(rulesOn(on(2, 2), withMark(marks, on(2, 2), [1, 2], 'free'))).toEqual(NO_RULES);
});
