// What a goal provides for a covariance FFᵀ + D, with any number of sites.
import type { Plane } from '../../../search/contracts';
import type { Design } from '../../../search/node';
import type { FactorNode } from './node';

/** Sites are taken one at a time from a pool, and go by their place in it. */
export interface Additions {
  /** How much the objective would rise. */
  gainOf(index: number): number;
  take(index: number): void;
}

/** `gains` has the gain of each site of a block in one place of the design. The block begins at `first` in the pool. */
export type SwapVisitor = (place: number, gains: Float64Array, first: number) => void;

/** A concave function of the shares x that bounds the objective, on the current node. Each call is false if its arithmetic fails. */
export interface Relaxation {
  /** Takes in the node, and the free sites that may have a share. */
  load(sites: number[]): boolean;
  /** Works out the function at x, and for each of those sites a factor by which its share should grow, up to a constant. */
  step(x: Float64Array, growth: Float64Array, memory: Float32Array): boolean;
  /** The plane at the last step, and that factor for every free site. */
  writePlane(plane: Plane, growth: Float64Array): void;
}

export interface FactorObjective {
  /** Null if the sites have no value. */
  design(sites: number[]): Required<Design> | null;
  additions(pool: ArrayLike<number>): Additions;
  /** Of a design that has a value. Without a pool, for all sites. The gains of its own sites mean nothing. */
  swaps(sites: number[], pool: ArrayLike<number> | null, visit: SwapVisitor): void;
  relaxation(node: FactorNode, bound: string): Relaxation;
  /** As in `SearchProblem`. */
  cutoffFor?(value: number, tolerance: number): number;
}
