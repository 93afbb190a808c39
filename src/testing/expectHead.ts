import { expect } from 'vitest';
import type { Coordinator } from '../search/coordinator';
import type { Instance } from './instances';

/** A finished search must list the best designs of the enumeration, each once. */
export function expectHead(
  coordinator: Coordinator,
  { designs, name }: Pick<Instance, 'designs' | 'name'>,
  count: number,
): void {
  const listed = coordinator.shortlist.designs;
  // Designs far below the best are nearly singular, and the oracle's own value of them is noise.
  const head = designs.slice(0, count).filter(({ value }) => value > designs[0].value - 10);
  expect(new Set(listed.map(({ sites }) => String(sites))).size, name).toBe(listed.length);
  expect(listed.length, name).toBeGreaterThanOrEqual(head.length);
  head.forEach(({ value }, rank) => {
    const same = designs.find(({ sites }) => String(sites) === String(listed[rank].sites));
    expect(Math.abs((same?.value ?? NaN) - value), name).toBeLessThan(1e-6);
  });
  if (head.length === count && designs.length > count)
    expect(coordinator.unlistedBound(), name).toBeGreaterThan(designs[count].value - 3e-7);
}
