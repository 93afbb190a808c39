// Point sets for programs, from the page and the command line alike.
import type { PointSets } from '../../interpolation/pointSets';
import { METHODS } from '../../interpolation/problem';
import { figuresOf } from '../../interpolation/sizeStudy';
import { pointOf } from '../../common/points';

export function pointsJson(
  sets: PointSets,
  seconds: number,
  notes: string[],
): { notes: string[] } & Record<string, unknown> {
  const { status, coordinates, relaxation, designs, stages, logDetBound } = sets;
  const numbered = (indices: number[]): number[] => indices.map((index) => index + 1);
  const described = METHODS.map((method) => {
    const { selected } = designs[method];
    const points = selected.map((index) => pointOf(coordinates, index));
    return [method, { selected: numbered(selected), ...figuresOf(designs[method]), points }] as const;
  });
  return {
    ...{
      status,
      candidates: coordinates[0].length,
      size: designs.best.selected.length,
      kept: numbered(sets.kept),
      seconds,
    },
    ...{ relaxedLogDet: relaxation.logDet, relaxedGap: relaxation.gap, logDetBound, stages: stages.map(numbered) },
    designs: Object.fromEntries(described),
    weights: [...relaxation.weights],
    notes: [...notes, ...sets.notes],
  };
}
