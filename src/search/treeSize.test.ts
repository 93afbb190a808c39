import { expect, test } from 'vitest';
import { TreeSize } from './treeSize';

test.each([
  [1, 1, 12],
  [0.3, 2, 20],
  [0.1, 3, 15],
])('the size of a tree whose bounds fall by %d and %d is estimated within a factor of 4', (left, right, rootGap) => {
  const estimate = new TreeSize();
  const below = (gap) =>
    [left, right].reduce((nodes, fall) => {
      const isClosed = gap - fall < 1e-9;
      estimate.observe([[gap, isClosed ? Infinity : fall]]);
      return nodes + 1 + (isClosed ? 0 : below(gap - fall));
    }, 0);
  const nodes = below(rootGap);
  expect(Math.abs(Math.log2(estimate.nodesLeft([rootGap, rootGap]) / nodes))).toBeLessThan(2);
});

test('nothing is estimated from nothing', () => {
  expect(new TreeSize().nodesLeft([1])).toBeNaN();
});
