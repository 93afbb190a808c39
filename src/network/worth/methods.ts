// The ways of choosing sites that a test on later readings compares.
import type { Errors } from '../../data/readings/rebuilder';

export const METHODS = {
  leastError: 'Least error',
  entropy: 'Entropy',
  pivotedQr: 'Pivoted QR',
  random: 'Random, on average',
};
export type MethodName = keyof typeof METHODS;

/** Over all folds. The errors are root mean squares. */
export interface MethodErrors extends Omit<Errors, 'byStation'> {
  method: MethodName;
  /** The latest fold first. */
  byFold: number[];
}

/** Such as "0.98 to 1.04". */
export function spreadOf({ byFold }: Pick<MethodErrors, 'byFold'>): string {
  return [Math.min(...byFold), Math.max(...byFold)].map((error) => error.toPrecision(3)).join(' to ');
}
