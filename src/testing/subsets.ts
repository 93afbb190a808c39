/** Each way to choose so many of the first `count` indices. */
export function subsetsOf(count: number, size: number): number[][] {
  const all = [...Array(count).keys()];
  return Array.from({ length: 2 ** count }, (_, bits) => all.filter((i) => (bits >> i) & 1)).filter(
    ({ length }) => length === size,
  );
}
