/** The largest of 1, 2 and 5 times a power of ten that is at most this. */
export function roundStep(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return Number((([5, 2].find((factor) => factor * power <= most) ?? 1) * power).toPrecision(1));
}
