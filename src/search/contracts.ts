// What a problem and its bounds provide to the search.
import type { Design, Fixes } from './node';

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
}

/** The last plane, as the search has ranked it. */
export interface PlaneSummary {
  readonly bound: number;
  /** A slope between those of the sites that the plane takes and those that it leaves. */
  readonly level: number;
}

/** Works on the node to which its problem was last restricted. All state that outlives a round is in `warm`. */
export interface Bound {
  coldStart(): Float32Array;
  /** Writes a plane, or returns false if the arithmetic failed. */
  evaluate(warm: Float32Array, round: Round, plane: Plane): boolean;
  /** After `evaluate`: moves `warm` towards a tighter plane. False when another round is not worth its cost. */
  improve(warm: Float32Array, round: Round, last: PlaneSummary): boolean;
}

export interface SearchProblem {
  readonly siteCount: number;
  /** Sites in a design. */
  readonly size: number;
  /** Sites with the same number here can be swapped without changing the value of any design. */
  readonly twinClass: Int32Array;
  /** Makes this node current, and fixes out what cannot join it. False if it holds no design. */
  restrict(fixes: Fixes): boolean;
  /** The best design of the current node if that takes no search. It must succeed when nothing is left to choose. */
  solveOutright(): Design | null | 'needs-search';
  /** The best that the heuristics find on their own. */
  startingDesign(): Design | null;
  /** A good design near these shares of all sites. */
  designNear(x: Float64Array): Design | null;
}
