import { expect, test } from 'vitest';
import { seededRandom } from '../common/random';
import { FREE, IN, OUT } from './node';
import { decodeShare, encodeShares } from './shares';
import { layOutTree } from './treeLayout';
import { TreeRecord } from './treeRecord';

const childrenFrom = (id) => [IN, OUT].map((fix, k) => ({ id: id + k, bound: 1, site: 1, fix }));

test.each(['random', 'depth-first'])('counts 100,000 nodes in %s order exactly, in bounded space', (order) => {
  const random = seededRandom(4);
  const record = new TreeRecord(new Uint8Array(3), 2, 1000);
  const open = [0];
  let [total, mostKept, lastFind] = [1, 0, 0];
  while (total < 100_000) {
    const [id] = open.splice(order === 'random' ? Math.floor(random() * open.length) : -1, 1);
    const children =
      open.length < 3 || random() < (open.length < 25 ? 0.55 : order === 'random' ? 0.51 : 0.3)
        ? childrenFrom(total)
        : [];
    const found = total % 9000 === 1 ? { value: total, sites: [0] } : null;
    record.record({ id, bound: 1, shares: new Uint8Array(3), found, children });
    open.push(...children.map((child) => child.id));
    total += children.length;
    lastFind = found ?? lastFind;
    mostKept = Math.max(mostKept, record.nodes.size);
  }

  const tree = layOutTree(record);
  expect([tree.total[0], tree.open[0]]).toEqual([total, open.length]);
  expect(mostKept).toBeLessThanOrEqual(1000);
  expect([...record.nodes.values()].some(({ found }) => found?.value === lastFind.value)).toBe(true);
  tree.left.forEach((left, i) => {
    if (left < 0) return;
    expect([tree.parent[left], tree.parent[tree.right[i]]]).toEqual([i, i]);
    expect(tree.start[tree.right[i]] + tree.width[tree.right[i]]).toBeCloseTo(tree.start[i] + tree.width[i], 1);
  });
});

test('a solved node shows its shares, and an open one what it inherits', () => {
  const record = new TreeRecord(new Uint8Array(4), 2);
  const shares = encodeShares(Uint8Array.of(OUT, FREE, FREE, FREE), Float64Array.of(0, 0.25, 1, 0));
  record.record({ id: 0, bound: 1.5, shares, found: null, children: childrenFrom(1) });
  expect(Array.from(record.detail(0).shares, decodeShare)).toEqual(['out', 0.25, 1, 0]);
  expect(Array.from(record.detail(1).shares, decodeShare)).toEqual(['out', 'in', 'free', 'free']);
  expect(record.detail(1)).toMatchObject({ outcome: 'open', bound: 1, depth: 1 });
  expect(record.detail(9)).toBeNull();
});
