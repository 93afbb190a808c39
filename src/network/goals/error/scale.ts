// The objective is minus the mean squared error, in per cent of that without sensors.

export const TOTAL = 100;

/** `unitVariance` is the mean squared error for each unit of the objective. */
export function errorOf(objective: number, unitVariance: number): number {
  return objective === -Infinity ? Infinity : objective < 0 ? Math.sqrt(-objective * unitVariance) : 0;
}

export function explainedShareOf(objective: number): number {
  return Math.max(0, 1 + objective / TOTAL);
}

/** As a share of the error. */
export function gapOfError(objective: number, bound: number): number {
  return objective < 0 ? 1 - Math.sqrt(Math.max(0, bound / objective)) : 0;
}

/** The tolerance is a share of the error, whose square is the objective. */
export function cutoffOfError(objective: number, tolerance: number): number {
  return objective === -Infinity ? objective : objective * Math.max(0, 1 - tolerance) ** 2;
}
