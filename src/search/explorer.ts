import { BRANCHING_RULES } from './branching';
import type { Bound, SearchProblem } from './contracts';
import { Frontier, NODE_ORDERS } from './frontier';
import { Incumbent } from './incumbent';
import { type Fixes, FREE, IN, type OpenNode, opposite, OUT } from './node';
import { PseudoCosts } from './pseudoCosts';
import { encodeShares } from './shares';
import type { NodeEvent, Slice, SliceReport } from './slice';
import type { Strategy } from './strategy';
import { Tightener } from './tightener';

/** A node may overrun its slice by this much before it is handed back half done, with the bound that it has reached. */
const OVERRUN_MS = 200;
/** Relaxations are rounded at every node down to this depth, and below it at one node in so many. */
const ROUNDING_DEPTH = 4;
const ROUNDING_INTERVAL = 64;
/** Keeps a pseudo-cost finite when x sits at 0 or 1. */
const LEAST_DISTANCE = 0.02;

/** Branch and bound as one worker runs it: a slice at a time, keeping nothing that the proof needs. */
export class Explorer {
  private readonly tightener: Tightener;
  private readonly shares: Float64Array;
  private nextId = 0;
  private branchings = 0;

  constructor(
    private readonly problem: SearchProblem,
    bound: Bound,
    private readonly strategy: Strategy,
  ) {
    this.tightener = new Tightener(problem, bound);
    this.shares = new Float64Array(problem.siteCount);
  }

  /** Changes the slice's nodes, so give it a copy. */
  explore(slice: Slice): SliceReport {
    const { order } = slice;
    const { pruneTolerance, heuristics } = this.strategy;
    const deadline = performance.now() + slice.milliseconds;
    const incumbent = new Incumbent(slice.incumbent, pruneTolerance);
    const costs = new PseudoCosts(slice.costs);
    const frontier = new Frontier(order, slice.room);
    const events: NodeEvent[] = [];
    let nodeCount = 0;
    this.nextId = slice.firstId;
    frontier.pushAll(slice.nodes);

    for (let node; (node = frontier.pop());) {
      const valueBefore = incumbent.value;
      if (node.depth === 0 && node.rounds === 0 && heuristics !== 'greedy')
        incumbent.offer(this.problem.startingDesign());
      const verdict = this.tightener.tighten(node, incumbent, deadline + OVERRUN_MS);
      if (verdict === 'unfinished') {
        frontier.push(node);
        break;
      }
      if (node.branch) costs.observe(node.branch, node.bound);
      if (verdict === 'branch' && this.isTimeToRound(node)) this.round(node, incumbent);
      const children = verdict === 'branch' ? this.branch(node, incumbent, costs) : [];
      for (const child of children) frontier.push(child);
      if (slice.record)
        events.push(this.describe(node, children, incumbent.value > valueBefore ? incumbent.value : null));

      const next = frontier.peek();
      const isPastHorizon = next && slice.horizon && NODE_ORDERS[order](slice.horizon, next) < 0;
      if (++nodeCount >= slice.maxNodes || isPastHorizon || performance.now() > deadline) break;
    }
    const { design, discardedBound } = incumbent;
    return { open: frontier.take(Infinity), design, discardedBound, nodeCount, learnedCosts: costs.learned, events };
  }

  private isTimeToRound({ depth }: OpenNode): boolean {
    return (
      this.strategy.heuristics === 'full' && (depth <= ROUNDING_DEPTH || ++this.branchings % ROUNDING_INTERVAL === 0)
    );
  }

  private round({ fixes }: OpenNode, incumbent: Incumbent): void {
    const { x } = this.tightener.plane;
    fixes.forEach((fix, site) => (this.shares[site] = fix === FREE ? x[site] : Number(fix === IN)));
    incumbent.offer(this.problem.designNear(this.shares));
  }

  /** The child to take first comes last, with the higher id. */
  private branch(node: OpenNode, incumbent: Incumbent, costs: PseudoCosts): OpenNode[] {
    const { plane, ranking } = this.tightener;
    const { fixes, bound, diving, warm } = node;
    const gap = bound - incumbent.cutoff;
    const { site, first } = BRANCHING_RULES[this.strategy.branching]({
      fixes,
      x: plane.x,
      ranking,
      costs,
      gap,
      diving,
    });
    return [opposite(first), first].map((fix) => {
      const distance = Math.max(LEAST_DISTANCE, fix === IN ? 1 - plane.x[site] : plane.x[site]);
      return {
        id: this.nextId++,
        depth: node.depth + 1,
        bound: Math.min(bound, ranking.bound - ranking.penalty(site, fix)),
        fixes: fix === IN ? fixes.with(site, IN) : this.withoutTwins(fixes, site),
        warm,
        rounds: 0,
        branch: { site, fix, distance, parentBound: bound },
        diving: diving && fix === first,
      };
    });
  }

  /** A design that leaves the site but takes its twin has an equal in the other child. */
  private withoutTwins(fixes: Fixes, site: number): Fixes {
    const { twinClass } = this.problem;
    const child = fixes.slice();
    for (let other = 0; other < child.length; other++) {
      if (child[other] === FREE && twinClass[other] === twinClass[site]) child[other] = OUT;
    }
    return child;
  }

  private describe({ id, bound, fixes }: OpenNode, children: OpenNode[], found: number | null): NodeEvent {
    const { hasPlane, plane } = this.tightener;
    return {
      id,
      bound,
      shares: encodeShares(fixes, hasPlane ? plane.x : null),
      found,
      children: children.flatMap(({ id, bound, branch }) =>
        branch ? { id, bound, site: branch.site, fix: branch.fix } : [],
      ),
    };
  }
}
