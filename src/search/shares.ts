// A node's fixes and fractional x in one byte a site, so that the tree can keep them for thousands of nodes.
import { type Fixes, FREE, IN, OUT } from './node';

const UNKNOWN = FREE;
/** Added to a fix that the node's own bound has made. */
const BY_BOUND = 2;
const FIRST_SHARE = 5;
const STEPS = 248;

/** Without `x` and `fixedByBound`, the fixes themselves are the encoding. */
export function encodeShares(fixes: Fixes, x: Float64Array | null, fixedByBound: number[] = []): Uint8Array {
  const shares = fixes.slice();
  for (const site of fixedByBound) if (fixes[site] !== FREE) shares[site] = fixes[site] + BY_BOUND;
  if (!x) return shares;
  // Storing truncates, which makes this round.
  for (let site = 0; site < shares.length; site++)
    if (shares[site] === FREE) shares[site] = FIRST_SHARE + STEPS * x[site] + 0.5;
  return shares;
}

/** A number is the share x of a free site. */
export type SiteShare = 'in' | 'out' | 'free' | number;

export function isFixedByBound(code: number): boolean {
  return code > OUT && code < FIRST_SHARE;
}

function fixOf(code: number): number {
  return code >= FIRST_SHARE ? FREE : isFixedByBound(code) ? code - BY_BOUND : code;
}

export function decodeShare(code: number): SiteShare {
  if (fixOf(code) === IN) return 'in';
  if (fixOf(code) === OUT) return 'out';
  return code === UNKNOWN ? 'free' : (code - FIRST_SHARE) / STEPS;
}

/** The fixes alone. */
export function fixesOfShares(shares: Uint8Array): Fixes {
  return shares.map(fixOf);
}
