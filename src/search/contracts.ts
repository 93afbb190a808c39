// What a problem and its bounds provide to the search.
//
// The search maximises, and its values have no unit. A problem scales them so that fixing one site moves a bound by
// something like 0.1 to 1. The few constants that guide the search assume that scale, and no proof depends on them.
import type { FreeSites } from '../optimize/sideRows';
import type { Incumbent } from './incumbent';
import type { Design, Fix, Fixes, Size } from './node';

/**
 * value(S) ≤ constant + Σ slope[i] over i ∈ S, for each design S of the current node that keeps the constraints,
 * whether or not the bound has converged. Arrays are indexed by site.
 */
export interface Plane {
  constant: number;
  readonly slope: Float64Array;
  /** The relaxation's share of each free site. It guides branching and rounding, and proves nothing. */
  readonly x: Float64Array;
}

/** `warm` below the root, `cold` without a warm start, and `converged` when the bound itself is the answer. */
export type Effort = 'warm' | 'cold' | 'converged';

export interface Round {
  effort: Effort;
  /** Calls of `improve` so far at this node. */
  index: number;
  /** A bound at or below this prunes the node. */
  cutoff: number;
  /** The bound of the node's parent, or Infinity. */
  inherited: number;
  /** Nobody wants a bound that will settle above this. */
  hopeless: number;
}

/** The last plane, as the search has ranked it. */
export interface PlaneSummary {
  readonly bound: number;
  /** A slope between those of the sites that the plane takes and those that it leaves. */
  readonly level: number;
}

/** For each free site: no design of the node that takes it, or leaves it out, is worth more. */
export interface ChildBounds {
  readonly ifIn: Float64Array;
  readonly ifOut: Float64Array;
}

export interface BoundUsage {
  /** Those that were measured at the root. Empty unless the root was bounded. */
  atRoot: { name: string; bound: number; isChosen: boolean }[];
  /** How many nodes each has left open. */
  nodes: Record<string, number>;
}

/** Works on the node to which its problem was last restricted. All state that outlives a round is in `warm`. */
export interface Bound {
  /** The decision that lowers this bound much less than the other does, if there is one. */
  readonly hardSide?: Fix;
  /** One that takes work may give up on it, if a first try leaves the bound above `hopeless`. `x` is another bound's. */
  coldStart(hopeless?: number, x?: Float64Array): Float32Array;
  /** Writes a plane, or returns false if the arithmetic failed. */
  evaluate(warm: Float32Array, round: Round, plane: Plane): boolean;
  /** After `evaluate`: bounds both children of every site better than the plane does. False if it does not. */
  lookAhead?(last: PlaneSummary, children: ChildBounds): boolean;
  /** After a node's last round: guesses how far each child's bound will fall. It guides branching, and proves nothing. */
  estimateFalls?(falls: ChildBounds): boolean;
  /** After `evaluate`: moves `warm` towards a tighter plane. False when another round is not worth its cost. */
  improve(warm: Float32Array, round: Round, last: PlaneSummary): boolean;
  /** After the last round: if that is quick, offers the node's best designs. Returns a bound on all others, or Infinity. */
  searchSubtree?(last: PlaneSummary, incumbent: Incumbent): number;
  /** For a bound that chooses among others: what it has done since the last call. */
  account?(): BoundUsage;
}

export interface SearchProblem {
  readonly siteCount: number;
  readonly size: Size;
  /** The current node. */
  readonly node: FreeSites;
  /** Sites with the same number here can be swapped without changing the value of any design. */
  readonly twinClass: Int32Array;
  /** Further permutations of the sites that change the value of no design, and keep the rules and the root's fixes. */
  readonly symmetries?: Int32Array[];
  /** The bound at which designs are within the tolerance of this value. By default, their sum. */
  cutoffFor?(value: number, tolerance: number): number;
  /** Makes this node current, and fixes out what cannot join it. False if it holds no design. */
  restrict(fixes: Fixes): boolean;
  /**
   * If that takes no search, offers all designs of the current node that beat the cutoff, and returns true. It must
   * succeed when nothing is left to choose.
   */
  solveOutright(incumbent: Incumbent): boolean;
  /** The same with more effort, for a node that its bound has left open. */
  solveInsteadOfBranching?(incumbent: Incumbent): boolean;
  /** No design of the current node is worth more, by a shortcut that suits few problems. It may offer designs. */
  boundByStructure?(fixes: Fixes, incumbent: Incumbent): number;
  /** The best that the heuristics find on their own. */
  startingDesign(): Design | null;
  /** Good designs that differ little from this one. */
  designsBeside(design: Design): Design[];
  /** The best design of a longer search that starts from this one, and may get worse on the way. */
  designBeyond?(design: Design, seed: number): Design | null;
  /** A good design near these shares of all sites. */
  designNear(x: Float64Array): Design | null;
}
