import type { Coordinates } from '../../common/points';
import { hilbertPath } from './hilbert';
import { sumUp } from './sumUp';
import { blockPath, linePath, pathBy } from './twoLevel';

const SUM_UP_PATHS = { sumUp: linePath, sumUpBlocks: blockPath, hilbert: hilbertPath };

export const ROUNDING_NAMES = ['sumUp', 'sumUpBlocks', 'hilbert', 'threshold'] as const;
export type RoundingName = (typeof ROUNDING_NAMES)[number];

export const DESIGN_NAMES = [...ROUNDING_NAMES, 'best'] as const;
export type DesignName = (typeof DESIGN_NAMES)[number];

export const DESIGN_LABELS: Record<DesignName, string> = {
  sumUp: 'Sum-up by lines',
  sumUpBlocks: 'Sum-up by blocks',
  hilbert: 'Sum-up, Hilbert curve',
  threshold: 'Largest weights',
  best: 'Best, with swaps',
};

export function byDesign<T>(make: (name: DesignName) => T): Record<DesignName, T> {
  return Object.fromEntries(DESIGN_NAMES.map((name) => [name, make(name)])) as Record<DesignName, T>;
}

/** Every place, in the order in which a rounding visits them. */
export function pathOf(name: RoundingName, weights: Float64Array, coordinates: Coordinates): number[] {
  return name === 'threshold' ? pathBy([weights.map((weight) => -weight)]) : SUM_UP_PATHS[name](coordinates);
}

/** For weights from 0 to 1 that sum to `size`. Weights of 0 and 1 stay as they are. */
export function round(name: RoundingName, weights: Float64Array, size: number, coordinates: Coordinates): number[] {
  const path = pathOf(name, weights, coordinates);
  return name === 'threshold' ? path.slice(0, size) : sumUp(weights, path);
}
