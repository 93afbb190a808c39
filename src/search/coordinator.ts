import { type Checkpoint, isAtRoot, restoreNodes, saveNodes } from './checkpoint';
import type { BoundUsage } from './contracts';
import { Frontier, highestBound } from './frontier';
import type { Design, OpenNode } from './node';
import { addCostTable, type CostTable, emptyCostTable } from './pseudoCosts';
import { Shortlist } from './shortlist';
import type { Slice, SliceReport } from './slice';
import type { OrderName } from './strategy';
import { TreeSize } from './treeSize';

const SLICE_MS = 60;
/** While there are too few nodes to go round, they come back sooner to be shared out. */
const SHORT_SLICE_MS = 2;
const MAX_ASSIGNED_NODES = 24;
/** A slice makes two ids for each node. */
const MAX_SLICE_NODES = 2 ** 15;
/** Where the hybrid order turns to best bound. Best bound from the start takes up to three times the nodes. */
const LEARNING_NODES = 1500;
/** Further nodes, from the top of the tree, before its size is estimated. */
const LEARNING_MARGIN = 200;
/** With more sites it turns sooner. Such a search is rarely finished, and the bound stands still until then. */
const LEARNING_SITES = 150;
/** A probe goes as deep as has so far multiplied the nodes by e to this power, so that little of its work is done twice. */
const PROBE_GROWTH = 3;
const OPEN_NODE_BUDGET_BYTES = 50e6;

/** Among more sites, hardly any has been branched on, and the table would be most of a checkpoint. */
const MAX_SAVED_COSTS = 4 * 5000;

export interface CoordinatorOptions {
  order: OrderName;
  workers: number;
  record: boolean;
  /** As in the strategy. By default 1. */
  designCount?: number;
  /** Open nodes beyond which the search turns depth first. By default, what fits the memory budget. */
  capacity?: number;
}

/**
 * The state of a whole search. Nodes that are assigned to a worker still count as open until it reports, so `bound`
 * is true at every moment and a lost worker loses nothing.
 */
export class Coordinator {
  nodeCount = 0;
  readonly shortlist: Shortlist;
  readonly account: BoundUsage = { atRoot: [], nodes: {} };
  private frontier: Frontier;
  private readonly assigned = new Set<Slice>();
  private readonly costs: CostTable;
  private readonly treeSize = new TreeSize();
  private discardedBound = -Infinity;
  private nextId = 1;
  private hasReport = false;
  private startsAtRoot = true;
  /** The highest bound below the root. */
  private firstBound = NaN;
  private readonly learningNodes: number;

  constructor(
    root: OpenNode,
    first: Design | null,
    private readonly options: CoordinatorOptions,
  ) {
    // The objects, a byte a site of fixes, and a warm start of two floats a site.
    const nodeBytes = 600 + 9 * root.fixes.length;
    const capacity = options.capacity ?? Math.ceil(OPEN_NODE_BUDGET_BYTES / nodeBytes);
    this.frontier = new Frontier(options.order === 'hybrid' ? 'depth-first' : options.order, capacity);
    this.frontier.push(root);
    this.costs = emptyCostTable(root.fixes.length);
    this.shortlist = new Shortlist(options.designCount ?? 1, first ? [first] : []);
    this.learningNodes = Math.ceil(LEARNING_NODES * Math.min(1, (LEARNING_SITES / root.fixes.length) ** 2));
  }

  /** The whole state, in which assigned nodes count as open. */
  checkpoint(): Checkpoint {
    return {
      open: saveNodes(this.openNodes()),
      designs: this.shortlist.designs.map(({ sites, value }) => ({ sites, value })),
      // Designs that missed the shortlist were dropped without an entry of their own.
      discardedBound: Math.max(this.discardedBound, this.shortlist.threshold, this.shortlist.missedBound),
      rootBound: this.firstBound,
      nodes: this.nodeCount,
      costs: this.costs.length > MAX_SAVED_COSTS ? [] : [...this.costs],
      account: structuredClone(this.account),
    };
  }

  /** Takes the place of the root, before any node is assigned. Gives the nodes that are now open. */
  resume(checkpoint: Checkpoint): OpenNode[] {
    const open = restoreNodes(checkpoint.open);
    this.frontier.pop();
    this.nodeCount = checkpoint.nodes;
    this.turnToBestBoundIfDue();
    for (const node of open) this.frontier.push(node);
    for (const design of checkpoint.designs) this.shortlist.offer(design);
    this.discardedBound = checkpoint.discardedBound;
    this.firstBound = checkpoint.rootBound;
    this.nextId = open.length + 1;
    this.startsAtRoot = isAtRoot(checkpoint);
    this.costs.set(checkpoint.costs);
    this.addUsage(checkpoint.account);
    return open;
  }

  get best(): Design | null {
    return this.shortlist.designs[0] ?? null;
  }

  get isFinished(): boolean {
    return this.frontier.size === 0 && this.assigned.size === 0;
  }

  get openCount(): number {
    return [...this.assigned].reduce((count, slice) => count + slice.nodes.length, this.frontier.size);
  }

  private get isLearning(): boolean {
    return this.options.order === 'hybrid' && this.frontier.order === 'depth-first';
  }

  /** No design is worth more. */
  bound(): number {
    return Math.max(this.best?.value ?? -Infinity, this.unlistedBound());
  }

  /** No design is worth more, other than those of the shortlist. */
  unlistedBound(): number {
    const assignedBounds = [...this.assigned].map((slice) => highestBound(slice.nodes));
    const { threshold, missedBound } = this.shortlist;
    return Math.max(threshold, missedBound, this.discardedBound, this.frontier.highestBound(), ...assignedBounds);
  }

  /** An estimate. NaN during the first dives, which show too little of the tree. */
  nodesLeft(): number {
    if (this.nodeCount < this.learningNodes + LEARNING_MARGIN) return NaN;
    return this.treeSize.nodesLeft(this.openNodes().map(({ bound }) => Math.max(0, bound - this.shortlist.threshold)));
  }

  private openNodes(): OpenNode[] {
    return [...this.frontier.all(), ...[...this.assigned].flatMap((slice) => slice.nodes)];
  }

  /** One worker's share of the waiting nodes, or null if none is waiting. */
  assign(maxNodes: number = MAX_SLICE_NODES): Slice | null {
    const { frontier } = this;
    const { workers, record } = this.options;
    const nodes = frontier.take(Math.min(MAX_ASSIGNED_NODES, maxNodes, Math.ceil(frontier.size / workers)));
    if (nodes.length === 0) return null;
    const slice: Slice = {
      nodes,
      order: frontier.order,
      shortlist: this.shortlist.designs.slice(),
      isFirst: this.startsAtRoot && !this.hasReport,
      costs: this.costs,
      firstId: this.nextId,
      milliseconds: frontier.size < workers - 1 ? SHORT_SLICE_MS : SLICE_MS,
      maxNodes: this.isLearning ? Math.min(maxNodes, this.learningNodes - this.nodeCount) : maxNodes,
      room: frontier.room,
      probeDepth: (PROBE_GROWTH * (this.firstBound - nodes[0].bound)) / Math.log(2 + this.nodeCount),
      horizon: workers === 1 ? (frontier.peek() ?? null) : null,
      record,
    };
    this.nextId += 2 * maxNodes;
    this.assigned.add(slice);
    return slice;
  }

  accept(slice: Slice, report: SliceReport): void {
    this.assigned.delete(slice);
    this.frontier.pushAll(report.open);
    for (const design of report.designs) this.shortlist.offer(design);
    this.hasReport = true;
    this.discardedBound = Math.max(this.discardedBound, report.discardedBound);
    if (this.nodeCount === 0 && this.startsAtRoot) this.firstBound = highestBound(report.open);
    this.nodeCount += report.nodeCount;
    if (report.account) this.addUsage(report.account);
    addCostTable(this.costs, report.learnedCosts);
    this.treeSize.observe(report.falls);
    this.turnToBestBoundIfDue();
  }

  private turnToBestBoundIfDue(): void {
    if (!this.isLearning || this.nodeCount < this.learningNodes) return;
    const waiting = this.frontier.take(Infinity);
    this.frontier = new Frontier('best-bound', this.frontier.capacity);
    this.frontier.pushAll(waiting);
  }

  private addUsage({ atRoot, nodes }: BoundUsage): void {
    const { account } = this;
    if (account.atRoot.length === 0) account.atRoot = atRoot;
    for (const [name, count] of Object.entries(nodes)) account.nodes[name] = (account.nodes[name] ?? 0) + count;
  }

  /** Takes back the nodes of a slice that will never be reported. */
  requeue(slice: Slice): void {
    this.assigned.delete(slice);
    this.frontier.pushAll(slice.nodes);
  }
}
