// A placement for programs, from the page, the API and the command line alike.
import type { Design } from '../../inverse/posterior';
import { labelOf, placeCount, type Problem, sizeOf } from '../../inverse/problem';
import { gapsOf, type Scale } from '../../inverse/report';
import { DESIGN_NAMES, type DesignName } from '../../inverse/rounding/roundings';
import type { TimedPlacement } from '../../inverse/savedPlacement';
import type { Status } from '../../network/result';

export interface InverseDesign {
  /** Places, numbered from 1. */
  selected: number[];
  /** With a forward matrix. */
  labels?: string[];
  /** Of the criterion. Less is better. */
  value: number;
  /** Above the lower bound, and that over the size of the bound. */
  gap: number;
  relativeGap: number;
  /** What the design takes off the criterion, as a share of the most that any design could. */
  efficiency: number;
  criteria: Record<'A' | 'D' | 'E', number>;
}

export interface InverseResult {
  status: 'solved' | 'approximate' | 'stopped';
  criterion: 'A' | 'D';
  places: number;
  size: number;
  /** The criterion of the relaxation, a bound below every design, and the criterion without sensors. */
  relaxed: number;
  lowerBound: number;
  unmeasured: number;
  /** Of the compressed forward matrix. */
  rank: number;
  steps: number;
  seconds: number;
  designs: Record<DesignName, InverseDesign>;
  /** With `prove`. */
  proof?: { status: Status | null; design: InverseDesign; lowerBound: number; nodes: number; seconds: number };
  /** Of the relaxation, for each place. */
  weights: number[];
  notes: string[];
}

export function placementJson(
  problem: Problem,
  { placement, seconds, proof }: TimedPlacement,
  notes: string[],
): InverseResult {
  const { status, relaxed, lowerBound, unmeasured, rank, steps, weights, designs } = placement;
  const described = ({ selected, value, criteria }: Design, scale: Scale): InverseDesign => ({
    selected: selected.map((place) => place + 1),
    ...(problem.model.kind === 'matrix' && { labels: selected.map((place) => labelOf(problem.model, place)) }),
    value,
    ...gapsOf(value, scale),
    criteria,
  });
  return {
    ...{ status, criterion: problem.criterion, places: placeCount(problem.model), size: sizeOf(problem) },
    ...{ relaxed, lowerBound, unmeasured, rank, steps, seconds },
    designs: Object.fromEntries(
      DESIGN_NAMES.map((name) => [name, described(designs[name], placement)]),
    ) as InverseResult['designs'],
    ...(proof && { proof: { ...proof, design: described(proof.design, { ...proof, unmeasured }) } }),
    weights: [...weights],
    notes: [...notes, ...placement.notes],
  };
}
