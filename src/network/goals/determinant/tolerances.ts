/** A site with at most this share of its variance left, given others, is determined by them: the rest is rounding. */
export const DETERMINED_SHARE = 1e-14;

/** About how far rounding moves a correlation. A log-determinant moves by this times the trace of the inverse. */
export const CORRELATION_ERROR = 2 * Number.EPSILON;
