import { expect, test } from 'vitest';
import { checkedDataset } from '../data/dataset';
import { createSolver } from './job';
import { resolveSpec } from './settings';
import { siteErrors } from './siteErrors';
import { defaultSpec } from './spec';

test.each(['entropy', 'error'])(
  'the error at a site is that of kriging, without its sensor’s noise, for %s',
  (goal) => {
    const raw = { entries: Float64Array.of(4, 3, 0, 3, 9, 0, 0, 0, 1), order: 3, labels: null, notes: [] };
    const network = checkedDataset(raw, 'matrix', { noise: 1 });
    const solver = createSolver(network, resolveSpec({ ...defaultSpec(1), goal }, network, null, 1));
    const squared = (design) => Array.from(siteErrors(network, design), (error) => Number((error ** 2).toFixed(9)));
    expect(squared()).toEqual([4, 9, 1]);
    expect(squared(solver.assess(solver.design([1])))).toEqual([4 - 3 ** 2 / (9 + 1), 9, 1]);
  },
);
