import { InputError } from '../common/inputError';
import { PROOF_SECONDS } from '../inverse/limits';
import { type MeshPoint, studyMesh } from '../inverse/meshStudy';
import { placeSensors } from '../inverse/placement';
import type { Problem } from '../inverse/problem';
import { prove } from '../inverse/proof';
import type { TimedPlacement } from '../inverse/savedPlacement';
import { whyUnprovable } from '../inverse/validate';
import { type InverseResult, placementJson } from '../study/exports/placementJson';
import { inverseProblemFrom } from './inverseProblem';
import type { Controls, InverseOptions } from './options';
import { countCores, reporter, runStoppable, withPool } from './work';

export interface MeshResult {
  criterion: 'A' | 'D';
  /** For each grid, the criterion of the relaxation, its bound, and the value of each design. */
  points: MeshPoint[];
  notes: string[];
}

export interface InverseOutput {
  result: InverseResult;
  problem: Problem;
  found: TimedPlacement;
}

export async function inverse(options: InverseOptions): Promise<InverseOutput | { result: MeshResult }> {
  const { problem, notes } = await inverseProblemFrom(options);
  if (options.mesh) {
    const finest = problem.model.kind === 'matrix' ? 0 : Math.max(...problem.model.grid);
    const { result: points } = await runStoppable((isStopped) => studyMesh(problem, finest, isStopped), options);
    return { result: { criterion: problem.criterion, points, notes } };
  }
  const obstacle = options.prove && whyUnprovable(problem);
  if (obstacle) throw new InputError(obstacle);

  const found = await place(problem, options);
  const { status, lowerBound, designs } = found.placement;
  if (options.prove && status !== 'stopped') {
    const [{ signal, timeLimit = PROOF_SECONDS }, report] = [options, reporter(options)];
    const controls = { timeLimit, workers: countCores(), signal, onProgress: () => report('Proving') };
    found.proof = await withPool((pool) => prove(pool, problem, { lowerBound, best: designs.best }, controls));
  }
  return { result: placementJson(problem, found, notes), problem, found };
}

export async function place(problem: Problem, controls: Controls): Promise<TimedPlacement> {
  const { result, seconds } = await runStoppable((isStopped) => placeSensors(problem, isStopped), controls);
  return { placement: result, seconds, proof: null };
}
