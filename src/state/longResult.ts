/** A result that took longer is the user's work: Undo brings it back, and no edit replaces it unasked. */
export const LONG_SECONDS = 5;
