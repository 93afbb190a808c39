import { randomNormal, seededRandom } from '../src/common/random';
import { wideCsv } from '../src/testing/readings';

const PATTERNS = 12;

/** A few shared signals and noise of each station's own. Each reading is missing by its own draw, the worst case for EM. */
export function readingsFile(stations: number, times: number, gapShare: number): string {
  const random = seededRandom(1);
  const normals = (): number[] => Array.from({ length: PATTERNS }, () => randomNormal(random));
  const loadings = Array.from({ length: stations }, () => normals().map((value, k) => (k === 0 ? 5 : 0) + value));
  const rows = Array.from({ length: times }, () => {
    const signals = normals();
    return loadings.map((weights) => {
      const value = weights.reduce((sum, weight, k) => sum + weight * signals[k], 40 + randomNormal(random));
      return random() < gapShare ? NaN : Number(value.toFixed(2));
    });
  });
  return wideCsv(rows);
}
