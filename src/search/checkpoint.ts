// A search at one moment, as plain data that any bound on any machine can go on from.
import type { BoundUsage } from './contracts';
import { type Design, type Fixes, FREE, IN, type OpenNode, OUT } from './node';

/** The fixes have a character for each site: "." is free, "1" is in and "0" is out. */
export type SavedNode = [bound: number, depth: number, fixes: string];

/** Each design is among `designs`, in an open node, or worth at most `discardedBound`. */
export interface Checkpoint {
  /** Oldest first. */
  open: SavedNode[];
  /** Best first. */
  designs: Design[];
  discardedBound: number;
  /** The highest bound below the root. NaN until the root is done. */
  rootBound: number;
  nodes: number;
  /** The pseudo-costs. They only guide the branching, and may be left out. */
  costs: number[];
  account: BoundUsage;
}

const CHARACTERS = new TextEncoder().encode('.10');

/** Warm starts are left behind: they are nine tenths of a node, and suit only the bound that made them. */
export function saveNodes(nodes: OpenNode[]): SavedNode[] {
  const sorted = nodes.toSorted((a, b) => a.id - b.id);
  const n = nodes[0]?.fixes.length ?? 0;
  // Decoded in one piece, which is many times faster.
  const codes = new Uint8Array(n * nodes.length);
  sorted.forEach(({ fixes }, k) => codes.set(fixes, k * n));
  for (let i = 0; i < codes.length; i++) codes[i] = CHARACTERS[codes[i]];
  const text = new TextDecoder().decode(codes);
  return sorted.map(({ bound, depth }, k) => [bound, depth, text.slice(k * n, (k + 1) * n)]);
}

/** Whether the search has not got past its root. */
export function isAtRoot({ open }: Pick<Checkpoint, 'open'>): boolean {
  return open.length === 1 && open[0][1] === 0;
}

/** With the ids from 1, or 0 for the root. */
export function restoreNodes(open: SavedNode[]): OpenNode[] {
  const fixesOf = (text: string): Fixes =>
    new TextEncoder()
      .encode(text)
      .map((code) => (code === CHARACTERS[IN] ? IN : code === CHARACTERS[OUT] ? OUT : FREE));
  const all = open.map(([, , text]) => fixesOf(text));
  const origin = all[0]?.map((fix, site) => (all.every((other) => other[site] === fix) ? fix : FREE));
  return open.map(([bound, depth], k) => {
    const node = { depth, bound, fixes: all[k], warm: null, rounds: 0, branch: null };
    return isAtRoot({ open }) ? { ...node, id: 0, diving: true } : { ...node, id: k + 1, diving: false, origin };
  });
}
