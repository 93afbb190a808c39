import { IN } from './node';
import type { TreeNode, TreeRecord } from './treeRecord';

export const OUTCOMES = ['open', 'branched', 'pruned'] as const;

/** The kept tree in columns, which are cheap to post. The root is at index 0, and parents precede their children. */
export interface TreeLayout {
  id: Float64Array;
  /** Indices, or −1. The left child has its site in, and the right child has it out. */
  parent: Int32Array;
  left: Int32Array;
  right: Int32Array;
  depth: Int32Array;
  /** The site that was fixed to make the node, or −1. */
  site: Int32Array;
  /** NaN for a node that holds no design. */
  bound: Float64Array;
  /** 1 where the node's designs were tried directly, whatever its bound. */
  isEnumerated: Uint8Array;
  /** An index into OUTCOMES. */
  outcome: Uint8Array;
  /** 1 where the node found a new best design. */
  found: Uint8Array;
  /** Over the whole subtree, folded nodes included. */
  total: Float64Array;
  open: Float64Array;
  finds: Int32Array;
  /** The subtree's stretch of the horizontal axis, which runs from 0 to `width[0]`. */
  start: Float32Array;
  width: Float32Array;
}

export function layOutTree(record: TreeRecord, toValue: (bound: number) => number = Number): TreeLayout {
  const nodes = [...record.nodes.values()];
  const tree = emptyLayout(nodes.length);
  const indexOf = new Map<TreeNode | null, number>();
  nodes.forEach((node, i) => {
    indexOf.set(node, i);
    const parent = (tree.parent[i] = indexOf.get(node.parent) ?? -1);
    if (parent >= 0) (node.branch?.fix === IN ? tree.left : tree.right)[parent] = i;
    tree.id[i] = node.id;
    tree.depth[i] = node.depth;
    tree.site[i] = node.branch?.site ?? -1;
    tree.bound[i] = node.closure === 'empty' ? NaN : toValue(node.bound);
    tree.isEnumerated[i] = Number(node.closure === 'enumerated');
    tree.outcome[i] = OUTCOMES.indexOf(node.outcome);
    tree.finds[i] = tree.found[i] = Number(node.found !== null);
    tree.total[i] = 1 + node.folded;
    tree.open[i] = node.foldedOpen + Number(node.outcome === 'open');
  });

  for (let i = nodes.length - 1; i >= 0; i--) {
    // A folded subtree is wider than a leaf, but not so much that it crowds out the rest.
    if (tree.left[i] < 0) tree.width[i] = Math.sqrt(tree.total[i]);
    const parent = tree.parent[i];
    if (parent >= 0) for (const column of [tree.total, tree.open, tree.finds, tree.width]) column[parent] += column[i];
  }
  for (let i = 0; i < nodes.length; i++) {
    if (tree.left[i] < 0) continue;
    tree.start[tree.left[i]] = tree.start[i];
    tree.start[tree.right[i]] = tree.start[i] + tree.width[tree.left[i]];
  }
  return tree;
}

function emptyLayout(count: number): TreeLayout {
  return {
    id: new Float64Array(count),
    parent: new Int32Array(count),
    left: new Int32Array(count).fill(-1),
    right: new Int32Array(count).fill(-1),
    depth: new Int32Array(count),
    site: new Int32Array(count),
    bound: new Float64Array(count),
    isEnumerated: new Uint8Array(count),
    outcome: new Uint8Array(count),
    found: new Uint8Array(count),
    total: new Float64Array(count),
    open: new Float64Array(count),
    finds: new Int32Array(count),
    start: new Float32Array(count),
    width: new Float32Array(count),
  };
}
