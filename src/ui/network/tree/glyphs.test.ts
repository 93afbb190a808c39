import { expect, test } from 'vitest';
import { IN, OUT } from '../../../search/node';
import { layOutTree } from '../../../search/treeLayout';
import { TreeRecord } from '../../../search/treeRecord';
import { composeScene } from './glyphs';

const record = new TreeRecord(new Uint8Array(1), 1);
for (let id = 0; id < 3500; id++) {
  const children = [IN, OUT].map((fix, k) => ({ id: 2 * id + 1 + k, bound: 1, site: 0, fix }));
  record.record({
    id,
    bound: 1,
    shares: new Uint8Array(1),
    found: id === 3000 ? { value: 1, sites: [0] } : null,
    children,
  });
}
const tree = layOutTree(record);
const whole = { width: 800, height: 300, k: 1, x: 0 };

test('a large tree folds to a few glyphs that account for every node, and still shows its find', () => {
  const { glyphs } = composeScene(tree, whole, -1);
  expect(glyphs.length).toBeLessThan(200);
  expect(glyphs.reduce((sum, { index, kind }) => sum + (kind.startsWith('folded') ? tree.total[index] : 1), 0)).toBe(
    7001,
  );
  expect(glyphs.filter(({ isFind }) => isFind)).toHaveLength(1);
});

test('zooming in unfolds the leaves, and keeps everything drawn in view', () => {
  const { glyphs } = composeScene(tree, { ...whole, k: 200, x: -50_000 }, -1);
  expect(glyphs.length).toBeLessThan(200);
  expect(glyphs.some(({ kind }) => kind === 'open')).toBe(true);
  expect(glyphs.filter(({ x, y }) => x < 0 || x > 800 || y < 0 || y > 300)).toEqual([]);
});

test('a selected node is drawn however deep it lies', () => {
  expect(composeScene(tree, whole, 6000).glyphs.some(({ index }) => index === 6000)).toBe(true);
});
