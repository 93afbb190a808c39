import { BRANCHING_RULES } from './branching';
import type { Bound, ChildBounds, SearchProblem } from './contracts';
import { Frontier, NODE_ORDERS } from './frontier';
import { Incumbent } from './incumbent';
import { type Design, type Fixes, FREE, IN, type OpenNode, opposite, OUT, rootNode } from './node';
import { PseudoCosts } from './pseudoCosts';
import { encodeShares } from './shares';
import { Shortlist } from './shortlist';
import type { NodeEvent, Slice, SliceReport } from './slice';
import type { Strategy } from './strategy';
import { Tightener } from './tightener';
import type { Fall } from './treeSize';

/** A node may overrun its slice by this much before it is handed back half done, with the bound that it has reached. */
const OVERRUN_MS = 200;
/** Relaxations are rounded at every node down to this depth, and below it at one node in so many. */
const ROUNDING_DEPTH = 2;
const ROUNDING_INTERVAL = 64;
/** A longer local search runs after so many branchings, and again whenever they have grown by this factor. */
const LONGER_SEARCH = { first: 300, factor: 4, tolerance: 1e-4 };
/** Keeps a pseudo-cost finite when x sits at 0 or 1. */
const LEAST_DISTANCE = 0.02;

/** Until the bound has moved, nothing says how deep a probe should go. */
const LEAST_PROBE_DEPTH = 1e-4;
const MAX_NEIGHBOURHOODS = 100;
/** In one report. The estimate of the tree keeps only the latest few anyway. */
const MAX_FALLS = 200;

/** What lasts for one slice. */
interface SliceState {
  incumbent: Incumbent;
  costs: PseudoCosts;
  falls: Fall[];
  deadline: number;
  nodesLeft: number;
}

function isOver({ nodesLeft, deadline }: SliceState): boolean {
  return nodesLeft <= 0 || performance.now() > deadline;
}

/** Branch and bound as one worker runs it: a slice at a time, keeping nothing that the proof needs. */
export class Explorer {
  private readonly tightener: Tightener;
  private readonly shares: Float64Array;
  private readonly falls: ChildBounds;
  private nextId = 0;
  private branchings = 0;
  private nextLongerSearch = LONGER_SEARCH.first;
  private startAtOrigin: Float32Array | null | undefined;

  constructor(
    private readonly problem: SearchProblem,
    private readonly bound: Bound,
    private readonly strategy: Strategy,
  ) {
    this.tightener = new Tightener(problem, bound);
    const [shares, ifIn, ifOut] = [0, 1, 2].map(() => new Float64Array(problem.siteCount));
    [this.shares, this.falls] = [shares, { ifIn, ifOut }];
  }

  /** Changes the slice's nodes, so give it a copy. */
  explore(slice: Slice): SliceReport {
    const { order } = slice;
    const { pruneTolerance, designCount } = this.strategy;
    const state: SliceState = {
      incumbent: new Incumbent(new Shortlist(designCount, slice.shortlist), pruneTolerance, this.problem),
      costs: new PseudoCosts(slice.costs),
      falls: [],
      deadline: performance.now() + slice.milliseconds,
      nodesLeft: slice.maxNodes,
    };
    const { incumbent, costs } = state;
    const frontier = new Frontier(order, slice.room);
    const events: NodeEvent[] = [];
    this.nextId = slice.firstId;
    frontier.pushAll(slice.nodes);

    let valueBefore = incumbent.bestValue;
    // On a large problem the heuristics' design is worth showing before the root is done.
    const isLate =
      slice.isFirst && this.runHeuristics(incumbent) && performance.now() > state.deadline + OVERRUN_MS / 4;
    for (let node; !isLate && (node = frontier.pop());) {
      const probes = node.probe || (order === 'best-bound' && frontier.room === 0);
      const children = probes ? this.probe(node, slice.probeDepth, state) : this.visit(node, state);
      for (const child of children ?? [node]) frontier.push(child);
      if (slice.record && children) events.push(this.describe(node, children, incumbent, valueBefore));
      if (children) valueBefore = incumbent.bestValue;

      const next = frontier.peek();
      const isPastHorizon = next && slice.horizon && NODE_ORDERS[order](slice.horizon, next) < 0;
      if (isPastHorizon || isOver(state)) break;
    }
    return {
      open: frontier.take(Infinity),
      designs: incumbent.news,
      discardedBound: Math.max(incumbent.discardedBound, incumbent.shortlist.missedBound),
      nodeCount: slice.maxNodes - state.nodesLeft,
      learnedCosts: costs.learned,
      falls: state.falls,
      account: this.bound.account?.() ?? null,
      events,
    };
  }

  /** False if there are none to run. A shortlist is filled from the neighbours of what is on it. */
  private runHeuristics(incumbent: Incumbent): boolean {
    const { problem, strategy } = this;
    if (strategy.heuristics === 'greedy') return false;
    incumbent.offer(problem.startingDesign());
    // With a tolerance, the search itself may end before it finds the best design. At the root, the other workers would wait.
    if (strategy.pruneTolerance > LONGER_SEARCH.tolerance) this.nextLongerSearch = 2;
    const seen = new Set<Design>();
    while (strategy.designCount > 1 && seen.size < MAX_NEIGHBOURHOODS) {
      const design = incumbent.shortlist.designs.find((each) => !seen.has(each));
      if (!design) break;
      seen.add(design);
      for (const neighbour of problem.designsBeside(design)) incumbent.offer(neighbour);
    }
    return true;
  }

  /** The node's children, or null if it has been put aside half done. */
  private visit(node: OpenNode, state: SliceState): OpenNode[] | null {
    const { incumbent, costs } = state;
    if (node.origin) {
      node.warm = this.warmStartAt(node.origin, incumbent);
      node.origin = undefined;
    }
    const outcome = this.tightener.tighten(node, incumbent, state.deadline + OVERRUN_MS);
    if (outcome === 'unfinished') return null;
    state.nodesLeft--;
    if (node.branch) costs.observe(node.branch, node.bound);
    if (node.branch && !incumbent.probe && state.falls.length < MAX_FALLS) {
      const { parentBound } = node.branch;
      const gap = parentBound - incumbent.cutoff;
      if (gap > 0 && gap < Infinity)
        state.falls.push([gap, outcome === 'closed' ? Infinity : parentBound - node.bound]);
    }
    if (outcome === 'closed') return [];
    if (this.strategy.heuristics === 'full') this.lookForDesigns(node, incumbent);
    return this.branch(node, incumbent, costs);
  }

  /** A cold start for each of thousands of restored nodes would cost more than the rest of the search. */
  private warmStartAt(origin: Fixes, { shortlist }: Incumbent): Float32Array | null {
    if (this.startAtOrigin !== undefined) return this.startAtOrigin;
    const node = rootNode(origin, Infinity);
    // The origin also spans what is closed, or lies in other parts, so nothing that is discarded there may count.
    const scratch = new Incumbent(
      new Shortlist(shortlist.capacity, shortlist.designs),
      this.strategy.pruneTolerance,
      this.problem,
    );
    this.tightener.tighten(node, scratch, Infinity);
    return (this.startAtOrigin = node.warm);
  }

  /** No children if that closes the node. Otherwise null: the node stays open, with a lower bound once the probe is through. */
  private probe(node: OpenNode, depth: number, state: SliceState): [] | null {
    const { incumbent } = state;
    const gap = node.bound - incumbent.cutoff;
    // A floor just above the cutoff would have the whole subtree searched twice.
    const fall = Math.max(depth || 0, LEAST_PROBE_DEPTH);
    const floor = gap > 1.5 * fall ? node.bound - fall : -Infinity;
    const probe = node.probe ?? { floor, reached: -Infinity, stack: [{ ...node, fixes: node.fixes.slice() }] };
    incumbent.probe = node.probe = probe;
    for (let inner; (inner = probe.stack.pop());) {
      probe.stack.push(...(this.visit(inner, state) ?? [inner]));
      if (isOver(state)) break;
    }
    incumbent.probe = null;
    if (probe.stack.length > 0) return null;
    node.probe = undefined;
    node.branch = null;
    node.bound = Math.min(node.bound, probe.reached);
    this.tightener.hasPlane = false;
    this.tightener.fixedByBound.length = 0;
    return this.tightener.discards(node, incumbent, 'probed') ? [] : null;
  }

  private lookForDesigns({ id, fixes, depth }: OpenNode, incumbent: Incumbent): void {
    const best = incumbent.shortlist.designs.at(0);
    if (++this.branchings >= this.nextLongerSearch && best) {
      this.nextLongerSearch = Math.max(LONGER_SEARCH.first, LONGER_SEARCH.factor * this.branchings);
      incumbent.offer(this.problem.designBeyond?.(best, id) ?? null);
    }
    if (depth > ROUNDING_DEPTH && this.branchings % ROUNDING_INTERVAL > 0) return;
    const { x } = this.tightener.plane;
    fixes.forEach((fix, site) => (this.shares[site] = fix === FREE ? x[site] : Number(fix === IN)));
    incumbent.offer(this.problem.designNear(this.shares));
  }

  /** The child to take first comes last, with the higher id. */
  private branch(node: OpenNode, incumbent: Incumbent, costs: PseudoCosts): OpenNode[] {
    const { plane, ranking, hasPlane } = this.tightener;
    const { fixes, bound, diving, warm } = node;
    const gap = bound - incumbent.cutoff;
    const { site, first } = BRANCHING_RULES[this.strategy.branching]({
      fixes,
      x: plane.x,
      ranking,
      costs,
      gap,
      diving,
      hardSide: this.bound.hardSide,
      estimateFalls: () => (hasPlane && this.bound.estimateFalls?.(this.falls) ? this.falls : null),
    });
    return [opposite(first), first].map((fix) => {
      const distance = Math.max(LEAST_DISTANCE, fix === IN ? 1 - plane.x[site] : plane.x[site]);
      return {
        id: this.nextId++,
        depth: node.depth + 1,
        bound: Math.min(bound, ranking.bound - ranking.penalty(site, fix)),
        fixes: fix === IN || this.strategy.designCount > 1 ? fixes.with(site, fix) : this.withoutEquals(fixes, site),
        warm,
        rounds: 0,
        branch: { site, fix, distance, parentBound: bound },
        diving: diving && fix === first,
      };
    });
  }

  /**
   * A design that leaves the site but takes its twin, or its image under a symmetry, has an equal with the site. That one lies in
   * the other child, or else on the side of an earlier branching that took its site (orbital branching).
   */
  private withoutEquals(fixes: Fixes, site: number): Fixes {
    const { twinClass, symmetries = [] } = this.problem;
    const child = fixes.slice();
    for (let other = 0; other < child.length; other++) {
      if (child[other] === FREE && twinClass[other] === twinClass[site]) child[other] = OUT;
    }
    for (const image of symmetries)
      if (child[image[site]] === FREE && fixes.every((fix, other) => fix !== IN || fixes[image[other]] === IN))
        child[image[site]] = OUT;
    return child;
  }

  private describe(
    { id, bound, fixes }: OpenNode,
    children: OpenNode[],
    { bestValue, shortlist }: Incumbent,
    valueBefore: number,
  ): NodeEvent {
    const { hasPlane, plane, closure, boundAtClosure, fixedByBound } = this.tightener;
    const isClosed = children.length === 0;
    return {
      id,
      bound: isClosed ? boundAtClosure : bound,
      shares: encodeShares(fixes, hasPlane ? plane.x : null, fixedByBound),
      found: bestValue > valueBefore ? shortlist.designs[0] : null,
      toBeat: shortlist.threshold,
      closure: isClosed ? closure : null,
      children: children.flatMap(({ id, bound, branch }) =>
        branch ? { id, bound, site: branch.site, fix: branch.fix } : [],
      ),
    };
  }
}
