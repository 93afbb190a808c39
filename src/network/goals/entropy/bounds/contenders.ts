// What `auto` knows of each bound before it measures: roughly what a node costs, in microseconds.
import type { Bound } from '../../../../search/contracts';
import type { EntropyBoundName } from '../goal';
import type { VolumeForm } from '../smallSubtree';
import { MAX_TUNED_SITES } from './factorization/augmented';
import { supportLimit } from './factorization/support';

/** Choose `size` of `count`. */
export interface Shape {
  count: number;
  size: number;
}

interface Traits {
  /** From the parent's start, and from none. Counted and not timed, so that one worker always searches the same tree. */
  work: (shape: Shape) => { warm: number; cold: number };
  /** Whether it is worth a try. */
  suits: (shape: Shape) => boolean;
  /** Multiplies its gap. Scaled linx closes a given gap in fewer nodes, since it looks ahead. */
  handicap: number;
}

export interface EntropyBound extends Bound {
  /** Of the last plane, which lies `gap` above the cutoff. Null if the node has changed since. */
  volumeForm?(gap: number): VolumeForm | null;
}

export interface Contender extends Traits {
  name: string;
  create: () => EntropyBound;
}

/** The work that each rival may cost at the root. */
export const ROOT_ALLOWANCE = 1e6;

/** The cheapest that suits, and then the others within the allowance. */
export function rootContenders(contenders: Contender[], shape: Shape): Contender[] {
  return contenders
    .filter(({ suits }) => suits(shape))
    .sort((a, b) => a.work(shape).cold - b.work(shape).cold)
    .filter(({ work }, rank) => rank === 0 || work(shape).cold <= ROOT_ALLOWANCE);
}

function factorizationWork(count: number, size: number): number {
  const support = Math.min(3 * size + 30 + count / 5, supportLimit(count, size));
  return 1e-3 * (count * support * (size + 8) + 10 * support ** 2) + 0.15 * size ** 2 + 0.5 * count;
}

/** Of the bounds among which `auto` chooses. */
export const TRAITS: Partial<Record<EntropyBoundName, Traits>> = {
  'scaled-linx': {
    work: ({ count }) => {
      const warm = 1e-3 * count ** 3 + 2 * count;
      return { warm, cold: 6 * warm };
    },
    // For a few of many sites its gap is several times the others', and it costs the most.
    suits: ({ count, size }) => count < 150 || size > count / 15,
    handicap: 1,
  },
  factorization: {
    work: ({ count, size }) => {
      const warm = factorizationWork(count, size);
      return { warm, cold: 5 * warm };
    },
    suits: () => true,
    handicap: 1.2,
  },
  'complementary-factorization': {
    work: ({ count, size }) => {
      const warm = factorizationWork(count, count - size) + 1e-4 * count ** 3;
      return { warm, cold: 5 * warm };
    },
    suits: ({ count, size }) => size > 0.5 * count,
    handicap: 1.2,
  },
  'augmented-factorization': {
    work: ({ count, size }) => {
      const warm = factorizationWork(count, size);
      return { warm, cold: 15 * warm + (count > MAX_TUNED_SITES ? 5e-4 : 6e-3) * count ** 3 };
    },
    // With most sites taken its gap can be the least, but falls too slowly.
    suits: ({ count, size }) => size < 0.7 * count,
    handicap: 1.25,
  },
};
