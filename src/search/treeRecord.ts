import { type Design, type Fix, type Fixes, FREE } from './node';
import { fixesOfShares, isFixedByBound } from './shares';
import type { Closure, NodeEvent } from './slice';

export interface TreeNode {
  id: number;
  parent: TreeNode | null;
  depth: number;
  outcome: 'open' | 'branched' | 'pruned';
  bound: number;
  /** Null while the node is open. */
  shares: Uint8Array | null;
  branch: { site: number; fix: Fix } | null;
  /** The best design that it found, or that a descendant folded into it found. */
  found: Design | null;
  /** As in `NodeEvent`. All three are null while the node is open. */
  toBeat: number | null;
  closure: Closure | null;
  branchedOn: number | null;
  /** Descendants that are only counted, and how many of those are open. */
  folded: number;
  foldedOpen: number;
}

export interface NodeDetail extends Omit<TreeNode, 'parent' | 'shares'> {
  shares: Uint8Array;
  /** The sites that were fixed in this very node: by its planes, and by what follows from rules and equal sites. */
  fixedByBound: number[];
  fixedOtherwise: number[];
}

const MAX_NODES = 8000;
const SHARES_BUDGET_BYTES = 10e6;
/** The paths to this many of the latest best designs are never folded. */
const PROTECTED_FINDS = 5;

/** The search tree for display, in bounded memory: when it is full, its smallest subtrees shrink to counts. */
export class TreeRecord {
  /** Parents come before their children. */
  readonly nodes = new Map<number, TreeNode>();
  /** For each open node that is no longer kept, the ancestor that counts it. */
  private readonly foldOf = new Map<number, TreeNode>();
  /** Of the last node that was worked on, or of the one that it is folded into. */
  lastId: number | null = null;
  private finds: TreeNode[] = [];
  private bestValue = -Infinity;

  constructor(
    private readonly rootFixes: Fixes,
    rootBound: number,
    private readonly capacity: number = Math.min(MAX_NODES, SHARES_BUDGET_BYTES / rootFixes.length),
  ) {
    this.add(0, null, rootBound, null);
  }

  /** For a search that goes on from a checkpoint, which holds no tree: all of it is folded into the root. */
  foldAll(doneCount: number, openIds: number[]): void {
    const root = this.nodes.get(0);
    if (!root || openIds.includes(0)) return;
    const folded = Math.max(0, doneCount - 1) + openIds.length;
    Object.assign(root, { outcome: folded > 0 ? 'branched' : 'pruned', folded, foldedOpen: openIds.length });
    for (const id of openIds) this.foldOf.set(id, root);
  }

  record(event: NodeEvent): void {
    const node = this.nodes.get(event.id);
    const owner = node ?? this.foldOf.get(event.id);
    if (!owner) throw new Error(`Node ${event.id} was reported, but was not open.`);
    this.lastId = owner.id;
    // Two workers can each beat the incumbent that they were given; only one of them is news.
    if (event.found && event.found.value > this.bestValue) {
      [owner.found, this.bestValue] = [event.found, event.found.value];
      this.finds = [...this.finds, owner].slice(-PROTECTED_FINDS);
    }
    if (node) this.expand(node, event);
    else this.count(owner, event);
    if (this.nodes.size > this.capacity) this.foldSmallest();
  }

  detail(id: number): NodeDetail | null {
    const node = this.nodes.get(id);
    if (!node) return null;
    const { parent, shares, ...facts } = node;
    const inherited =
      parent?.shares && node.branch
        ? fixesOfShares(parent.shares).with(node.branch.site, node.branch.fix)
        : this.rootFixes;
    const own = shares ?? inherited;
    const fixes = fixesOfShares(own);
    const fixedHere = [...fixes.keys()].filter((site) => fixes[site] !== FREE && inherited[site] === FREE);
    return {
      ...facts,
      shares: own,
      fixedByBound: fixedHere.filter((site) => isFixedByBound(own[site])),
      fixedOtherwise: fixedHere.filter((site) => !isFixedByBound(own[site])),
    };
  }

  private add(id: number, parent: TreeNode | null, bound: number, branch: TreeNode['branch']): void {
    const depth = parent ? parent.depth + 1 : 0;
    this.nodes.set(id, {
      id,
      parent,
      depth,
      outcome: 'open',
      bound,
      shares: null,
      branch,
      found: null,
      toBeat: null,
      closure: null,
      branchedOn: null,
      folded: 0,
      foldedOpen: 0,
    });
  }

  private expand(node: TreeNode, { bound, shares, toBeat, closure, children }: NodeEvent): void {
    Object.assign(node, { bound, shares, toBeat, closure, outcome: children.length > 0 ? 'branched' : 'pruned' });
    node.branchedOn = children.at(0)?.site ?? null;
    for (const { id, bound, site, fix } of children) this.add(id, node, bound, { site, fix });
  }

  private count(fold: TreeNode, { id, children }: NodeEvent): void {
    this.foldOf.delete(id);
    for (const child of children) this.foldOf.set(child.id, fold);
    fold.folded += children.length;
    fold.foldedOpen += children.length - 1;
  }

  /** Keeps the children of the heaviest nodes, about half the capacity in all. */
  private foldSmallest(): void {
    const nodes = [...this.nodes.values()];
    const weights = new Map(nodes.map((node) => [node, 1 + node.folded]));
    const weightOf = (node: TreeNode): number => weights.get(node) ?? 0;
    for (const node of nodes.toReversed())
      if (node.parent) weights.set(node.parent, weightOf(node.parent) + weightOf(node));
    const parents = [...new Set(nodes.flatMap((node) => node.parent ?? []))];
    const staysUnfolded = new Set(parents.sort((a, b) => weightOf(b) - weightOf(a)).slice(0, this.capacity / 4));
    for (const find of this.finds) for (let node = find.parent; node; node = node.parent) staysUnfolded.add(node);

    const absorbedBy = new Map<TreeNode, TreeNode>();
    for (const node of nodes) {
      if (!node.parent || staysUnfolded.has(node.parent)) continue;
      const fold = absorbedBy.get(node.parent) ?? node.parent;
      absorbedBy.set(node, fold);
      this.nodes.delete(node.id);
      fold.folded += 1 + node.folded;
      fold.foldedOpen += node.foldedOpen + Number(node.outcome === 'open');
      if (node.found && node.found.value > (fold.found?.value ?? -Infinity)) fold.found = node.found;
      if (node.outcome === 'open') this.foldOf.set(node.id, fold);
    }
    for (const [id, fold] of this.foldOf) this.foldOf.set(id, absorbedBy.get(fold) ?? fold);
  }
}
