// A placement for programs, from the page and the command line alike.
import type { Design } from '../../inverse/posterior';
import { labelOf, placeCount, type Problem, sizeOf } from '../../inverse/problem';
import { gapsOf, type Scale } from '../../inverse/report';
import { DESIGN_NAMES } from '../../inverse/rounding/roundings';
import type { TimedPlacement } from '../../inverse/savedPlacement';

export function placementJson(
  problem: Problem,
  { placement, seconds, proof }: TimedPlacement,
  notes: string[],
): { notes: string[] } & Record<string, unknown> {
  const { status, relaxed, lowerBound, unmeasured, rank, steps, weights, designs } = placement;
  const described = ({ selected, value, criteria }: Design, scale: Scale): object => ({
    selected: selected.map((place) => place + 1),
    ...(problem.model.kind === 'matrix' && { labels: selected.map((place) => labelOf(problem.model, place)) }),
    value,
    ...gapsOf(value, scale),
    criteria,
  });
  return {
    ...{ status, criterion: problem.criterion, places: placeCount(problem.model), size: sizeOf(problem) },
    ...{ relaxed, lowerBound, unmeasured, rank, steps, seconds },
    designs: Object.fromEntries(DESIGN_NAMES.map((name) => [name, described(designs[name], placement)])),
    ...(proof && { proof: { ...proof, design: described(proof.design, { ...proof, unmeasured }) } }),
    weights: [...weights],
    notes: [...notes, ...placement.notes],
  };
}
