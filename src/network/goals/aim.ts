// Which of the problems is posed.
import type { Size } from '../../search/node';

export interface Aim {
  /** Sites to learn about, which cannot be chosen. Without any, the goal is entropy. */
  targets: number[];
  /** The least entropy, in place of the most. */
  minimize: boolean;
  /** The size is ignored. */
  anySize: boolean;
}

export function isVariant({ minimize, anySize }: Omit<Aim, 'targets'>): boolean {
  return minimize || anySize;
}

export function sizeOf({ size, anySize }: { size: number; anySize: boolean }): Size {
  return anySize ? 'any' : size;
}

/** A value or a bound as users are told it. The search maximises, so for the least entropy it holds their negatives. */
export function asTold(value: number, { minimize }: Pick<Aim, 'minimize'>): number {
  return minimize ? 0 - value : value;
}
