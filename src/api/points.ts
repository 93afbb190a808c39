import { coneProgram } from '../interpolation/coneProgram';
import { notesOnDegrees } from '../interpolation/notes';
import { choosePoints, type PointSets } from '../interpolation/pointSets';
import type { Problem } from '../interpolation/problem';
import { type SizePoint, studySizes } from '../interpolation/sizeStudy';
import { pointsJson, type PointsResult } from '../study/exports/pointsJson';
import type { PointsOptions } from './options';
import { pointsProblemFrom } from './pointsProblem';
import { runStoppable } from './work';

export interface PointsCurveResult {
  /** For each size, the figures of each method. */
  points: SizePoint[];
  notes: string[];
}

export interface PointsOutput {
  result: PointsResult;
  problem: Problem;
  sets: PointSets;
}

export async function points(options: PointsOptions): Promise<PointsOutput | { result: PointsCurveResult }> {
  const { problem, notes } = await pointsProblemFrom(options);
  await options.cbf?.(coneProgram(problem));
  if (options.curve) {
    const { result } = await runStoppable((isStopped) => studySizes(problem, isStopped), options);
    return { result: { points: result, notes: [...notes, ...notesOnDegrees(problem)] } };
  }
  const { result: sets, seconds } = await runStoppable((isStopped) => choosePoints(problem, isStopped), options);
  return { result: pointsJson(problem, sets, seconds, notes), problem, sets };
}
