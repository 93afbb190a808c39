import { expect, test } from 'vitest';
import { finish } from '../testing/finish';
import { choosePoints } from './pointSets';
import { DEFAULT_KERNEL, METHODS } from './problem';
import { formatPower } from './report';
import { restoreSets, saveSets } from './savedSets';

test.each([
  ['gaussian', 'interval', 24],
  ['gaussian', 'interval', 40],
  ['gaussian', 'disk', 35],
  ['brownian', 'interval', 12],
])('saved sets of %s on the %s, at %i points, get their figures again', (name, kind, size) => {
  const domain = { kind, resolution: null, corners: [] };
  const problem = { kernel: { ...DEFAULT_KERNEL, name }, domain, size, kept: [], schedule: null };
  const sets = finish(choosePoints(problem));
  const again = restoreSets(problem, saveSets(sets, 1));
  for (const method of METHODS) expect(formatPower(again.designs[method])).toBe(formatPower(sets.designs[method]));
  expect(() => restoreSets({ ...problem, size: size - 1 }, saveSets(sets, 1))).toThrow(/do not fit/);
});
