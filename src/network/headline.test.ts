import { expect, test } from 'vitest';
import { headline } from './headline';
import { defaultSettings } from './settings';

test.each([
  [0, 'searching', 'No bound is known yet (still searching).'],
  [1.5, 'searching', 'No choice does better than ±1.50 (still searching).'],
  [0, 'stopped', 'No choice does better than ±0 (stopped after 1.0 s).'],
])('a bound of %d on the error is told while %s', (bound, status, ending) => {
  const progress = { design: { sites: [0, 1], value: 2 }, bound, gap: 2 - bound, seconds: 1 };
  expect(headline(progress, status, { ...defaultSettings(2, 1), goal: 'error' }, ['a', 'b', 'c'])).toBe(
    `These 2 of 3 sites estimate the network to ±2.00. ${ending}`,
  );
});
