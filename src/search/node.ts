/** What a node has decided about a site. */
export const FREE = 0;
export const IN = 1;
export const OUT = 2;
export type Fix = typeof IN | typeof OUT;

/** One of FREE, IN and OUT for each site. */
export type Fixes = Uint8Array;

export function opposite(fix: Fix): Fix {
  return fix === IN ? OUT : IN;
}

/** Sites in a design. */
export type Size = number | 'any';

/** The lesser of how many free sites must still be taken and how many must be left. At 0 there is one design. */
export function choicesLeft(fixes: Fixes, size: Size): number {
  let toTake = size === 'any' ? 0 : size;
  let free = 0;
  for (let site = 0; site < fixes.length; site++) {
    if (fixes[site] === IN) toTake--;
    else if (fixes[site] === FREE) free++;
  }
  return size === 'any' ? free : Math.min(toTake, free - toTake);
}

export interface Design {
  /** Ascending. */
  sites: number[];
  value: number;
  /** How far rounding may have moved the value. A problem on which that cannot matter leaves it out. */
  roundingError?: number;
}

export function betterDesign(a: Design | null, b: Design | null): Design | null {
  return b && (!a || b.value > a.value) ? b : a;
}

/** The decision that made a node. */
export interface Branch {
  site: number;
  fix: Fix;
  /** How far the decision moves the site from its share x in the parent. */
  distance: number;
  parentBound: number;
}

/** A depth-first search below a node, down to a floor. It lowers the node's bound without keeping any descendants. */
export interface Probe {
  floor: number;
  /** The highest bound of what it has dropped. */
  reached: number;
  stack: OpenNode[];
}

/** Plain data, so that a node can move between workers. */
export interface OpenNode {
  /** Rises in the order of creation. */
  id: number;
  depth: number;
  /** No design in the node is worth more. */
  bound: number;
  fixes: Fixes;
  /** The bound's own state, shared with the sibling and never changed in place. Null asks for a cold start. */
  warm: Float32Array | null;
  /** Rounds of the bound already spent, in a node that was put aside half done. */
  rounds: number;
  branch: Branch | null;
  /** Whether the node lies on the first path down from the root. */
  diving: boolean;
  /** One that is under way. */
  probe?: Probe;
  /** In a node from a checkpoint: what all those nodes have decided alike. They share the warm start found there. */
  origin?: Fixes;
}

export function rootNode(fixes: Fixes, bound: number): OpenNode {
  return { id: 0, depth: 0, bound, fixes: fixes.slice(), warm: null, rounds: 0, branch: null, diving: true };
}
