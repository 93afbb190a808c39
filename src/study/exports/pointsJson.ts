// Point sets for programs, from the page, the API and the command line alike.
import { pointOf } from '../../common/points';
import { listingOf } from '../../interpolation/listing';
import { isOnSphere } from '../../interpolation/onSphere';
import type { PointSets } from '../../interpolation/pointSets';
import { type Method, METHODS, type Problem } from '../../interpolation/problem';
import { type Figures, figuresOf } from '../../interpolation/sizeStudy';

/** Candidates are numbered from 1. */
export interface PointsResult {
  status: 'solved' | 'stopped';
  candidates: number;
  size: number;
  kept: number[];
  /** Of `kept`, if the candidates have labels. */
  keptLabels?: string[];
  seconds: number;
  relaxedLogDet: number;
  relaxedGap: number;
  /** No set has a larger log-determinant of its kernel matrix. */
  logDetBound: number | null;
  /** The sets that the sequential method passed through. */
  stages: number[][];
  designs: Record<
    Method,
    Figures & {
      selected: number[];
      /** As the candidates were given, except that the inverse multiquadric has unit vectors. */
      points: number[][];
      /** If the candidates have labels. */
      labels?: string[];
      /** Longitude and latitude with any kernel, if the candidates are in degrees. */
      lonLat?: number[][];
    }
  >;
  /** Of the relaxation, for each candidate. */
  weights: number[];
  notes: string[];
}

export function pointsJson(problem: Problem, sets: PointSets, seconds: number, notes: string[]): PointsResult {
  const { status, coordinates, relaxation, designs, stages, logDetBound } = sets;
  const listing = listingOf(problem, sets);
  const { labels, isDegrees } = listing;
  const numbered = (indices: number[]): number[] => indices.map((index) => index + 1);
  const described = METHODS.map((method) => {
    const { selected } = designs[method];
    const written = selected.map((index) => pointOf(listing.coordinates, index));
    const design = {
      selected: numbered(selected),
      ...(labels && { labels: selected.map((index) => labels[index]) }),
      ...figuresOf(designs[method]),
      points: isOnSphere(problem) ? selected.map((index) => pointOf(coordinates, index)) : written,
      ...(isDegrees && { lonLat: written.map((point) => point.slice(0, 2)) }),
    };
    return [method, design] as const;
  });
  return {
    ...{
      status,
      candidates: coordinates[0].length,
      size: designs.best.selected.length,
      kept: numbered(sets.kept),
      ...(labels && { keptLabels: sets.kept.map((index) => labels[index]) }),
      seconds,
    },
    ...{ relaxedLogDet: relaxation.logDet, relaxedGap: relaxation.gap, logDetBound, stages: stages.map(numbered) },
    designs: Object.fromEntries(described) as PointsResult['designs'],
    weights: [...relaxation.weights],
    notes: [...notes, ...sets.notes],
  };
}
