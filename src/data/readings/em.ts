// Regularised EM: the Gaussian under which the readings, with a little noise added to each, are most likely.
import { fillFromCommonFactor } from './commonFactor';
import { EmStep, type Gaussian } from './emStep';
import { flopsPerRound, type GapPattern, gapPatterns } from './gapPatterns';
import { refillFromPatterns } from './lowRankFill';
import { crossProducts, ledoitWolfShrinkage } from './moments';
import { countReadings, gapShare } from './readings';

export interface EmOptions {
  /** Ledoit and Wolf's, unless it is given. */
  shrinkage?: number;
  /** How much of theirs to use. */
  portion?: number;
  /** How near to its limit each station's variances must be, in their own standard errors. */
  tolerance?: number;
  onRound?: (round: number) => void;
}

export interface EmResult extends Gaussian {
  shrinkage: number;
  rounds: number;
  hasSettled: boolean;
}

/** Without any noise, the likelihood of a station with few readings has no maximum. */
const SHRINKAGE_RANGE = [1e-6, 0.95];
const TOLERANCE = 0.5;
const MAX_ROUNDS = 300;
/** A few seconds, and more for a large file. Rounds beyond it mostly fit the noise of short records. */
const FLOP_BUDGET = { least: 6e10, perReading: 2e4 };
/** While it has cost next to nothing, EM goes on to a tenth of the tolerance. */
const SPARE = { flops: 1e10, stride: 0.1 };
/** A round holds about a dozen matrices of this order. */
const MAX_STATIONS = 2500;

/** The series have mean 0 and variance 1. The covariance is that of maximum likelihood, with divisor n. */
export function regularisedEm(series: Float64Array[], options: EmOptions = {}): EmResult {
  const [n, times] = [series.length, series[0].length];
  const patterns = gapPatterns(series);
  const rough = fillFromCommonFactor(series);
  const isDear = flopsPerRound(patterns, n) > SPARE.flops / 2;
  const { columns, means, lostSquares } = isDear ? refillFromPatterns(series, rough) : rough;
  const products = crossProducts(columns);
  const [least, most] = SHRINKAGE_RANGE;
  // Each correlation rests on the times at which both stations read.
  const advised = ((options.portion ?? 1) * ledoitWolfShrinkage(columns, products)) / (1 - gapShare(series)) ** 2;
  const shrinkage = Math.min(most, Math.max(least, options.shrinkage ?? advised));
  const noise = shrinkage / (1 - shrinkage);
  const start = { mean: Float64Array.from(means), covariance: products.map((product) => product / times) };
  for (let i = 0; i < n; i++) start.covariance[i * (n + 1)] += lostSquares[i] / times + noise;

  const { mean, covariance, ...ending } =
    n > MAX_STATIONS ? { ...start, rounds: 0, hasSettled: false } : iterate(series, patterns, start, noise, options);
  // The noise is part of the covariance, so this puts the variances back: without gaps, it is Ledoit and Wolf's estimate.
  return { ...ending, mean, covariance: covariance.map((entry) => (1 - shrinkage) * entry), shrinkage };
}

/** With Nesterov's momentum, since plain EM closes only a station's share of readings of its distance in each round. */
function iterate(
  series: Float64Array[],
  patterns: GapPattern[],
  start: Gaussian,
  noise: number,
  { tolerance = TOLERANCE, onRound }: EmOptions,
): Omit<EmResult, 'shrinkage'> {
  const n = series.length;
  const step = new EmStep(series, patterns, noise);
  const flops = flopsPerRound(patterns, n);
  const budget = Math.max(FLOP_BUDGET.least, FLOP_BUDGET.perReading * n * series[0].length);
  const affordable = Math.min(MAX_ROUNDS, Math.max(2, Math.floor(budget / flops)));
  const allowed = allowedSteps(series, tolerance);

  let [current, previous] = [start, start];
  let before: Float64Array[] | null = null;
  let [rounds, streak, lastStride, rate] = [0, 0, Infinity, 0];
  while (rounds < affordable) {
    // Where plain EM is quick, momentum would only overshoot.
    const ahead = extrapolate(current, previous, Math.max(0, Math.min((streak - 1) / (streak + 2), rate * rate)));
    const unique = step.prepare(ahead.covariance);
    const variances = unique && [unique, unique.map((_, i) => ahead.covariance[i * (n + 1)])];
    const stride: number = variances && before ? strideBetween(before, variances, allowed) : Infinity;
    if (stride <= (rounds * flops < SPARE.flops ? SPARE.stride : 1)) return { ...current, rounds, hasSettled: true };
    [rate, lastStride] = [stride / lastStride || 0, stride];
    onRound?.(rounds + 1);
    const next = variances && step.advance(ahead.mean);
    if (!next && ahead === current) break;
    streak = next && !turnsBack(current, ahead, next) ? streak + 1 : 0;
    if (next) [previous, current, before, rounds] = [current, next, variances, rounds + 1];
  }
  return { ...current, rounds, hasSettled: false };
}

/** The step of a log variance after which `tolerance` standard errors remain, if each round leaves the share that is missing. */
function allowedSteps(series: Float64Array[], tolerance: number): number[] {
  const [times, overall] = [series[0].length, 1 - gapShare(series)];
  return series.map(countReadings).map((count) => {
    const known = (overall * count) / times;
    return (tolerance * Math.sqrt(2 / count) * known) / (1 - known);
  });
}

function extrapolate(current: Gaussian, previous: Gaussian, share: number): Gaussian {
  if (share === 0) return current;
  const onward = (part: keyof Gaussian): Float64Array =>
    current[part].map((value, k) => value + share * (value - previous[part][k]));
  return { mean: onward('mean'), covariance: onward('covariance') };
}

/** Whether the round's own step went against the momentum. */
function turnsBack(current: Gaussian, ahead: Gaussian, next: Gaussian): boolean {
  let along = 0;
  next.covariance.forEach((entry, k) => (along += (entry - ahead.covariance[k]) * (entry - current.covariance[k])));
  return along < 0;
}

/** The largest step of any variance, in allowed steps. */
function strideBetween(before: Float64Array[], now: Float64Array[], allowed: number[]): number {
  const steps = now.flatMap((values, k) =>
    allowed.map((most, i) => Math.abs(Math.log(values[i] / before[k][i])) / most),
  );
  return Math.max(...steps);
}
