// Errors in a few classes with round limits, so that a marker can be read off the legend.
import { roundStep } from '../../../common/roundStep';
import { rounded } from '../../../common/wording';
import type { MapKey } from './MapLegend';

export interface ErrorClasses {
  /** Of the marker for this error. */
  amountOf: (error: number) => number;
  keys: MapKey[];
}

const MOST_LIMITS = 4;
/** At each end, this share of the errors does not count for the range. */
const TAIL = 0.05;
/** Of the markers' size and shade. The strongest must not outweigh the chosen sites. */
const STRENGTH = { least: 0.1, range: 0.75 };

export function errorClasses(errors: number[], unit: string): ErrorClasses {
  const sorted = errors.toSorted((a, b) => a - b);
  const [low, high] = [TAIL, 1 - TAIL].map((share) => sorted[Math.round(share * (sorted.length - 1))]);
  const limits = limitsWithin(low, high);
  const amountAt = (index: number): number =>
    (limits.length > 0 ? STRENGTH.least + (STRENGTH.range * index) / limits.length : 0.5) ** 2;
  const told = limits.map((limit) => rounded(limit, 6));
  const whole = [...new Set([sorted[0], sorted.at(-1)].map((error) => rounded(error ?? 0)))].join('–');
  const textAt = (index: number): string => {
    if (limits.length === 0) return whole;
    return index === 0
      ? `under ${told[0]}`
      : index === limits.length
        ? `${told[index - 1]} or more`
        : `${told[index - 1]}–${told[index]}`;
  };
  const keys = [...limits, Infinity].map((_, k): MapKey => ({ kind: 'other', amount: amountAt(k), text: textAt(k) }));
  return {
    amountOf: (error) => amountAt(limits.filter((limit) => error >= limit).length),
    keys: errors.length > 0 ? [{ text: `Error${unit && `, ${unit}`}:` }, ...keys] : [],
  };
}

/** The finest round steps that are few enough. */
function limitsWithin(low: number, high: number): number[] {
  if (!(high - low > 1e-3 * high)) return [];
  for (let step = roundStep((high - low) / (MOST_LIMITS + 1)); ; step = roundStep(2.6 * step)) {
    const [first, last] = [Math.floor(low / step) + 1, Math.floor(high / step)];
    if (last - first < MOST_LIMITS)
      return Array.from({ length: last - first + 1 }, (_, k) => Number(((first + k) * step).toPrecision(12)));
  }
}
