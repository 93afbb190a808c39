// A placement in words and in figures, for the page and the command line alike.
import { counted, formatCount, formatGap, formatSeconds, percent } from '../common/wording';
import type { Placement } from './placement';
import { placeCount, type Problem, sizeOf, unknownCount } from './problem';
import type { Proof } from './proof';

export type Scale = Pick<Placement, 'lowerBound' | 'unmeasured'>;

export interface Gaps {
  gap: number;
  /** The paper's: over the size of the lower bound. */
  relativeGap: number;
  /** What the design takes off the criterion, as a share of the most that any design could. */
  efficiency: number;
}

export function gapsOf(value: number, { lowerBound, unmeasured }: Scale): Gaps {
  const gap = Math.max(0, value - lowerBound);
  const efficiency = gap === 0 ? 1 : Math.max(0, 1 - gap / (unmeasured - lowerBound));
  return { gap, relativeGap: gap && gap / Math.abs(lowerBound), efficiency };
}

/** Rounded down, so that "at least" stays true. */
export function formatEfficiency(efficiency: number): string {
  const digits = efficiency > 0.999 ? 2 : efficiency > 0.9 ? 1 : 0;
  return `${(Math.floor(efficiency * 10 ** (digits + 2)) / 10 ** digits).toFixed(digits)}%`;
}

/** With the decimals that tell designs apart, however large the value. */
export function formatValue(value: number, { lowerBound, unmeasured }: Scale): string {
  const size = Math.min(Math.abs(unmeasured - lowerBound), Math.abs(value) || Infinity);
  const decimals = Math.max(0, 5 - Math.floor(Math.log10(size)));
  return decimals > 10 || Math.abs(value) >= 1e12 ? String(Number(value.toPrecision(10))) : value.toFixed(decimals);
}

export function headline(problem: Problem, placement: Placement, seconds: number, proof: Proof | null = null): string {
  const size = sizeOf(problem);
  const subject = `${size === 1 ? 'This' : 'These'} ${formatCount(size)} of ${counted(placeCount(problem.model), 'place')}`;
  const { value, criteria } = proof?.design ?? placement.designs.best;
  const [remove, are, tell] = size === 1 ? ['removes', 'is', 'tells'] : ['remove', 'are', 'tell'];
  // The efficiency alone would flatter a design where no sensor sees much.
  const gain = `${subject} ${remove} ${percent(Math.max(0, 1 - criteria.A / priorVariance(problem)))} of the field’s variance`;
  if (proof?.status === 'optimal')
    return `${gain}, and ${are} the best possible choice (proved in ${formatSeconds(proof.seconds)}).`;
  const { efficiency } = gapsOf(value, { ...placement, lowerBound: (proof ?? placement).lowerBound });
  const ending = placement.status === 'stopped' ? 'stopped after' : 'found in';
  return `${gain}, and ${tell} at least ${formatEfficiency(efficiency)} of what the best choice could (${ending} ${formatSeconds(seconds)}).`;
}

/** Summed over the unknowns: the A criterion without sensors. */
function priorVariance({ model, sigma }: Problem): number {
  const [count, prior] = [unknownCount(model), model.kind === 'matrix' ? model.prior : null];
  let trace = 0;
  for (let i = 0; i < count; i++) trace += prior ? prior[i * (count + 1)] : 1;
  return trace / sigma;
}

/** Below this efficiency, the fault is more likely the bound's than the design's. */
const LOOSE = 0.9;
/** A gain of this share of the value is close to its rounding. */
const NOTHING = 1e-8;

export function boundRemark({ criterion }: Problem, placement: Placement): string {
  const { efficiency } = gapsOf(placement.designs.best.value, placement);
  if (
    placement.unmeasured - placement.lowerBound <=
    NOTHING * Math.max(Math.abs(placement.unmeasured), Number(criterion === 'D'))
  )
    return 'The sensors see almost nothing above their noise, so rounding blurs this figure. Lower σ.';
  if (efficiency >= LOOSE || placement.status !== 'solved')
    return 'That is measured against sensors that may be split among places, which no real design can beat.';
  return 'This design may well be the best. With few or very exact sensors the bound is loose, since it lets each be split among many places.';
}

export function proofSentence(
  { status, design, lowerBound, nodes, seconds }: Proof,
  isSearching: boolean = false,
): string {
  const effort = `${counted(nodes, 'node')} in ${formatSeconds(seconds)}`;
  if (status === 'optimal') return `Proved: no other choice is better (${effort}).`;
  const state = isSearching ? 'Searching' : status === 'time-limit' ? 'No proof in the time allowed' : 'No proof';
  return `${state}: the best design is at most ${formatGap(design.value - lowerBound)} from the optimum (${effort}).`;
}

/** Why the E criterion is no guide to placing sensors. */
export function remarkOnE(problem: Problem): string {
  const [size, unknowns] = [sizeOf(problem), unknownCount(problem.model)];
  const meaning = 'E is the variance of the worst-known pattern in the field.';
  if (problem.model.kind === 'matrix' && problem.model.prior)
    return `${meaning} With a prior, it depends on which of the prior's large patterns a design misses. Once all are seen, it barely varies: the worst is then one that no sensor sees.`;
  return size < unknowns
    ? `${meaning} ${counted(size, 'sensor')} cannot see all ${formatCount(unknowns)} patterns, so it stays at the prior's 1/σ for every design.`
    : `${meaning} Where the model smooths, the finest pattern hardly reaches any sensor, so it stays near the prior's 1/σ.`;
}
