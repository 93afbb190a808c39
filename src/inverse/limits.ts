export const MAX_PLACES = 10_000;
export const MAX_UNKNOWNS = 10_000;
/** A design is valued through a matrix of this order. */
export const MAX_SENSORS = 2500;
export const MAX_PRIOR_ORDER = 2500;
/** The relaxation keeps up to four matrices of rank × places. */
export const MAX_FEATURE_ENTRIES = 15e6;
export const MAX_RANK = 2000;
/** The sensors' signal over their noise, in variance. Beyond it, the prior is lost in the rounding of the signal. */
export const MAX_SIGNAL = 1e11;
export const BADLY_SCALED = 'The model is too badly scaled for double precision, so raise σ.';
export const MAX_PLACES_TO_PROVE = 400;
export const PROOF_SECONDS = 60;
