/**
 * Basic sum-up rounding: walks along the path, adds up the weights, and places a sensor whenever their sum exceeds the count
 * of sensors by over ½. The two never differ by more than ½ (the paper's Lemma 2), so a whole sum is met exactly (Lemma 3).
 */
export function sumUp(weights: Float64Array, path: number[]): number[] {
  const chosen: number[] = [];
  let owed = 0;
  for (const place of path) {
    owed += weights[place];
    if (owed <= 0.5) continue;
    owed -= 1;
    chosen.push(place);
  }
  return chosen;
}
