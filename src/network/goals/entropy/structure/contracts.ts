import type { Fixes } from '../../../../search/node';

export interface StructureResult {
  /** No design of the node is worth more, whatever the matrix is. */
  bound: number;
  /** Designs that may reach it. They need not keep the rules. */
  candidates: number[][];
}

/** A bound that is exact for matrices of one shape, and close for those that nearly have it. */
export interface Structure {
  /** It may stop as soon as the bound is at the cutoff. */
  bound(fixes: Fixes, cutoff: number): StructureResult;
}
