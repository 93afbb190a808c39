// The messages between the coordinator and a worker.
import type { BoundUsage } from './contracts';
import type { Design, Fix, OpenNode } from './node';
import type { CostTable } from './pseudoCosts';
import type { QueueOrder } from './strategy';
import type { Fall } from './treeSize';

/** A short stretch of search. */
export interface Slice {
  nodes: OpenNode[];
  order: QueueOrder;
  /** The best designs that anyone has found. */
  shortlist: Design[];
  /** Whether the heuristics have yet to run. */
  isFirst: boolean;
  costs: CostTable;
  /** New nodes take their ids from here on. */
  firstId: number;
  milliseconds: number;
  maxNodes: number;
  /** How many open nodes may be kept in that order. */
  room: number;
  /** Without room, how far below a node's bound its probe may go. */
  probeDepth: number;
  /** The best node left behind. The slice ends when its turn comes, so that a lone worker keeps the order exactly. */
  horizon: OpenNode | null;
  /** Whether to describe each node for the tree. */
  record: boolean;
}

export interface SliceReport {
  /** Everything that is still open of the slice's nodes and their descendants. */
  open: OpenNode[];
  /** New to the slice's shortlist. */
  designs: Design[];
  /** The highest bound of anything discarded. */
  discardedBound: number;
  nodeCount: number;
  learnedCosts: CostTable;
  falls: Fall[];
  account: BoundUsage | null;
  events: NodeEvent[];
}

/**
 * Why a node has no children: by the bound that it came with, its own, or those of both sides of one site; since it holds no design;
 * since its designs were tried directly; or by a depth-first search below it.
 */
export type Closure = 'parent' | 'bound' | 'look-ahead' | 'empty' | 'enumerated' | 'probed';

export interface NodeEvent {
  id: number;
  bound: number;
  /** Each site's state as `encodeShares` writes it. */
  shares: Uint8Array;
  /** The new best design, if the node found one. */
  found: Design | null;
  /** The value that a design had to beat once the node was done. */
  toBeat: number;
  closure: Closure | null;
  /** None if the node was pruned. */
  children: { id: number; bound: number; site: number; fix: Fix }[];
}
