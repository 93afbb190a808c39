// A node's fixes and fractional x in one byte a site, so that the tree can keep them for thousands of nodes.
import { type Fixes, FREE, IN, OUT } from './node';

const UNKNOWN = FREE;
const FIRST_SHARE = 3;
const STEPS = 255 - FIRST_SHARE;

/** Without `x`, the fixes themselves are the encoding. */
export function encodeShares(fixes: Fixes, x: Float64Array | null): Uint8Array {
  const shares = fixes.slice();
  if (!x) return shares;
  // Storing truncates, which makes this round.
  for (let site = 0; site < shares.length; site++)
    if (shares[site] === FREE) shares[site] = FIRST_SHARE + STEPS * x[site] + 0.5;
  return shares;
}

/** A number is the share x of a free site. */
export type SiteShare = 'in' | 'out' | 'free' | number;

export function decodeShare(code: number): SiteShare {
  if (code === IN) return 'in';
  if (code === OUT) return 'out';
  return code === UNKNOWN ? 'free' : (code - FIRST_SHARE) / STEPS;
}

/** The fixes alone. */
export function fixesOfShares(shares: Uint8Array): Fixes {
  return shares.map((code) => (code < FIRST_SHARE ? code : FREE));
}
