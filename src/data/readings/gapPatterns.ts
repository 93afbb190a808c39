/** The times at which the same stations have gaps. */
export interface GapPattern {
  times: number[];
  /** The stations with a gap or those with a reading, whichever are fewer: the work grows with the cube of their number. */
  stations: Int32Array;
  listsGaps: boolean;
  /** How many times its conditional covariance stands for; 0 if another pattern stands in for it. */
  weight: number;
}

/** About a tenth of a second of the kernels. */
const AFFORDABLE_FLOPS = 1.5e9;
/** Fewer patterns than this would give the conditional covariances more error than the readings have. */
const LEAST_SAMPLE = 1000;

export function gapPatterns(series: Float64Array[]): GapPattern[] {
  const [n, times] = [series.length, series[0].length];
  const words = Math.ceil(n / 16);
  const masks = new Uint16Array(times * words);
  series.forEach((values, station) => {
    for (let t = 0; t < times; t++)
      if (Number.isNaN(values[t])) masks[t * words + (station >> 4)] |= 1 << (station & 15);
  });

  const byMask = new Map<string, GapPattern>();
  for (let t = 0; t < times; t++) {
    const mask = masks.subarray(t * words, (t + 1) * words);
    const key = String.fromCharCode(...mask);
    const pattern = byMask.get(key) ?? patternOf(mask, n);
    if (pattern.times.push(t) === 1) byMask.set(key, pattern);
  }
  const patterns = [...byMask.values()];
  weigh(patterns);
  return patterns;
}

function patternOf(mask: Uint16Array, n: number): GapPattern {
  const [gaps, readings]: number[][] = [[], []];
  for (let station = 0; station < n; station++)
    ((mask[station >> 4] >> (station & 15)) & 1 ? gaps : readings).push(station);
  const listsGaps = gaps.length <= readings.length;
  return { times: [], stations: Int32Array.from(listsGaps ? gaps : readings), listsGaps, weight: 0 };
}

/** The flops of the conditional covariance, with gathering and scattering at their worth. The mean takes a tenth of that. */
const covarianceFlops = ({ stations }: GapPattern): number => (3 * stations.length + 150) * stations.length ** 2;

/** Conditional covariances depend on the gaps alone. Of thousands of patterns that each come once, an even sample will do. */
function weigh(patterns: GapPattern[]): void {
  const single = patterns.filter(({ times }) => times.length === 1);
  const flops = single.reduce((sum, pattern) => sum + covarianceFlops(pattern), 0);
  const step = Math.max(1, Math.floor(Math.min(flops / AFFORDABLE_FLOPS, single.length / LEAST_SAMPLE)));
  for (const pattern of patterns) pattern.weight = pattern.times.length;
  single.forEach((pattern, k) => (pattern.weight = k % step === 0 ? Math.min(step, single.length - k) : 0));
}

export function flopsPerRound(patterns: GapPattern[], n: number): number {
  const flopsOf = (pattern: GapPattern): number =>
    3 * n * n * pattern.times.length + covarianceFlops(pattern) * (pattern.weight > 0 ? 1.1 : 0.1);
  return patterns.reduce((sum, pattern) => sum + flopsOf(pattern), 8 * n ** 3);
}
