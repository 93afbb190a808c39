import type { Bound, BoundUsage, ChildBounds, Plane, PlaneSummary, Round } from '../../../../search/contracts';
import type { Incumbent } from '../../../../search/incumbent';
import type { Fix } from '../../../../search/node';
import { newRound } from '../../../../search/plane';
import { StandaloneNode } from '../../../../search/standaloneNode';
import type { Subproblem } from '../../determinant/subproblem';
import type { SmallSubtree, VolumeForm } from '../smallSubtree';
import { type Contender, type EntropyBound, ROOT_ALLOWANCE, rootContenders } from './contenders';

/** The share of the work that may go into races which change nothing. */
const RACING_SHARE = 0.01;
/** A race that changes the bound is charged only this share, so that a change which suits the tree spreads through it. */
const CHARGE_FOR_CHANGE = 0.25;
/** In microseconds: a worker compiles a bound's code while it first runs it. */
const FIRST_RUN_WORK = 6e4;
/** Code that runs seldom stays this much slower. */
const COLD_CODE_FACTOR = 3;
const ACTIVE_ROUNDS = 6;
/** Below the root, another bound must have this share of the active one's score, since a change costs a cold start. */
const MARGIN = 0.9;
/** A bound whose last score was this many times the active one's is skipped. Old scores decay, so it is tried again. */
const SKIPPING = { ratio: 1.5, decay: 0.99 };
/** A rival may give up once its first try, or its forecast in a later round, leaves this many times the least gap so far. */
const HOPELESS = { first: 1.3, later: 1.6 };
/** A node with less of the root's gap than this closes too soon for a race to save work. */
const LEAST_GAP_SHARE = 0.25;
/** The power by which the work of a node weighs on a score. The tree grows far faster with the gap. */
const WORK_POWER = 0.04;

/** The warm start holds these, then each contender's last score as a multiple of the active one's, and then that one's own start. */
const ACTIVE = 0;
/** The round of this node in which the active bound took over, or 0. */
const FIRST_ROUND = 1;
const ROOT_GAP = 2;
const FIRST_RATIO = 3;

/** A contender, by its index, after a run on one node. The least score wins. */
interface Measured {
  k: number;
  bound: number;
  score: number;
  start: Float32Array;
}

/**
 * One bound is active in a node and its descendants. At the root, and now and then below it, the others are run on the same
 * node, and the one that leaves the least gap takes over.
 */
export class AutoBound implements Bound {
  private readonly bounds: (EntropyBound | undefined)[] = [];
  private readonly firstOwn: number;
  private active = 0;
  /** The active bound's part of the last warm start. It stays one object, by which a bound knows that it is on the same node. */
  private own: Float32Array = new Float32Array(0);
  /** Work that races may use. */
  private credit = 0;
  private least = Infinity;
  /** Those of the last plane. */
  private shares: Float64Array = new Float64Array(0);
  private usage: BoundUsage = { atRoot: [], nodes: {} };

  constructor(
    private readonly node: Subproblem,
    private readonly contenders: Contender[],
    /** The most that any contender's warm start holds. */
    private readonly warmLength: number,
    private readonly subtree: SmallSubtree | null = null,
  ) {
    this.firstOwn = FIRST_RATIO + contenders.length;
  }

  get hardSide(): Fix | undefined {
    return this.boundOf(this.active).hardSide;
  }

  /** The cheapest goes first. What it fixes makes the others cheaper too. */
  coldStart(): Float32Array {
    const { contenders, node } = this;
    const warm = new Float32Array(this.firstOwn + this.warmLength);
    warm[ACTIVE] = contenders.indexOf(rootContenders(contenders, node)[0]);
    warm.set(this.boundOf(warm[ACTIVE]).coldStart(), this.firstOwn);
    return warm;
  }

  evaluate(warm: Float32Array, round: Round, plane: Plane): boolean {
    this.active = Math.floor(warm[ACTIVE]);
    if (this.own.buffer !== warm.buffer) {
      this.own = warm.subarray(this.firstOwn);
      this.least = Infinity;
    }
    if (round.index === 0) warm[FIRST_ROUND] = 0;
    this.shares = plane.x;
    return this.boundOf(this.active).evaluate(this.own, ownRound(warm, round), plane);
  }

  lookAhead(last: PlaneSummary, children: ChildBounds): boolean {
    return this.boundOf(this.active).lookAhead?.(last, children) ?? false;
  }

  searchSubtree(last: PlaneSummary, incumbent: Incumbent): number {
    const { subtree, node, active } = this;
    const form = (): VolumeForm | null | undefined => this.boundOf(active).volumeForm?.(last.bound - incumbent.cutoff);
    return subtree?.close(form, incumbent, this.contenders[active].work(node).warm) ?? Infinity;
  }

  estimateFalls(falls: ChildBounds): boolean {
    return this.boundOf(this.active).estimateFalls?.(falls) ?? false;
  }

  improve(warm: Float32Array, round: Round, last: PlaneSummary): boolean {
    this.least = Math.min(this.least, last.bound);
    if (this.boundOf(this.active).improve(this.own, ownRound(warm, round), last)) return true;
    if (warm[FIRST_ROUND] === 0 && this.race(warm, round)) return true;
    const { name, work } = this.contenders[this.active];
    // For this node, and for a leaf that never gets here.
    this.credit += 2 * RACING_SHARE * work(this.node).warm;
    this.usage.nodes[name] = (this.usage.nodes[name] ?? 0) + 1;
    return false;
  }

  account(): BoundUsage {
    const { usage } = this;
    this.usage = { atRoot: [], nodes: {} };
    return usage;
  }

  /** Whether a rival has taken over. */
  private race(warm: Float32Array, { effort, index, cutoff }: Round): boolean {
    const isRoot = effort !== 'warm';
    const ratios = warm.subarray(FIRST_RATIO, this.firstOwn);
    for (let k = 0; k < ratios.length; k++) ratios[k] *= SKIPPING.decay;
    const floor = Number.isFinite(cutoff) ? cutoff : this.least - 1;
    if (!isRoot && this.least - floor < LEAST_GAP_SHARE * warm[ROOT_GAP]) return false;
    const rivals = this.rivalsFor(ratios, isRoot);
    if (!isRoot && rivals.length === 0) return false;

    const charge = rivals.reduce((sum, k) => sum + this.costOf(k), this.contenders[this.active].work(this.node).cold);
    const [current, ...others] = this.run(rivals, floor, isRoot);
    const toBeat = current.score * (isRoot ? 1 : MARGIN);
    const best = others.reduce((a, b) => (b.score < Math.min(a.score, toBeat) ? b : a), current);
    for (const { k, score } of [current, ...others]) ratios[k] = Math.min(score / best.score, 1e3) || 1;
    if (isRoot) {
      warm[ROOT_GAP] = best.bound - floor;
      this.usage.atRoot = [current, ...others].map(({ k, bound }) => ({
        name: this.contenders[k].name,
        bound,
        isChosen: k === best.k,
      }));
    } else this.credit -= (best === current ? 1 : CHARGE_FOR_CHANGE) * charge;
    if (best === current) return false;
    warm[ACTIVE] = best.k;
    warm[FIRST_ROUND] = index + 1;
    this.own.set(best.start);
    return true;
  }

  private rivalsFor(ratios: Float32Array, isRoot: boolean): number[] {
    const { contenders, node } = this;
    const isAffordable = (k: number): boolean =>
      isRoot ? contenders[k].work(node).cold <= ROOT_ALLOWANCE : this.costOf(k) <= this.credit;
    return [...contenders.keys()].filter(
      (k) => k !== this.active && ratios[k] < SKIPPING.ratio && contenders[k].suits(node) && isAffordable(k),
    );
  }

  private costOf(k: number): number {
    return COLD_CODE_FACTOR * this.contenders[k].work(this.node).cold + (this.bounds[k] ? 0 : FIRST_RUN_WORK);
  }

  /** The active bound comes first. */
  private run(rivals: number[], floor: number, isRoot: boolean): Measured[] {
    const { node, active } = this;
    const alone = new StandaloneNode(node, node.objective.size);
    const measured = (k: number, bound: number, start: Float32Array): Measured => {
      const { handicap, work } = this.contenders[k];
      return { k, bound, start, score: Math.max(0, bound - floor) * handicap * work(node).warm ** WORK_POWER };
    };
    // Below the root the active bound has stopped early, which would favour the others.
    if (!isRoot)
      this.least = Math.min(this.least, alone.tighten(this.boundOf(active), this.own, 'cold', ACTIVE_ROUNDS));
    const results = [measured(active, this.least, this.own)];
    for (const k of rivals) {
      const leastGap = Math.min(...results.map(({ bound }) => bound - floor));
      const start = this.boundOf(k).coldStart(floor + HOPELESS.first * leastGap, this.shares);
      results.push(
        measured(k, alone.tighten(this.boundOf(k), start, 'cold', Infinity, floor + HOPELESS.later * leastGap), start),
      );
    }
    return results;
  }

  /** Each reserves several matrices of the problem's order, so it waits until it is needed. */
  private boundOf(k: number): EntropyBound {
    return (this.bounds[k] ??= this.contenders[k].create());
  }
}

/** A bound that has taken over starts from its own result. */
function ownRound(warm: Float32Array, round: Round): Round {
  const first = Math.floor(warm[FIRST_ROUND]);
  return first === 0 ? round : newRound('warm', { ...round, index: round.index - first });
}
