// Point sets for programs, from the page, the API and the command line alike.
import { pointOf } from '../../common/points';
import type { PointSets } from '../../interpolation/pointSets';
import { type Method, METHODS } from '../../interpolation/problem';
import { type Figures, figuresOf } from '../../interpolation/sizeStudy';

/** Candidates are numbered from 1. */
export interface PointsResult {
  status: 'solved' | 'stopped';
  candidates: number;
  size: number;
  kept: number[];
  seconds: number;
  relaxedLogDet: number;
  relaxedGap: number;
  /** No set has a larger log-determinant of its kernel matrix. */
  logDetBound: number | null;
  /** The sets that the sequential method passed through. */
  stages: number[][];
  designs: Record<Method, Figures & { selected: number[]; points: number[][] }>;
  /** Of the relaxation, for each candidate. */
  weights: number[];
  notes: string[];
}

export function pointsJson(sets: PointSets, seconds: number, notes: string[]): PointsResult {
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
    designs: Object.fromEntries(described) as PointsResult['designs'],
    weights: [...relaxation.weights],
    notes: [...notes, ...sets.notes],
  };
}
